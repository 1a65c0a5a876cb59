import { FloatgateError, type IndexReader } from '@floatgate/core';
import type { View } from './committer.js';

/** What a handle reads from. Both methods throw `CLOSED` once the scope has ended. */
export interface Scope {
  /** For reading right now. */
  reader(): IndexReader;
  /** For reading across later writes. */
  view(): View;
  /** Throws `CLOSED` if the whole store is, which ends views too. */
  requireStoreOpen(): void;
}

/** A part of a store's life: a transaction or a snapshot. */
export class InnerScope implements Scope {
  hasEnded = false;

  constructor(
    private readonly kind: 'transaction' | 'snapshot',
    private readonly outer: Scope,
    private readonly fixed?: View,
  ) {}

  reader(): IndexReader {
    this.requireOpen();
    return this.fixed?.reader ?? this.outer.reader();
  }

  view(): View {
    this.requireOpen();
    this.fixed?.pin.retain();
    return this.fixed ?? this.outer.view();
  }

  requireStoreOpen(): void {
    this.outer.requireStoreOpen();
  }

  requireOpen(): void {
    this.requireStoreOpen();
    if (this.hasEnded)
      throw new FloatgateError('CLOSED', `This ${this.kind} has ended. Start another.`);
  }

  end(): void {
    if (!this.hasEnded) this.fixed?.pin.release();
    this.hasEnded = true;
  }
}
