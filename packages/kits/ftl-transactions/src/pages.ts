import type { Tag } from '@floatgate/ftl-kit';

/** The `kind` in a page's tag. */
export const PageKind = {
  /** Data that a mount believes on sight: an ordinary write, or a copy of the newest commit. */
  settled: 0,
  /** Data that a mount believes only if a commit record or the saved map names its place. */
  provisional: 1,
  /** A segment of the saved map. */
  map: 2,
  /** A page in a record block. */
  record: 3,
  /** The FTL's own metadata among the data. */
  table: 4,
} as const;

/** An intact page that a mount came across. */
export interface FoundPage {
  readonly page: number;
  readonly tag: Tag;
}
