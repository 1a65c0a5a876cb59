import { type Edit, FloatgateError, type IndexReader } from '@floatgate/core';
import { type Catalogue, type KeySpace, recordOf } from './catalogue.js';
import type { Committer, View } from './committer.js';
import { freeze, Overlay } from './overlay.js';
import type { Scope } from './scopes.js';
import { WriteSet } from './write-set.js';

interface OpenTransaction {
  readonly writes: WriteSet;
  /** Collections that it is the first to write to. */
  readonly newSpaces: Set<KeySpace>;
}

/** An open store's transactions. They are synchronous, so they can only nest, never interleave. */
export class Session implements Scope {
  isClosed = false;
  private readonly open: OpenTransaction[] = [];

  constructor(
    readonly committer: Committer,
    readonly catalogue: Catalogue,
    private readonly isReadOnly: boolean,
  ) {}

  reader(): IndexReader {
    this.requireStoreOpen();
    let { reader } = this.committer;
    for (let depth = 0; depth < this.open.length; depth++)
      reader = new Overlay(reader, this.open[depth].writes);
    return reader;
  }

  view(): View {
    this.requireStoreOpen();
    let { pin, reader } = this.committer.view();
    for (const { writes } of this.open) reader = new Overlay(reader, freeze(writes));
    return { pin, reader };
  }

  write(space: KeySpace, edit: Edit): void {
    this.requireWritable();
    const transaction = this.open[this.open.length - 1];
    if (!transaction) {
      this.transact(() => this.write(space, edit));
      return;
    }
    transaction.writes.add(edit);
    if (!space.entry.stored && edit.value) transaction.newSpaces.add(space);
  }

  transact<Result>(work: () => Result): Result {
    this.requireStoreOpen();
    const transaction = { writes: new WriteSet(), newSpaces: new Set<KeySpace>() };
    this.open.push(transaction);
    let result: Result;
    try {
      result = work();
    } finally {
      this.open.pop();
    }
    if (!transaction.writes.isEmpty) this.commit(transaction);
    return result;
  }

  requireStoreOpen(): void {
    if (this.isClosed) throw new FloatgateError('CLOSED', 'This store is closed. Open it again.');
  }

  requireWritable(): void {
    this.requireStoreOpen();
    if (this.isReadOnly)
      throw new FloatgateError(
        'READ_ONLY',
        'This store was opened with readOnly. Open it without, to write.',
      );
  }

  requireNoTransaction(action: string): void {
    if (this.open.length > 0)
      throw new FloatgateError('BUSY', `Call ${action} after the transaction, not inside it.`);
  }

  private commit({ writes, newSpaces }: OpenTransaction): void {
    const outer = this.open.at(-1);
    if (outer) {
      outer.writes.addAll(writes);
      for (const space of newSpaces) outer.newSpaces.add(space);
      return;
    }
    for (const space of newSpaces) writes.add(recordOf(space));
    this.committer.commit(writes);
    for (const { entry, encodings } of newSpaces) entry.stored = encodings;
  }
}
