import type { TransactionCounters } from '@floatgate/ftl-transactions';

export type MvFtlCounters = TransactionCounters & {
  logCompactions: number;
  /** The length of the committed list now. */
  deltas: number;
};
