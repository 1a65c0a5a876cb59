import { type BlockDevice, KIB, type NodeId, type NodeStore } from '@floatgate/core';
import {
  type NodePlacement,
  TranslatedStore,
  type TranslationCounters,
  type TranslationOptions,
} from '@floatgate/node-translation';

export type BftlOptions = TranslationOptions;

export interface Bftl extends NodeStore {
  readonly counters: TranslationCounters;
  /** The node translation table, as it is now. */
  placements(): Map<NodeId, NodePlacement>;
  /** Discards the table, and makes it again by scanning every page in use. */
  rebuildTable(): void;
}

/** A node store that keeps every node as index units, packed with other nodes' into shared pages. */
export function openBftl(device: BlockDevice, options: BftlOptions = {}): Bftl {
  return new TranslatedStore(
    device,
    {
      format: { name: 'BFTL store', magic: 'FGbf', version: 1 },
      pageBytes: Math.min(Math.max(device.traits.pageBytes, 4 * KIB), 32 * KIB),
      bufferPages: 32,
      policy: () => ({ firstMode: 'log', charge: () => 'log' }),
    },
    options,
  );
}
