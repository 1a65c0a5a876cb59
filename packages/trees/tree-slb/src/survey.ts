import type { Tag } from '@floatgate/ftl-kit';
import { baseOf, nextOf, SEAL_PAGE, type Stamp, UPPER_PAGE } from './layout.js';

/** What a mount found in a block of leaves, by row. A row that is not intact has batch 0. */
export interface FoundBlock {
  readonly block: number;
  readonly id: number;
  /** The batch that began the block. */
  generation: number;
  readonly batches: Float64Array;
  /** The link in each seal, and −1 in other rows. */
  readonly links: Int32Array;
}

interface FoundUpperPage {
  readonly tag: Tag;
  readonly page: number;
}

/** Gathers the intact pages of a chip, and works out from them which batches committed. */
export class Survey {
  readonly leafBlocks: Map<number, FoundBlock> = new Map();
  readonly upperPages: FoundUpperPage[] = [];
  latest: Stamp = { batch: 0, base: 0, shares: 0 };

  constructor(private readonly pagesPerBlock: number) {}

  add(tag: Tag, page: number, data: Uint8Array): void {
    const batch = tag.version;
    if (batch > this.latest.batch) this.latest = { batch, base: baseOf(data), shares: tag.owner };
    if (tag.kind === UPPER_PAGE) {
      this.upperPages.push({ tag, page });
      return;
    }
    const found = this.leafBlock(Math.floor(page / this.pagesPerBlock), tag);
    const row = page % this.pagesPerBlock;
    found.generation = Math.min(found.generation, batch);
    found.batches[row] = batch;
    if (tag.kind === SEAL_PAGE) found.links[row] = nextOf(data);
  }

  /**
   * The latest batch if all its shares are there, and otherwise its base. Nothing that a batch wrote
   * is erased until a later one has committed, so the count can be trusted.
   */
  committedBatch(): number {
    const { batch, base, shares } = this.latest;
    const upper = this.upperPages.filter(({ tag }) => tag.version === batch);
    const sealed = [...this.leafBlocks.values()].filter(({ batches, links }) => {
      const sealRow = batches.lastIndexOf(batch);
      return sealRow >= 0 && links[sealRow] >= 0 && !batches.subarray(0, sealRow).includes(0);
    });
    const foundShares =
      new Set(upper.map(({ tag }) => tag.logicalPage)).size +
      new Set(sealed.map(({ id }) => id)).size;
    return foundShares === shares ? batch : base;
  }

  /** The block of the newest committed generation of each SLB. */
  currentBlocks(committed: number): Map<number, FoundBlock> {
    const current = new Map<number, FoundBlock>();
    // A half-erased block may have lost its first rows, and then seems younger than it is.
    const rank = ({ generation, batches }: FoundBlock): number =>
      generation - (batches[0] ? 0 : 0.5);
    for (const found of this.leafBlocks.values()) {
      const rival = current.get(found.id);
      if (found.generation > committed || (rival && rank(rival) > rank(found))) continue;
      current.set(found.id, found);
    }
    return current;
  }

  /** The flash page of the newest committed version of each upper page. */
  currentUpperPages(committed: number): Map<number, number> {
    const byAge = this.upperPages
      .filter(({ tag }) => tag.version <= committed)
      .sort(
        ({ tag: left }, { tag: right }) =>
          left.version - right.version || left.sequence - right.sequence,
      );
    return new Map(byAge.map(({ tag, page }) => [tag.logicalPage, page]));
  }

  private leafBlock(block: number, tag: Tag): FoundBlock {
    let found = this.leafBlocks.get(block);
    if (!found) {
      found = {
        block,
        id: tag.logicalPage,
        generation: tag.version,
        batches: new Float64Array(this.pagesPerBlock),
        links: new Int32Array(this.pagesPerBlock).fill(-1),
      };
      this.leafBlocks.set(block, found);
    }
    return found;
  }
}
