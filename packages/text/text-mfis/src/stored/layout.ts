import type { Tally } from '../counters.js';
import type { PostingCodec } from '../postings.js';

/** What every part of the stored index has to agree on. */
export interface Layout {
  readonly pageBytes: number;
  /** The bytes of postings in a full block. */
  readonly blockBytes: number;
  /** A list up to this long lives in its vocabulary entry. 0 gives every term a block. */
  readonly packedBytes: number;
  /** The paper's threshold: the most blocks in one batch of a flush. */
  readonly batchBlocks: number;
  readonly codec: PostingCodec;
  readonly tally: Tally;
}
