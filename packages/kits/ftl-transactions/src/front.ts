import { type DeviceTransaction, FloatgateError } from '@floatgate/core';
import { type PageView, SectorFront } from '@floatgate/ftl-kit';
import type { TransactionCounters } from './transactional-flash.js';

/** One transaction, in whole pages. Exactly one of `commit` and `abort` returns. */
export interface PageWriter extends PageView {
  /** Returns whether there was anything to commit. If it throws, `abort` follows. */
  commit(): boolean;
  abort(): void;
}

/** A block device whose FTL adds `begin`. */
export class TransactionalFront<Counts extends TransactionCounters> extends SectorFront<Counts> {
  /** A write or commit that fails aborts the transaction, so half a batch can never commit. */
  protected transactionOver(writer: PageWriter): DeviceTransaction {
    let isOpen = true;
    const requireOpen = (): void => {
      if (!isOpen) throw new FloatgateError('CLOSED', 'This transaction has ended. Begin another.');
    };
    const abort = (): void => {
      if (!isOpen) return;
      isOpen = false;
      this.counters.aborts++;
      writer.abort();
    };
    const orAbort = <Result>(action: () => Result): Result => {
      requireOpen();
      try {
        return action();
      } catch (error) {
        abort();
        throw error;
      }
    };
    return {
      read: (transfers, purpose) => {
        requireOpen();
        this.readThrough(writer, transfers, purpose);
      },
      write: (transfers, purpose) => orAbort(() => this.writeThrough(writer, transfers, purpose)),
      commit: () => {
        const hasWritten = orAbort(() => writer.commit());
        isOpen = false;
        if (!hasWritten) return;
        this.counters.commits++;
        // The host waits for it as it would for a flush, so comparisons count it as one.
        this.io.flushes++;
      },
      abort,
    };
  }
}
