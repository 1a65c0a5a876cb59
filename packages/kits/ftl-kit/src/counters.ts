/** What the kit counts. An FTL spreads these into its own counters, and hands that object round. */
export type FtlCounters = {
  /** Blocks collected to make room. */
  gcRuns: number;
  /** Live pages moved, whether to make room, to level wear or to leave a failing block. */
  pagesCopied: number;
  /** Blocks of cold data moved by static wear levelling. */
  wearMoves: number;
  blocksRetired: number;
  /** Pages read because a write covered only part of them. */
  readModifyWrites: number;
  /** Pages that the mount found damaged, and ignored. */
  tornPages: number;
};

export function createFtlCounters(): FtlCounters {
  return {
    gcRuns: 0,
    pagesCopied: 0,
    wearMoves: 0,
    blocksRetired: 0,
    readModifyWrites: 0,
    tornPages: 0,
  };
}
