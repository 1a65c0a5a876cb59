import {
  type BlockMapping,
  type HybridOptions,
  logBlockLimit,
  type MappedFtl,
  MERGE_SPARE_BLOCKS,
  openMappedFtl,
  type WriteRun,
} from '@floatgate/block-mapping';
import type { Flash, Format, Purpose } from '@floatgate/core';
import type { LogicalIo } from '@floatgate/ftl-kit';

export type FastFtlOptions = HybridOptions;
export type FastFtl = MappedFtl;

const FORMAT: Format = { name: 'FAST FTL', magic: 'FGff', version: 1 };
/** One sequential and one random. */
const FEWEST_LOG_BLOCKS = 2;

/** Mounts a FAST FTL from the flash alone. A blank chip needs no formatting. */
export function openFastFtl(flash: Flash, options: FastFtlOptions = {}): FastFtl {
  const policy = (mapping: BlockMapping): WriteRun => {
    const logs = new FastLogs(mapping, logBlockLimit(mapping.blocks, options, FEWEST_LOG_BLOCKS));
    return (logicalBlock, run, purpose) => logs.write(logicalBlock, run, purpose);
  };
  const minSpareBlocks = FEWEST_LOG_BLOCKS + MERGE_SPARE_BLOCKS;
  return openMappedFtl(flash, { format: FORMAT, minSpareBlocks, policy }, options);
}

/** The sequential log block is the mapping's only own log. The random ones are its shared logs. */
class FastLogs {
  constructor(
    private readonly mapping: BlockMapping,
    private readonly limit: () => number,
  ) {}

  write(logicalBlock: number, run: readonly LogicalIo[], purpose: Purpose): number {
    const { mapping } = this;
    const { ownLogs } = mapping.tables;
    const { logicalPage } = run[0];
    if (mapping.fitsInPlace(logicalPage)) {
      mapping.writeInPlace(logicalBlock, run, purpose);
      return run.length;
    }
    if (mapping.tables.rowOf(logicalPage) === 0) {
      // An update of a block's first page is taken as the start of a sequential rewrite.
      for (const owner of ownLogs.keys()) mapping.merge(owner);
      return this.writeSequential(logicalBlock, run, purpose);
    }
    return ownLogs.has(logicalBlock)
      ? this.writeSequential(logicalBlock, run, purpose)
      : this.writeRandom(run, purpose);
  }

  /** A run that skips or repeats a row ends the sequence, and joins its merge. */
  private writeSequential(
    logicalBlock: number,
    run: readonly LogicalIo[],
    purpose: Purpose,
  ): number {
    const { mapping } = this;
    const { tables } = mapping;
    const endRow = tables.ownLogs.get(logicalBlock)?.endRow ?? 0;
    const gap = run.findIndex(
      ({ logicalPage }, index) => tables.rowOf(logicalPage) !== endRow + index,
    );
    if (gap === 0) {
      mapping.merge(logicalBlock, run, purpose);
      return run.length;
    }
    const sequence = gap < 0 ? run : run.slice(0, gap);
    mapping.appendToOwnLog(logicalBlock, sequence, purpose);
    return sequence.length;
  }

  /** The random log blocks fill one after another, and are reclaimed in the same order. */
  private writeRandom(run: readonly LogicalIo[], purpose: Purpose): number {
    const { mapping } = this;
    const { sharedLogs, pagesPerBlock } = mapping.tables;
    const log = sharedLogs.at(-1);
    if (!log || log.endRow === pagesPerBlock) {
      if (sharedLogs.length < this.limit() - 1) mapping.openSharedLog();
      else mapping.reclaimSharedLog(sharedLogs[0]);
      return 0;
    }
    const updates = run
      .slice(0, pagesPerBlock - log.endRow)
      .filter(({ logicalPage }) => !mapping.fitsInPlace(logicalPage));
    mapping.appendToSharedLog(log, updates, purpose);
    return updates.length;
  }
}
