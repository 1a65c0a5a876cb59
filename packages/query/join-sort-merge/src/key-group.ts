import type { ExtentSpace } from '@floatgate/core';
import { JoinTable } from '@floatgate/join-kit';
import {
  type RowCursor,
  type RowFile,
  type RowKey,
  RowReader,
  type RowSpan,
  RowWriter,
} from '@floatgate/rows';

/** The rows of one key, to be read once for each row that matches them. Any excess is spilled. */
export class KeyGroup {
  private readonly held: JoinTable;
  private readonly first = { bytes: new Uint8Array(0) as Uint8Array, start: 0 };
  private file: RowFile | undefined;

  constructor(
    private readonly key: RowKey,
    memory: Uint8Array,
    private readonly fileBuffer: Uint8Array,
    private readonly space: ExtentSpace,
  ) {
    this.held = new JoinTable(memory, key);
  }

  /** Takes the current row and all that follow with its key. Returns whether `rows` has any left. */
  load(rows: RowCursor): boolean {
    const { held, first } = this;
    this.file?.free();
    held.clear();
    held.add(rows);
    held.next();
    first.bytes = held.bytes;
    first.start = held.start;
    let writer: RowWriter | undefined;
    let hasRow = rows.next();
    for (; hasRow && this.matches(this.key, rows); hasRow = rows.next()) {
      if (held.add(rows)) continue;
      writer ??= new RowWriter(this.space, this.fileBuffer);
      writer.add(rows.bytes, rows.start, rows.end);
    }
    this.file = writer?.finish();
    return hasRow;
  }

  matches(rowKey: RowKey, row: RowSpan): boolean {
    return this.key.equals(this.first.bytes, this.first.start, rowKey, row.bytes, row.start);
  }

  inMemory(): RowCursor {
    this.held.rewind();
    return this.held;
  }

  spilled(): RowCursor | undefined {
    return this.file && new RowReader(this.file, this.fileBuffer);
  }
}
