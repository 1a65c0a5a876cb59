import type { OrderedIndex, Volume } from '@floatgate/core';
import { withLargeValues } from '@floatgate/large-values';
import { CellTree, type PioShape } from './cell-tree.js';
import type { PioCounters } from './counters.js';
import type { PioOptions } from './settings.js';

export type { PioShape };

export interface PioTree extends OrderedIndex {
  readonly counters: PioCounters;
  /** Drains the queue and drops the log. It counts as a write. */
  checkpoint(): void;
  shape(): PioShape;
}

/** Recovers the tree on a volume. A new volume is formatted by the first write. */
export function openPioTree(volume: Volume, options: PioOptions = {}): PioTree {
  const cells = new CellTree(volume, options);
  const extras = { checkpoint: () => cells.checkpoint(), shape: () => cells.shape() };
  return Object.assign(withLargeValues(cells), extras) as OrderedIndex as PioTree;
}
