import { compareSpan, FloatgateError, fieldAt, type Relation, readField } from '@floatgate/core';
import { JoinTable, KeyedCursor, keyScan, placeOf } from '@floatgate/join-kit';
import { copySpan, type RowKey, type RowSpan } from '@floatgate/rows';

const SHRINK = 0.8;
const MAX_SHOWN_LENGTH = 60;

/** Indexes the table, and throws if two of its rows have one key. */
export function indexUnique(table: JoinTable, key: RowKey): void {
  table.index();
  if (!table.findDuplicate()) return;
  const values = key.positions.map((position, part) => {
    const value = readField(
      table.bytes,
      fieldAt(table.bytes, table.start, position),
      key.types[part],
    );
    return typeof value === 'number'
      ? value
      : JSON.stringify(String(value).slice(0, MAX_SHOWN_LENGTH));
  });
  throw new FloatgateError(
    'DUPLICATE_KEY',
    `The parent has more than one row with the key ${values.join(', ')}, and ANLJ would join each child with only one. Swap the inputs if the child's keys are unique, or use another algorithm.`,
  );
}

/**
 * Proves that no key is repeated, without a write, and returns how many scans that took. Each scan
 * holds the keys of as wide a range of hashes as fits. Keys that ascend need only one.
 */
export function verifyUnique(
  relation: Relation,
  wideKey: RowKey,
  buffer: Uint8Array,
  memory: Uint8Array,
): number {
  const { columns, key } = keyScan(relation, wideKey);
  const rows = new KeyedCursor(relation.scan({ buffer, columns }), key);
  const table = new JoinTable(memory, key);
  const order = new OrderWatch(key);
  let scans = 0;
  for (let from = 0, to = 1; from < 1; [from, to] = [to, Math.min(1, 2 * to - from)]) {
    const isInRange = ({ bytes, start }: RowSpan): boolean => {
      const place = placeOf(key.hash(bytes, start), 0);
      return place >= from && place < to;
    };
    while (rows.next()) {
      if (scans === 0) order.see(rows);
      while (isInRange(rows) && !table.add(rows)) {
        indexUnique(table, key);
        to = narrowed(from, to);
        table.retain(isInRange);
      }
    }
    scans++;
    if (order.isAscending) break;
    indexUnique(table, key);
    table.clear();
    rows.rewind();
  }
  return scans;
}

function narrowed(from: number, to: number): number {
  if (to - from > 2 ** -32) return from + (to - from) * SHRINK;
  throw new FloatgateError(
    'UNSUPPORTED',
    'The keys that share one hash do not fit in memory. Use more, or another algorithm.',
  );
}

/**
 * Notices keys that strictly ascend, by value or by their packed bytes. Those put shorter texts
 * first, which is the order of numbers that were kept as text.
 */
class OrderWatch {
  private byValue = true;
  private byBytes = true;
  private last: Uint8Array | undefined;

  constructor(private readonly key: RowKey) {}

  get isAscending(): boolean {
    return this.byValue || this.byBytes;
  }

  see({ bytes, start, end }: RowSpan): void {
    if (!this.isAscending) return;
    if (this.last) {
      this.byValue &&= this.key.compare(bytes, start, this.key, this.last, 0) > 0;
      this.byBytes &&= compareSpan(bytes, start, end - start, this.last) > 0;
    }
    if (this.last?.length !== end - start) this.last = new Uint8Array(end - start);
    copySpan(bytes, start, end, this.last, 0);
  }
}
