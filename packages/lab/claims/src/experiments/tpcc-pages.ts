import { KIB, type PageId, type PageTransaction, Random } from '@floatgate/core';

export const TPCC_PAGE_BYTES: number = 8 * KIB;

/** What the workload needs of a store. Pages are allocated in ascending order from 1. */
export interface TpccStore {
  begin(): Pick<PageTransaction, 'allocate' | 'read' | 'edit' | 'commit'>;
}

/** Rows in consecutive pages, with room left for each scheme's own header. */
class Table {
  private readonly rowsPerPage: number;
  readonly endPage: PageId;

  constructor(
    private readonly firstPage: PageId,
    readonly rows: number,
    readonly rowBytes: number,
  ) {
    this.rowsPerPage = Math.floor((TPCC_PAGE_BYTES - 64) / rowBytes);
    this.endPage = firstPage + Math.ceil(rows / this.rowsPerPage);
  }

  pageOf(row: number): PageId {
    return this.firstPage + Math.floor((row % this.rows) / this.rowsPerPage);
  }

  offsetOf(row: number): number {
    return ((row % this.rows) % this.rowsPerPage) * this.rowBytes;
  }
}

const DISTRICTS = 5;
const ORDERS_PER_DISTRICT = 1000;
const LINES_PER_ORDER = 10;

const warehouses = new Table(1, 1, 89);
const districts = new Table(warehouses.endPage, DISTRICTS, 95);
const customers = new Table(districts.endPage, 15_000, 655);
const items = new Table(customers.endPage, 50_000, 82);
const stock = new Table(items.endPage, 50_000, 306);
const history = new Table(stock.endPage, 5000, 46);
const orders = new Table(history.endPage, DISTRICTS * ORDERS_PER_DISTRICT, 24);
const lines = new Table(orders.endPage, orders.rows * LINES_PER_ORDER, 54);

export const TPCC_PAGES: number = lines.endPage;

type Transaction = ReturnType<TpccStore['begin']>;

/**
 * The page accesses of half a TPC-C warehouse, about 30 MB: its row sizes, transaction mix and
 * skew, without indexes. An update replaces the first `updateBytes` of a row, or all of a short one.
 */
export class TpccPages {
  private readonly random = new Random(1);
  private readonly placed = new Array<number>(DISTRICTS).fill(0);
  private readonly delivered = new Array<number>(DISTRICTS).fill(0);
  private payments = 0;

  constructor(
    private readonly store: TpccStore,
    private readonly updateBytes: number,
  ) {}

  load(): this {
    for (let id = 1; id < TPCC_PAGES; ) {
      const transaction = this.store.begin();
      for (let count = 0; count < 8; count++) id = transaction.allocate();
      transaction.commit();
    }
    return this;
  }

  run(transactions: number): void {
    for (let count = 0; count < transactions; count++) {
      const transaction = this.store.begin();
      const district = this.random.below(DISTRICTS);
      const choice = this.random.below(100);
      if (choice < 45) this.newOrder(transaction, district);
      else if (choice < 88) this.payment(transaction, district);
      else if (choice < 92) this.delivery(transaction, district);
      else if (choice < 96) transaction.read(customers.pageOf(this.customer(district)));
      else for (let line = 0; line < 200; line++) transaction.read(stock.pageOf(this.item()));
      transaction.commit();
    }
  }

  private newOrder(transaction: Transaction, district: number): void {
    const order = orderOf(district, this.placed[district]++);
    transaction.read(customers.pageOf(this.customer(district)));
    this.update(transaction, districts, district);
    this.update(transaction, orders, order);
    for (let line = 0; line < LINES_PER_ORDER; line++) {
      const item = this.item();
      transaction.read(items.pageOf(item));
      this.update(transaction, stock, item);
      this.update(transaction, lines, order * LINES_PER_ORDER + line, lines.rowBytes);
    }
  }

  private payment(transaction: Transaction, district: number): void {
    this.update(transaction, warehouses, 0);
    this.update(transaction, districts, district);
    this.update(transaction, customers, this.customer(district));
    this.update(transaction, history, this.payments++, history.rowBytes);
  }

  /** Ten orders, taken from the districts in turn. Each line gets a delivery date. */
  private delivery(transaction: Transaction, firstDistrict: number): void {
    for (let count = 0; count < 10; count++) {
      const district = (firstDistrict + count) % DISTRICTS;
      if (this.delivered[district] === this.placed[district]) continue;
      const order = orderOf(district, this.delivered[district]++);
      this.update(transaction, orders, order, 4);
      this.update(transaction, customers, this.customer(district));
      for (let line = 0; line < LINES_PER_ORDER; line++) {
        this.update(transaction, lines, order * LINES_PER_ORDER + line, 8);
      }
    }
  }

  private update(
    transaction: Transaction,
    table: Table,
    row: number,
    bytes = this.updateBytes,
  ): void {
    const changed = this.random.bytes(Math.min(bytes, table.rowBytes));
    transaction.edit(table.pageOf(row)).set(changed, table.offsetOf(row));
  }

  private customer(district: number): number {
    const perDistrict = customers.rows / DISTRICTS;
    return district * perDistrict + this.nonUniform(1024, perDistrict);
  }

  private item(): number {
    return this.nonUniform(4096, items.rows);
  }

  /** TPC-C's NURand. */
  private nonUniform(span: number, count: number): number {
    return (this.random.below(span) | this.random.below(count)) % count;
  }
}

function orderOf(district: number, number: number): number {
  return district * ORDERS_PER_DISTRICT + (number % ORDERS_PER_DISTRICT);
}
