import {
  type Column,
  type ColumnType,
  type FieldValue,
  KIB,
  packRow,
  Random,
  type Relation,
  ROW_ID_LIMIT,
  type RowScan,
} from '@floatgate/core';
import { check, checkEqual, digest } from '../checks.js';
import { type DeclareTest, effort } from '../subject.js';

export interface RelationSubject {
  /** Stores the rows, in this order, and opens them with nothing cached. */
  create(columns: readonly Column[], rows: readonly FieldValue[][]): Relation;
  /** The types that it can hold. Default: all. */
  readonly types?: readonly ColumnType[];
  /** The longest text or bytes to try. Default: 20,000, which is several pages. */
  readonly maxFieldBytes?: number;
  /** False where an empty text reads back as null, as in CSV. */
  readonly hasEmptyText?: boolean;
}

const INTEGERS = [
  0,
  -1,
  127,
  128,
  -128,
  -129,
  2 ** 31,
  Number.MAX_SAFE_INTEGER,
  Number.MIN_SAFE_INTEGER,
];
const FLOATS = [0, 0.1, -2.5, Number.MIN_VALUE, Number.MAX_VALUE, Number.NEGATIVE_INFINITY];
const TEXTS = ['a', ' padded ', 'a,"b"', 'two\nlines', 'two\r\nlines', 'née 東京 🙂', '007'];
const BUFFER_BYTES = [1, 16 * KIB, 256 * KIB];

const buffer = (bytes = 64 * KIB): Uint8Array => new Uint8Array(bytes).fill(0xa5);

/** The `Relation` contract. */
export function testRelation(test: DeclareTest, subject: RelationSubject): void {
  const types = subject.types ?? ['integer', 'text', 'float', 'bytes'];
  const columns = [0, 1, 2, 3].map((at) => ({ name: `c${at}`, type: types[at % types.length] }));
  const sample = (
    count: number,
    longestBytes = subject.maxFieldBytes ?? 20_000,
  ): FieldValue[][] => {
    const random = new Random(count);
    return Array.from({ length: count }, () =>
      columns.map(({ type }) =>
        randomValue(random, type, longestBytes, subject.hasEmptyText ?? true),
      ),
    );
  };
  const expected = (rows: readonly FieldValue[][], wanted = [0, 1, 2, 3]): string[] =>
    rows.map((row) =>
      digest(
        packRow(
          wanted.map((at) => columns[at]),
          wanted.map((at) => row[at]),
        ),
      ),
    );

  test('a scan gives every row in order, whatever its buffer, and again after a rewind', () => {
    for (const count of [0, 1, effort(600, 6000)]) {
      const rows = sample(count);
      const relation = subject.create(columns, rows);
      const model = expected(rows);
      for (const bytes of BUFFER_BYTES) {
        const scan = relation.scan({ buffer: buffer(bytes), concurrency: bytes % 3 || undefined });
        scan.next();
        scan.rewind();
        const first = drain(scan);
        checkRows(first.rows, model);
        checkEqual(scan.next(), undefined, 'a batch after the end');
        check(
          first.ids.every(
            (id, at) => Number.isInteger(id) && id > (first.ids[at - 1] ?? -1) && id < ROW_ID_LIMIT,
          ),
          'ascending ids',
        );
        scan.rewind();
        checkEqual(drain(scan).ids.join(), first.ids.join(), 'the ids after a rewind');
      }
    }
  });

  test('scans of some columns run side by side', () => {
    const rows = sample(500);
    const relation = subject.create(columns, rows);
    const choices = [[0], [3], [1, 3], [0, 1, 2]];
    const scans = choices.map((wanted) =>
      relation.scan({ buffer: buffer(8 * KIB), columns: wanted }),
    );
    const heads = scans.map((scan) => drain(scan, 1).rows);
    scans.forEach((scan, at) => {
      checkRows([...heads[at], ...drain(scan).rows], expected(rows, choices[at]));
    });
  });

  test('a fetch gives the rows of any ascending ids', () => {
    const rows = sample(700);
    const relation = subject.create(columns, rows);
    const { ids } = drain(relation.scan({ buffer: buffer() }));
    const random = new Random(2);
    for (const share of [0, 0.02, 0.5, 1]) {
      const chosen = [...ids.keys()].filter(() => random.chance(share));
      const chosenIds = Float64Array.from(chosen, (at) => ids[at]);
      for (const bytes of BUFFER_BYTES) {
        const wanted = random.pick([undefined, [1, 2]]);
        const fetch = relation.fetch(chosenIds, { buffer: buffer(bytes), columns: wanted });
        fetch.next();
        fetch.rewind();
        const found = drain(fetch);
        checkRows(
          found.rows,
          expected(
            chosen.map((at) => rows[at]),
            wanted,
          ),
        );
        checkEqual(found.ids.join(), chosenIds.join(), 'the ids fetched');
      }
    }
  });

  test('a scan reads each page once, a fetch only its own pages, and estimates are near', () => {
    const rows = sample(4000, 30);
    const relation = subject.create(columns, rows);
    const { size, counters, idsPerPage } = relation;
    const atStart = counters.pagesRead;
    const { ids, bytes } = drain(relation.scan({ buffer: buffer() }));
    const scanned = relation.counters.pagesRead - atStart;
    const isNear = (estimate: number, truth: number): boolean =>
      Math.abs(Math.log2(estimate / truth)) <= 1;
    check(isNear(size.rows, rows.length), `about ${rows.length} rows, not ${size.rows}`);
    check(isNear(size.bytes, bytes), `about ${bytes} bytes, not ${size.bytes}`);
    check(Math.abs(scanned - size.pages) <= 1, `about ${size.pages} pages read, not ${scanned}`);

    if (relation.isSequential) return;
    const onePage = ids.filter(
      (id) => Math.floor(id / idsPerPage) === Math.floor(ids[2000] / idsPerPage),
    );
    drain(relation.fetch(Float64Array.from(onePage), { buffer: buffer() }));
    const fetched = relation.counters.pagesRead - atStart - scanned;
    check(
      fetched === 1 || fetched === 2,
      `a page and at most the end of its last row, not ${fetched} pages`,
    );
  });
}

