import { statSync } from 'node:fs';
import { FloatgateError } from '@floatgate/core';
import type { InputRecord, RecordFile } from '@floatgate/records';

/** The size and time of a file, which stand in for a snapshot of it. */
export function stampOf(file: RecordFile): string {
  const status = file.isPipe ? undefined : statSync(file.path, { throwIfNoEntry: false });
  return `${status?.ino} ${status?.size} ${status?.mtimeMs}`;
}

/** A place in a file of records. It holds the file open until it reaches the end or is closed. */
export class RecordCursor {
  /** The number of the record that comes next, from 0. */
  position = 0;
  private records: Iterator<InputRecord> | undefined;
  private isAtEnd = false;

  /** @param open The cursors that hold the file open. This one adds and removes itself. */
  constructor(
    private readonly file: RecordFile,
    private readonly stamp: string,
    private readonly open: Set<RecordCursor>,
  ) {}

  next(): InputRecord | undefined {
    if (this.isAtEnd) return undefined;
    if (!this.records) {
      this.checkUnchanged();
      this.records = this.file[Symbol.iterator]();
      this.open.add(this);
    }
    const { done, value } = this.records.next();
    if (!done) {
      this.position++;
      return value;
    }
    this.isAtEnd = true;
    this.open.delete(this);
    this.checkUnchanged();
    return undefined;
  }

  /** Reads the record with this number, from the start of the file if it lies behind. */
  seek(position: number): InputRecord | undefined {
    if (position < this.position) this.rewind();
    let record = this.next();
    while (record && this.position <= position) record = this.next();
    return record;
  }

  /** It also closes the file. */
  rewind(): void {
    this.records?.return?.();
    this.records = undefined;
    this.position = 0;
    this.isAtEnd = false;
    this.open.delete(this);
  }

  private checkUnchanged(): void {
    if (stampOf(this.file) === this.stamp) return;
    throw new FloatgateError(
      'CONFLICT',
      `${this.file.path} changed while it was being read. Try again, or use a copy.`,
    );
  }
}
