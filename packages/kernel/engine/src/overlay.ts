import {
  type Cursor,
  compareBytes,
  type Edit,
  type IndexReader,
  type KeyRange,
} from '@floatgate/core';
import { lowerBound, type WriteSet } from './write-set.js';

/** Edits to read through. A {@link WriteSet} is one. */
export type Edits = Pick<WriteSet, 'find' | 'sorted'>;

/** The set as it is now, whatever is added to it later. */
export function freeze(writes: WriteSet): Edits {
  const edits = writes.sorted();
  return {
    sorted: () => edits,
    find(key) {
      const edit: Edit | undefined = edits[lowerBound(edits, key)];
      return edit && compareBytes(edit.key, key) === 0 ? edit : undefined;
    },
  };
}

/** What `base` would hold if the edits were applied. */
export class Overlay implements IndexReader {
  constructor(
    private readonly base: IndexReader,
    private readonly edits: Edits,
  ) {}

  get(key: Uint8Array): Uint8Array | undefined {
    const edit = this.edits.find(key);
    return edit ? (edit.value ?? undefined) : this.base.get(key);
  }

  getMany(keys: readonly Uint8Array[]): (Uint8Array | undefined)[] {
    const edits = keys.map((key) => this.edits.find(key));
    const below = this.base.getMany(keys.filter((_, index) => !edits[index])).reverse();
    return edits.map((edit) => (edit ? (edit.value ?? undefined) : below.pop()));
  }

  scan(range: KeyRange = {}): Cursor {
    const edits = this.edits.sorted();
    const below = this.base.scan(range);
    return edits.length === 0 ? below : new OverlayCursor(below, edits, range);
  }
}

class OverlayCursor implements Cursor {
  private readonly step: number;
  private position: number;
  private remaining: number;
  /** The current entry, unless that is the one below. */
  private edit: Edit | undefined;
  private isBelowUsed = true;
  private hasBelow = true;

  constructor(
    private readonly below: Cursor,
    private readonly edits: readonly Edit[],
    { from, to, reverse }: KeyRange,
  ) {
    const start = from ? lowerBound(edits, from) : 0;
    const end = to ? lowerBound(edits, to) : edits.length;
    this.step = reverse ? -1 : 1;
    this.position = reverse ? end - 1 : start;
    this.remaining = end - start;
  }

  get key(): Uint8Array {
    return this.edit?.key ?? this.below.key;
  }

  get value(): Uint8Array {
    return this.edit?.value ?? this.below.value;
  }

  next(): boolean {
    do {
      if (this.isBelowUsed) this.hasBelow = this.below.next();
      const edit = this.remaining > 0 ? this.edits[this.position] : undefined;
      const order = !edit
        ? 1
        : this.hasBelow
          ? this.step * compareBytes(edit.key, this.below.key)
          : -1;
      this.isBelowUsed = order >= 0;
      this.edit = order > 0 ? undefined : edit;
      if (order > 0) return this.hasBelow;
      this.position += this.step;
      this.remaining--;
    } while (!this.edit?.value);
    return true;
  }
}