function randomValue(
  random: Random,
  type: ColumnType,
  longestBytes: number,
  hasEmptyText: boolean,
): FieldValue {
  if (random.chance(0.1)) return null;
  const isEdge = random.chance(0.3);
  if (type === 'integer') return isEdge ? random.pick(INTEGERS) : random.between(-1e6, 1e6);
  if (type === 'float') return isEdge ? random.pick(FLOATS) : random.fraction();
  const length = random.between(
    hasEmptyText ? 0 : 1,
    random.chance(0.01) ? longestBytes : Math.min(longestBytes, 150),
  );
  if (type === 'bytes') return random.bytes(length);
  return isEdge
    ? random.pick(TEXTS)
    : random.uint32().toString(36).padEnd(length, 'x').slice(0, length);
}

function drain(
  scan: RowScan,
  maxBatches = Number.POSITIVE_INFINITY,
): { rows: string[]; ids: number[]; bytes: number } {
  const found = { rows: [] as string[], ids: [] as number[], bytes: 0 };
  for (let batches = 0; batches < maxBatches; batches++) {
    const batch = scan.next();
    if (!batch) break;
    check(batch.count > 0, 'no batch to be empty');
    for (let row = 0; row < batch.count; row++) {
      found.rows.push(digest(batch.bytes.subarray(batch.starts[row], batch.ends[row])));
      found.ids.push(batch.ids[row]);
      found.bytes += batch.ends[row] - batch.starts[row];
    }
  }
  return found;
}

function checkRows(actual: readonly string[], expected: readonly string[]): void {
  checkEqual(actual.length, expected.length, 'the number of rows');
  for (const [at, row] of expected.entries()) checkEqual(actual[at], row, `row ${at}`);
}
