import { fieldContents, fieldEnd, readUint16, readUint48 } from '@floatgate/core';
import {
  EMPTY,
  type HeapLayout,
  MINIPAGE_COUNT_AT,
  MINIPAGES_AT,
  MOVED,
  SLOT_COUNT_AT,
  STUB_BYTES,
} from './layout.js';

/** Walks the rows of a page where they lie, and finds the wanted fields of each. */
export class PageCursor {
  bytes: Uint8Array = new Uint8Array(0);
  slot = -1;
  /** The stub of the current row if it has moved, and otherwise 0. */
  movedTo = 0;
  /** The offsets of the wanted fields, unless the row has moved. */
  readonly fields: Int32Array;
  /** In the `row` layout, the whole of the current row. */
  start = 0;
  end = 0;
  /** The field headers decoded so far, which is the work that the layouts differ in. */
  fieldsVisited = 0;
  private readonly nextFields: Int32Array;
  private slotCount = 0;
  private states = 0;
  private nextStub = 0;

  /** @param columns Ascending positions. */
  constructor(
    private readonly layout: HeapLayout,
    private readonly columns: readonly number[],
  ) {
    this.fields = new Int32Array(columns.length);
    this.nextFields = new Int32Array(columns.length);
  }

  open(page: Uint8Array): void {
    this.bytes = page;
    this.slot = -1;
    this.slotCount = readUint16(page, SLOT_COUNT_AT);
    this.states = MINIPAGES_AT + 2 * readUint16(page, MINIPAGE_COUNT_AT);
    this.nextStub = this.states + this.slotCount;
    if (this.layout === 'row') this.end = readUint16(page, MINIPAGES_AT);
    else this.nextFields.set(this.columns.map((at) => readUint16(page, MINIPAGES_AT + 2 * at)));
  }

  /** Moves to the next slot that has a row, or returns false. */
  next(): boolean {
    while (this.slot + 1 < this.slotCount) {
      const state = this.bytes[this.states + ++this.slot];
      if (state === EMPTY) continue;
      this.movedTo = state === MOVED ? readUint48(this.bytes, this.nextStub) : 0;
      if (state === MOVED) this.nextStub += STUB_BYTES;
      else if (this.layout === 'row') this.walkRow();
      else this.stepMinipages();
      return true;
    }
    return false;
  }

  /** Moves forward to a slot, and says whether it has a row. */
  seek(slot: number): boolean {
    while (this.slot < slot) if (!this.next()) return false;
    return this.slot === slot;
  }

  private walkRow(): void {
    const { bytes, columns, fields } = this;
    this.start = fieldContents(bytes, this.end);
    this.end = fieldEnd(bytes, this.end);
    let field = this.start;
    let column = 0;
    for (let wanted = 0; wanted < columns.length; wanted++) {
      for (; column < columns[wanted]; column++) field = fieldEnd(bytes, field);
      fields[wanted] = field;
    }
    this.fieldsVisited += 1 + column;
  }

  private stepMinipages(): void {
    const { bytes, fields, nextFields } = this;
    for (let wanted = 0; wanted < fields.length; wanted++) {
      fields[wanted] = nextFields[wanted];
      nextFields[wanted] = fieldEnd(bytes, fields[wanted]);
    }
    this.fieldsVisited += fields.length;
  }
}
