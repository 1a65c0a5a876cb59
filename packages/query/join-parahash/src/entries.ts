import {
  fieldAt,
  fieldEnd,
  MAX_NUMBER_FIELD_BYTES,
  type Relation,
  writeIntegerField,
} from '@floatgate/core';
import { type Amount, KeyedCursor, keyScan, type Side } from '@floatgate/join-kit';
import { copySpan, paraScan, type RowCursor, RowKey } from '@floatgate/rows';

/** Guesses at a packed field, for planning. */
const TYPICAL_FIELD_BYTES = { integer: 4, float: 9, text: 16, bytes: 16 };
export const TYPICAL_ID_BYTES = 5;

export function entryAmount({ size: { rows } }: Relation, key: RowKey): Amount {
  const keyBytes = key.types.reduce((sum, type) => sum + TYPICAL_FIELD_BYTES[type], 0);
  return { rows, bytes: rows * (keyBytes + TYPICAL_ID_BYTES) };
}

/** A relation as ParaHash sees it: for each row, an entry of its key and then its id. */
export function entrySide(
  relation: Relation,
  { key, isParent }: Side,
  domains: number | undefined,
): Side {
  const narrow = keyScan(relation, key);
  return {
    ...entryAmount(relation, key),
    isParent,
    key: new RowKey(
      key.positions.map((position) => relation.columns[position]),
      [...key.positions.keys()],
    ),
    open(buffer): RowCursor {
      const scan = paraScan(relation, { buffer, columns: narrow.columns, domains });
      return new EntryCursor(new KeyedCursor(scan, narrow.key), narrow.key.positions);
    },
  };
}

class EntryCursor implements RowCursor {
  bytes: Uint8Array = new Uint8Array(64);
  readonly start = 0;
  end = 0;

  constructor(
    private readonly rows: KeyedCursor,
    private readonly positions: readonly number[],
  ) {}

  next(): boolean {
    const { rows, positions } = this;
    if (!rows.next()) return false;
    const mostBytes = positions.length * (rows.end - rows.start) + MAX_NUMBER_FIELD_BYTES;
    if (mostBytes > this.bytes.length) this.bytes = new Uint8Array(2 * mostBytes);
    let end = 0;
    for (let part = 0; part < positions.length; part++) {
      const field = fieldAt(rows.bytes, rows.start, positions[part]);
      end = copySpan(rows.bytes, field, fieldEnd(rows.bytes, field), this.bytes, end);
    }
    this.end = writeIntegerField(this.bytes, end, rows.id);
    return true;
  }
}
