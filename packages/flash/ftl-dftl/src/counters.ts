import { createFtlCounters, type FtlCounters } from '@floatgate/ftl-kit';

/** `gcRuns` and `pagesCopied` are of data blocks only. */
export type DftlCounters = FtlCounters & {
  mapHits: number;
  mapMisses: number;
  /** Translation pages read for a miss or to be updated. */
  translationReads: number;
  /** Translation pages updated, for an eviction, a collection or a trim. */
  translationWrites: number;
  /** Translation blocks collected, and the live pages copied out of them. */
  translationGcRuns: number;
  translationCopies: number;
};

export function createDftlCounters(): DftlCounters {
  return {
    ...createFtlCounters(),
    mapHits: 0,
    mapMisses: 0,
    translationReads: 0,
    translationWrites: 0,
    translationGcRuns: 0,
    translationCopies: 0,
  };
}
