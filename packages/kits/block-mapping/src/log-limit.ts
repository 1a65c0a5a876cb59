import { requireInteger } from '@floatgate/core';
import type { BlockManager, FtlOptions } from '@floatgate/ftl-kit';

export interface HybridOptions extends FtlOptions {
  /** Default: the spare blocks, less a quarter of them (from 2 to 8) that merges work in. */
  readonly logBlocks?: number;
}

/** A block to merge into, and another in case that one fails. */
export const MERGE_SPARE_BLOCKS = 2;
const MOST_RESERVED_BLOCKS = 8;

/** Checks the option, and returns how many log blocks there may be now: bad blocks lower it. */
export function logBlockLimit(
  blocks: BlockManager,
  { logBlocks }: HybridOptions,
  fewest: number,
): () => number {
  const { blockCount, pagesPerBlock } = blocks.flash.geometry;
  const logicalBlocks = blocks.logicalPages / pagesPerBlock;
  const spareBlocks = blockCount - logicalBlocks;
  const usualReserve = Math.max(
    MERGE_SPARE_BLOCKS,
    Math.min(Math.floor(spareBlocks / 4), MOST_RESERVED_BLOCKS),
  );
  const wanted = logBlocks ?? spareBlocks - usualReserve;
  requireInteger('logBlocks', wanted, fewest, spareBlocks - MERGE_SPARE_BLOCKS);
  const reserve = Math.min(usualReserve, spareBlocks - wanted);
  return () => Math.max(fewest, Math.min(wanted, blocks.goodBlocks - logicalBlocks - reserve));
}
