import {
  type Column,
  type FieldValue,
  KIB,
  MIB,
  Random,
  type Relation,
  VirtualClock,
} from '@floatgate/core';
import { createSmartDevice, type Query, runQuery, type SmartDevice } from '@floatgate/device-smart';
import { openPageFtl } from '@floatgate/ftl-page';
import { createNand, mqsim } from '@floatgate/nand';
import { openWal } from '@floatgate/recovery-wal';
import { type HeapLayout, openTable } from '@floatgate/table';

export interface TableData {
  readonly columns: readonly Column[];
  rows(): Iterable<FieldValue[]>;
}

const PARTITION_BYTES = 32 * MIB;

/** Tables on a Smart SSD whose flash is faster than its internal path, as the paper's is. */
export class PushdownBench {
  readonly device: SmartDevice;
  private readonly clock = new VirtualClock();
  private tableCount = 0;

  constructor() {
    const { clock } = this;
    const chip = createNand({ preset: mqsim, pagesPerBlock: 16, capacityBytes: 512 * MIB, clock });
    this.device = createSmartDevice(openPageFtl(chip), { clock });
  }

  /** Returns a function that opens the table with nothing cached. */
  load({ columns, rows }: TableData, layout: HeapLayout): () => Relation {
    const offsetBytes = this.tableCount++ * PARTITION_BYTES;
    const partition = this.device.partition({ offsetBytes, lengthBytes: PARTITION_BYTES });
    const pages = openWal(partition, { pageBytes: 8 * KIB });
    openTable(pages, { columns, layout }).load(rows());
    pages.checkpoint();
    return () => openTable(openWal(partition)).snapshot();
  }

  timeUs(query: Query<Relation>, place: 'host' | 'device'): number {
    const startUs = this.clock.nowUs;
    const run = runQuery(query, place === 'device' ? { device: this.device } : {});
    for (const _ of run);
    if (place === 'device' && run.hostReason) throw new Error(`Not pushed down: ${run.hostReason}`);
    return this.clock.nowUs - startUs;
  }

  /** The host's time over the device's. */
  speedup(coldQuery: () => Query<Relation>): number {
    return this.timeUs(coldQuery(), 'host') / this.timeUs(coldQuery(), 'device');
  }
}

const columnsOf = (type: Column['type'], names: string): Column[] =>
  names.split(' ').map((name) => ({ name, type }));

export const dayOf = (date: string): number => Date.parse(date) / 86_400_000;

function tableOf(
  columns: readonly Column[],
  count: number,
  rowOf: (random: Random, row: number) => FieldValue[],
): TableData {
  return {
    columns,
    *rows(): Generator<FieldValue[]> {
      const random = new Random(count);
      for (let row = 0; row < count; row++) yield rowOf(random, row);
    },
  };
}

/** TPC-H's columns and ranges, with decimals in hundredths. The comment pads it to 51 rows a page. */
export function lineItems(count: number, partCount: number): TableData {
  const columns = [
    ...columnsOf('integer', 'orderkey partkey suppkey linenumber quantity price discount tax'),
    ...columnsOf('text', 'returnflag linestatus'),
    ...columnsOf('integer', 'shipdate commitdate receiptdate'),
    ...columnsOf('text', 'shipinstruct shipmode comment'),
  ];
  const [firstDay, lastDay] = [dayOf('1992-01-01'), dayOf('1998-08-02')];
  return tableOf(columns, count, (random, row) => {
    const quantity = random.between(1, 50);
    const ordered = random.between(firstDay, lastDay);
    const shipped = ordered + random.between(1, 121);
    return [
      ...[row >> 2, random.below(partCount), random.below(1_000_000), 1 + (row & 3)],
      ...[100 * quantity, quantity * random.between(90_000, 210_000)],
      ...[random.between(0, 10), random.between(0, 8), 'N', 'O'],
      ...[shipped, ordered + random.between(30, 90), shipped + random.between(1, 30)],
      ...['NONE'.padEnd(25), 'AIR'.padEnd(10), ''.padEnd(80)],
    ];
  });
}

/** As in TPC-H, one type in six starts with PROMO. `rest` stands for the other columns. */
export function parts(count: number): TableData {
  const columns = [...columnsOf('integer', 'partkey'), ...columnsOf('text', 'type rest')];
  return tableOf(columns, count, (random, row) => [
    row,
    (random.below(6) === 0 ? 'PROMO' : 'OTHER').padEnd(25),
    ''.padEnd(125),
  ]);
}

/** 64 integers in about 290 bytes: a key, a foreign key, a percentile, and filler. */
export function synthetic64(prefix: string, count: number, parentCount: number): TableData {
  const names = Array.from({ length: 64 }, (_, at) => `${prefix}${at + 1}`);
  return tableOf(columnsOf('integer', names.join(' ')), count, (random, row) => [
    row,
    random.below(parentCount),
    random.below(100),
    ...names.slice(3).map(() => random.below(2 ** 24)),
  ]);
}
