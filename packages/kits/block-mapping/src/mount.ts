import { type BlockManager, NO_BLOCK } from '@floatgate/ftl-kit';
import { FILLER, OWN_LOG, SEAL, SHARED_LOG } from './kinds.js';
import type { LogBlock, Tables } from './tables.js';

/** What the intact pages of a used block say. The arrays are by row, and have holes. */
interface FoundBlock {
  readonly block: number;
  /** Of its first intact page. */
  readonly logicalBlock: number;
  readonly kind: number;
  readonly firstSequence: number;
  readonly logicalPages: number[];
  readonly sequences: number[];
  lastSequence: number;
  /** 0 if it has no seal. */
  sealSequence: number;
  endRow: number;
}

/** Fills blank tables from the flash, writing nothing. Returns the used blocks with no purpose. */
export function mountTables(blocks: BlockManager, tables: Tables): number[] {
  const found = new Map<number, FoundBlock>();
  const used = blocks.scan(({ logicalPage, kind, sequence }, page) => {
    const block = tables.blockOf(page);
    const entry = found.get(block) ?? {
      block,
      logicalBlock: tables.blockOf(logicalPage),
      kind,
      firstSequence: sequence,
      logicalPages: [],
      sequences: [],
      lastSequence: 0,
      sealSequence: 0,
      endRow: 0,
    };
    found.set(block, entry);
    entry.lastSequence = sequence;
    if (kind & SEAL) entry.sealSequence = sequence;
    if (kind & FILLER) return;
    entry.logicalPages[tables.rowOf(page)] = logicalPage;
    entry.sequences[tables.rowOf(page)] = sequence;
  });
  for (const { block, endRow } of used) {
    const entry = found.get(block);
    if (entry) entry.endRow = endRow;
  }
  const oldestFirst = [...found.values()].sort((a, b) => a.lastSequence - b.lastSequence);
  mountLogs(oldestFirst, mountDataBlocks(oldestFirst, tables), tables);
  const shared = new Set(tables.sharedLogs.map(({ block }) => block));
  return used
    .map(({ block }) => block)
    .filter((block) => tables.owners[block] === NO_BLOCK && !shared.has(block));
}

/**
 * The latest seal wins, so an unfinished merge counts for nothing. With no seal at all the oldest
 * block wins, so that damage to a seal costs only that page.
 */
function mountDataBlocks(found: readonly FoundBlock[], tables: Tables): Map<number, FoundBlock> {
  const chosen = new Map<number, FoundBlock>();
  for (const entry of found) {
    const isInPlace = entry.logicalPages.every((page, row) => tables.rowOf(page) === row);
    if (entry.kind & SHARED_LOG || !isInPlace) continue;
    const rival = chosen.get(entry.logicalBlock);
    const lead =
      rival &&
      (entry.sealSequence - rival.sealSequence || rival.firstSequence - entry.firstSequence);
    if (lead === undefined || lead > 0) chosen.set(entry.logicalBlock, entry);
  }
  for (const { logicalBlock, block, endRow, logicalPages } of chosen.values()) {
    tables.replaceBlocks(logicalBlock, block, endRow);
    logicalPages.forEach((logicalPage) => void tables.putInPlace(logicalPage));
  }
  return chosen;
}

/** A logged page is live if it is later than its data block's seal and every other copy of it. */
function mountLogs(
  found: readonly FoundBlock[],
  dataBlocks: ReadonlyMap<number, FoundBlock>,
  tables: Tables,
): void {
  const logs = found.filter(
    ({ block, kind }) => kind & (OWN_LOG | SHARED_LOG) && tables.owners[block] === NO_BLOCK,
  );
  const latest = new Map<number, number>();
  for (const { block, logicalPages, sequences } of logs) {
    logicalPages.forEach((logicalPage, row) => {
      const data = dataBlocks.get(tables.blockOf(logicalPage));
      const toBeat = Math.max(
        data?.sealSequence ?? 0,
        data?.sequences[tables.rowOf(logicalPage)] ?? 0,
        latest.get(logicalPage) ?? 0,
      );
      if (sequences[row] < toBeat) return;
      latest.set(logicalPage, sequences[row]);
      tables.putInLog(logicalPage, block * tables.pagesPerBlock + row);
    });
  }
  for (const { block, kind, logicalBlock, logicalPages, endRow } of logs) {
    const live = logicalPages.filter(
      (page, row) => tables.locate(page) === block * tables.pagesPerBlock + row,
    );
    if (live.length === 0) continue;
    const isInOrder =
      live.length === endRow && live.every((page, row) => tables.rowOf(page) === row);
    const log: LogBlock = { block, endRow, logicalPages: live, isInOrder };
    if (kind & SHARED_LOG) tables.sharedLogs.push(log);
    else tables.putOwnLog(logicalBlock, log);
  }
}
