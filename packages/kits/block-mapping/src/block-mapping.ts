import type { Purpose } from '@floatgate/core';
import {
  type BlockChoice,
  type BlockManager,
  type FtlCounters,
  type LogicalIo,
  NO_BLOCK,
} from '@floatgate/ftl-kit';
import { BlockWriter, type MergedPage } from './block-writer.js';
import { FILLER, OWN_LOG, SHARED_LOG } from './kinds.js';
import { mountTables } from './mount.js';
import { type LogBlock, Tables } from './tables.js';

/** `gcRuns` is the sum of the three kinds of merge. */
export type MergeCounters = FtlCounters & {
  /** A log block filled in order and became the data block. Nothing was copied. */
  switchMerges: number;
  /** A log block that began in order was completed with copies, and became the data block. */
  partialMerges: number;
  /** A logical block was gathered into a fresh block. */
  fullMerges: number;
};

type MergeKind = 'switchMerges' | 'partialMerges' | 'fullMerges';

/**
 * Data blocks, in which a page's row is fixed by its address; log blocks, which take pages in any
 * order; and the merges that turn the one into the other. An FTL chooses among these moves.
 *
 * A `run` is some pages of one logical block, in rising order. A move that meets a failing block
 * merges its way out of it, and the run is stored all the same.
 */
export class BlockMapping {
  readonly tables: Tables;
  private readonly writer: BlockWriter;
  /** What a power cut left of merges and erases. */
  private readonly leftovers: number[];

  constructor(
    readonly blocks: BlockManager,
    private readonly counters: MergeCounters,
  ) {
    this.tables = new Tables(blocks.flash.geometry, blocks.logicalPages);
    this.writer = new BlockWriter(blocks, this.tables);
    this.leftovers = mountTables(blocks, this.tables);
  }

  /** Whether the page's row is still erased, with no programmed row after it. */
  fitsInPlace(logicalPage: number): boolean {
    const { tables } = this;
    const logicalBlock = tables.blockOf(logicalPage);
    return (
      tables.rowOf(logicalPage) >= tables.endRows[logicalBlock] && !tables.ownLogs.has(logicalBlock)
    );
  }

  /** For a run whose first page {@link fitsInPlace}. */
  writeInPlace(logicalBlock: number, run: readonly LogicalIo[], purpose: Purpose): void {
    const { tables } = this;
    const block = tables.dataBlocks[logicalBlock];
    if (block === NO_BLOCK) {
      this.rewrite(logicalBlock, run, purpose);
      return;
    }
    const programs = run.map((label) => ({
      page: block * tables.pagesPerBlock + tables.rowOf(label.logicalPage),
      data: label.data,
      label,
    }));
    if (!this.writer.program(block, programs, purpose)) {
      this.merge(logicalBlock, run, purpose);
      return;
    }
    for (const { logicalPage } of run) tables.putInPlace(logicalPage);
    tables.endRows[logicalBlock] = tables.rowOf(run[run.length - 1].logicalPage) + 1;
  }

  /** Appends a run that fits to the logical block's own log, which is opened if there is none. */
  appendToOwnLog(logicalBlock: number, run: readonly LogicalIo[], purpose: Purpose): void {
    const { tables } = this;
    const log = tables.ownLogs.get(logicalBlock) ?? this.newLog();
    tables.putOwnLog(logicalBlock, log);
    const isSwitch = this.canComplete(log, run) && log.endRow + run.length === tables.pagesPerBlock;
    if (isSwitch || !this.append(log, run, OWN_LOG, purpose))
      this.merge(logicalBlock, run, purpose);
  }

  openSharedLog(): void {
    this.tables.sharedLogs.push(this.newLog());
  }

  /** Appends a run that fits to a shared log. Its logical block must have no log of its own. */
  appendToSharedLog(log: LogBlock, run: readonly LogicalIo[], purpose: Purpose): void {
    if (this.append(log, run, SHARED_LOG, purpose)) return;
    this.merge(this.tables.blockOf(run[0].logicalPage), run, purpose);
    this.reclaimSharedLog(log);
  }

  /** Merges every logical block that has a live page in the log, and erases it. */
  reclaimSharedLog(log: LogBlock): void {
    const { tables } = this;
    for (const logicalPage of log.logicalPages) {
      if (tables.blockOf(tables.locate(logicalPage)) === log.block)
        this.merge(tables.blockOf(logicalPage));
    }
    tables.sharedLogs.splice(tables.sharedLogs.indexOf(log), 1);
    this.writer.dispose(log.block);
  }

