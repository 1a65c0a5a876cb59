// Tables shaped like TPC-H's orders and lineitem. Every value is a function of its row's number,
// in arithmetic that SQL and JavaScript both do exactly, so each engine makes the same data itself.

/** A whole number from `min`, below `min + spread`; or a text whose length is. */
export interface Field {
  readonly name: string;
  readonly kind: 'sequence' | 'integer' | 'text';
  readonly min: number;
  readonly spread: number;
}

export interface Table {
  readonly name: string;
  readonly rows: number;
  /** The first is the key of the join. */
  readonly fields: readonly Field[];
}

/** The largest prime whose square a double holds. */
const PRIME = 94_906_249;
const TEXT_STARTS = 101;
export const WORDS: string =
  'carefully final deposits sleep among the quick pending packages; furiously regular ideas wake above even requests '.repeat(
    2,
  );

const integer = (name: string, min: number, spread: number): Field => ({
  name,
  kind: 'integer',
  min,
  spread,
});
const text = (name: string, min: number, spread = 1): Field => ({
  name,
  kind: 'text',
  min,
  spread,
});

/** TPC-H has 1,500 orders and 6,000 line items to a megabyte of text. Line items are in random order. */
export function tablesOf(megabytes: number): [orders: Table, lineItems: Table] {
  const orders = 1500 * megabytes;
  const orderFields: Field[] = [
    { name: 'o_orderkey', kind: 'sequence', min: 0, spread: orders },
    integer('o_custkey', 1, 150 * megabytes),
    text('o_orderstatus', 1),
    integer('o_totalprice', 85_000, 55_000_000),
    text('o_orderdate', 10),
    text('o_orderpriority', 5, 8),
    text('o_clerk', 15),
    integer('o_shippriority', 0, 1),
    text('o_comment', 19, 60),
  ];
  const itemFields = [
    integer('l_orderkey', 0, orders),
    integer('l_partkey', 1, 200 * megabytes),
    integer('l_suppkey', 1, 10 * megabytes),
    integer('l_linenumber', 1, 7),
    integer('l_quantity', 1, 50),
    integer('l_extendedprice', 90_000, 10_000_000),
    integer('l_discount', 0, 11),
    integer('l_tax', 0, 9),
    text('l_returnflag', 1),
    text('l_linestatus', 1),
    text('l_shipdate', 10),
    text('l_commitdate', 10),
    text('l_receiptdate', 10),
    text('l_shipinstruct', 4, 14),
    text('l_shipmode', 3, 5),
    text('l_comment', 10, 34),
  ];
  return [
    { name: 'orders', rows: orders, fields: orderFields },
    { name: 'lineitem', rows: 4 * orders, fields: itemFields },
  ];
}

const multiplier = (column: number): number => 48_271_003 + 1_299_709 * column;

export function noise(row: number, column: number): number {
  const root = ((row + 1) * multiplier(column)) % PRIME;
  return (root * root) % PRIME;
}

/** An integer's value, or a text's length. */
export function measureOf({ kind, min, spread }: Field, row: number, column: number): number {
  return kind === 'sequence' ? row : min + (noise(row, column) % spread);
}

export const textStart = (row: number, column: number): number => noise(row, column) % TEXT_STARTS;

/** The same values in SQL, from a column `n` of row numbers. */
export function selectList({ fields }: Table): string {
  const expressions = fields.map(({ name, kind, min, spread }, column) => {
    const root = `((n + 1) * ${multiplier(column)} % ${PRIME})`;
    const random = `(${root} * ${root} % ${PRIME})`;
    const measure = kind === 'sequence' ? 'n' : `${min} + ${random} % ${spread}`;
    return `${kind === 'text' ? `substr('${WORDS}', 1 + ${random} % ${TEXT_STARTS}, ${measure})` : measure} AS ${name}`;
  });
  return expressions.join(', ');
}

/** The join, reduced to one number that needs every column of every joined row. */
export function checksumQuery(tables: readonly Table[], byteLength: string): string {
  const terms = tables.flatMap(({ fields }) =>
    fields.map(({ name, kind }) => (kind === 'text' ? `${byteLength}(${name})` : name)),
  );
  return `SELECT sum(${terms.join(' + ')}) FROM orders JOIN lineitem ON o_orderkey = l_orderkey`;
}

export function expectedChecksum([orders, items]: readonly Table[]): number {
  const rowSum = ({ fields }: Table, row: number): number =>
    fields.reduce((sum, field, column) => sum + measureOf(field, row, column), 0);
  let checksum = 0;
  for (let row = 0; row < items.rows; row++)
    checksum += rowSum(items, row) + rowSum(orders, measureOf(items.fields[0], row, 0));
  return checksum;
}
