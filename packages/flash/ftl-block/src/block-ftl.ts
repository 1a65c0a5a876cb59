import {
  type BlockMapping,
  type MappedFtl,
  MERGE_SPARE_BLOCKS,
  openMappedFtl,
  type WriteRun,
} from '@floatgate/block-mapping';
import type { Flash, Format } from '@floatgate/core';
import type { FtlOptions } from '@floatgate/ftl-kit';

export type BlockFtlOptions = FtlOptions;
export type BlockFtl = MappedFtl;

const FORMAT: Format = { name: 'block-mapped FTL', magic: 'FGfb', version: 1 };

/** Mounts a block-mapped FTL from the flash alone. A blank chip needs no formatting. */
export function openBlockFtl(flash: Flash, options: BlockFtlOptions = {}): BlockFtl {
  const design = { format: FORMAT, minSpareBlocks: MERGE_SPARE_BLOCKS, policy: replaceBlocks };
  return openMappedFtl(flash, design, options);
}

/** A page has one possible row. If that can no longer be programmed, the whole block moves. */
function replaceBlocks(mapping: BlockMapping): WriteRun {
  return (logicalBlock, run, purpose) => {
    if (mapping.fitsInPlace(run[0].logicalPage)) mapping.writeInPlace(logicalBlock, run, purpose);
    else mapping.merge(logicalBlock, run, purpose);
    return run.length;
  };
}