  /** Leaves the logical block, `run` included, in one data block, by the cheapest kind of merge. */
  merge(logicalBlock: number, run: readonly LogicalIo[] = [], purpose: Purpose = 'gc'): void {
    const log = this.tables.ownLogs.get(logicalBlock);
    if (log && this.canComplete(log, run)) {
      const pages = this.writer.gather(logicalBlock, log.endRow, run, purpose);
      if (this.writer.fill(log.block, pages)) {
        const isSwitch = log.endRow + run.length === this.tables.pagesPerBlock;
        for (const logicalPage of log.logicalPages) this.tables.leaveLog(logicalPage);
        this.adopt(logicalBlock, log.block, pages, run);
        this.count(isSwitch ? 'switchMerges' : 'partialMerges');
        return;
      }
    }
    this.rewrite(logicalBlock, run, purpose);
    this.count('fullMerges');
  }

  /** A logical block that is left with no pages gives up its blocks. */
  trim(firstPage: number, endPage: number): void {
    const { tables } = this;
    for (let logicalPage = firstPage; logicalPage < endPage; logicalPage++)
      tables.forget(logicalPage);
    const lastBlock = tables.blockOf(endPage - 1);
    for (let logicalBlock = tables.blockOf(firstPage); logicalBlock <= lastBlock; logicalBlock++) {
      if (!tables.isEmpty(logicalBlock)) continue;
      for (const block of tables.replaceBlocks(logicalBlock, NO_BLOCK, 0))
        this.writer.dispose(block);
    }
  }

  /** Comes before any change, so that a later mount cannot mistake a leftover for current data. */
  eraseLeftovers(): void {
    for (const block of this.leftovers.splice(0)) this.writer.dispose(block);
  }

  /** For each block erased since the last call, moves data off one that lags far behind it. */
  levelWear(): void {
    const { owners } = this.tables;
    const { justErased } = this.writer;
    if (justErased.length === 0) return;
    for (const wornBlock of justErased.splice(0)) {
      // A move must not be what uses up the last good block.
      if (this.blocks.freeBlocks < 2) break;
      const coldBlock = this.blocks.findColdBlock(wornBlock, (block) => owners[block] !== NO_BLOCK);
      if (coldBlock === NO_BLOCK) continue;
      this.rewrite(owners[coldBlock], [], 'gc', { isForColdData: true });
      this.counters.wearMoves++;
    }
    justErased.length = 0;
  }

  private newLog(): LogBlock {
    return { block: this.writer.allocate(), endRow: 0, logicalPages: [], isInOrder: true };
  }

  private canComplete(log: LogBlock, run: readonly LogicalIo[]): boolean {
    return (
      log.isInOrder && (run.length === 0 || this.tables.rowOf(run[0].logicalPage) >= log.endRow)
    );
  }

  private append(
    log: LogBlock,
    run: readonly LogicalIo[],
    kind: number,
    purpose: Purpose,
  ): boolean {
    const { tables } = this;
    const firstPage = log.block * tables.pagesPerBlock + log.endRow;
    const programs = run.map(({ logicalPage, data }, index) => ({
      page: firstPage + index,
      data,
      label: { logicalPage, kind },
    }));
    if (!this.writer.program(log.block, programs, purpose)) return false;
    for (const { page, label } of programs) {
      log.isInOrder &&= tables.rowOf(label.logicalPage) === log.endRow;
      log.endRow++;
      log.logicalPages.push(label.logicalPage);
      tables.putInLog(label.logicalPage, page);
    }
    return true;
  }

  /** Writes the whole logical block to a fresh block. */
  private rewrite(
    logicalBlock: number,
    run: readonly LogicalIo[],
    purpose: Purpose,
    choice?: BlockChoice,
  ): void {
    const pages = this.writer.gather(logicalBlock, 0, run, purpose);
    let block = this.writer.allocate(choice);
    while (!this.writer.fill(block, pages)) {
      this.writer.dispose(block);
      block = this.writer.allocate(choice);
    }
    this.adopt(logicalBlock, block, pages, run);
  }

  /** `block` has been sealed, so the blocks that it replaces can go. */
  private adopt(
    logicalBlock: number,
    block: number,
    pages: readonly MergedPage[],
    run: readonly LogicalIo[],
  ): void {
    const { tables } = this;
    for (const { logicalPage, kind } of pages) if (kind !== FILLER) tables.putInPlace(logicalPage);
    this.counters.pagesCopied += pages.length - run.length - (pages[0].kind === FILLER ? 1 : 0);
    const endRow = tables.rowOf(pages[pages.length - 1].logicalPage) + 1;
    for (const old of tables.replaceBlocks(logicalBlock, block, endRow)) this.writer.dispose(old);
  }

  private count(kind: MergeKind): void {
    this.counters[kind]++;
    this.counters.gcRuns++;
  }
}
