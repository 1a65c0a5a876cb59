import {
  type BlockMapping,
  type HybridOptions,
  logBlockLimit,
  type MappedFtl,
  MERGE_SPARE_BLOCKS,
  openMappedFtl,
  type WriteRun,
} from '@floatgate/block-mapping';
import type { Flash, Format } from '@floatgate/core';

export type BastFtlOptions = HybridOptions;
export type BastFtl = MappedFtl;

const FORMAT: Format = { name: 'BAST FTL', magic: 'FGfa', version: 1 };
const FEWEST_LOG_BLOCKS = 1;

/** Mounts a BAST FTL from the flash alone. A blank chip needs no formatting. */
export function openBastFtl(flash: Flash, options: BastFtlOptions = {}): BastFtl {
  const policy = (mapping: BlockMapping): WriteRun =>
    logByBlock(mapping, logBlockLimit(mapping.blocks, options, FEWEST_LOG_BLOCKS));
  const minSpareBlocks = FEWEST_LOG_BLOCKS + MERGE_SPARE_BLOCKS;
  return openMappedFtl(flash, { format: FORMAT, minSpareBlocks, policy }, options);
}

/** Each log block serves one logical block, until it fills or another needs its place. */
function logByBlock(mapping: BlockMapping, limit: () => number): WriteRun {
  const { ownLogs, pagesPerBlock } = mapping.tables;
  return (logicalBlock, run, purpose) => {
    const log = ownLogs.get(logicalBlock);
    if (mapping.fitsInPlace(run[0].logicalPage)) {
      mapping.writeInPlace(logicalBlock, run, purpose);
      return run.length;
    }
    if (ownLogs.size + (log ? 0 : 1) > limit()) {
      const [leastRecent] = ownLogs.keys();
      mapping.merge(leastRecent);
      return 0;
    }
    // A run that overflows the log joins the merge, instead of being written and then copied.
    if (log && log.endRow + run.length > pagesPerBlock) mapping.merge(logicalBlock, run, purpose);
    else mapping.appendToOwnLog(logicalBlock, run, purpose);
    return run.length;
  };
}
