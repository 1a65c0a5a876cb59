import { NO_BLOCK } from './free-pool.js';

/**
 * Scores a block for collection; the highest is taken. `age` counts the programs since the block
 * filled or last lost a page. A score must not fall as age rises.
 */
export type GcPolicy = (liveShare: number, age: number) => number;

/** The block with the fewest live pages. */
export const greedy: GcPolicy = (liveShare) => -liveShare;

/** The space won, weighted by how long it is likely to stay free, over the cost of copying. */
export const costBenefit: GcPolicy = (liveShare, age) =>
  ((age + 1) * (1 - liveShare)) / (2 * liveShare);

/**
 * The full blocks, in one queue for each count of live pages. A queue's head is its oldest block,
 * so a policy has only the heads to score, however large the chip is.
 */
export class Victims {
  /** Circular lists. Node b is block b, and node `blockCount + n` anchors the queue for n pages. */
  private readonly next: Uint32Array;
  private readonly previous: Uint32Array;
  private readonly queuedAt: Float64Array;
  private readonly isQueued: Uint8Array;

  constructor(
    private readonly blockCount: number,
    private readonly pagesPerBlock: number,
  ) {
    const nodes = blockCount + pagesPerBlock + 1;
    this.next = new Uint32Array(nodes);
    this.previous = new Uint32Array(nodes);
    this.queuedAt = new Float64Array(blockCount);
    this.isQueued = new Uint8Array(blockCount);
    for (let anchor = blockCount; anchor < nodes; anchor++) this.link(anchor, anchor);
  }

  has(block: number): boolean {
    return this.isQueued[block] === 1;
  }

  /** Adds the block, or moves it to the back of another queue. */
  put(block: number, livePages: number, now: number): void {
    this.remove(block);
    const anchor = this.blockCount + livePages;
    this.link(this.previous[anchor], block);
    this.link(block, anchor);
    this.queuedAt[block] = now;
    this.isQueued[block] = 1;
  }

  remove(block: number): void {
    if (this.has(block)) this.link(this.previous[block], this.next[block]);
    this.isQueued[block] = 0;
  }

  choose(policy: GcPolicy, mostLivePages: number, now: number): number {
    let best = NO_BLOCK;
    let bestScore = 0;
    for (let livePages = 0; livePages <= mostLivePages; livePages++) {
      const block = this.next[this.blockCount + livePages];
      if (block >= this.blockCount) continue;
      const score = policy(livePages / this.pagesPerBlock, now - this.queuedAt[block]);
      if (best !== NO_BLOCK && score <= bestScore) continue;
      best = block;
      bestScore = score;
    }
    return best;
  }

  private link(first: number, second: number): void {
    this.next[first] = second;
    this.previous[second] = first;
  }
}
