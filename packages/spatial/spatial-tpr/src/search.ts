import type { Box, MovingObject, Neighbour, PageId, PageReader, Point } from '@floatgate/core';
import { DataPage } from './data-page.js';
import type { Header } from './header.js';
import { MinHeap } from './min-heap.js';
import { MovingBox } from './moving-box.js';
import { NODE_ENTRY_BYTES, NodePage } from './node-page.js';
import { FIRST_ENTRY, LEAF_LEVEL } from './page.js';
import type { Counting } from './settings.js';
import type { Tightener } from './tightener.js';

/** An entry of a node or of a data page, ranked by the least squared distance that it allows. */
interface Candidate {
  readonly rank: number;
  readonly id: PageId;
  readonly page: NodePage | DataPage;
  readonly entry: number;
}

const scratch = new MovingBox();

/** Queries on a tree that is not empty. Each data page that they read is offered for tightening. */
export class Search {
  constructor(
    private readonly pages: PageReader,
    private readonly header: Header,
    private readonly tightener: Tightener,
    private readonly counters: Counting,
  ) {}

  /** The paper's Algorithm 1. The children that a node lets through are read in one batch. */
  within(box: Box, time: number, until: number): MovingObject[] {
    const found: MovingObject[] = [];
    const visit = (id: PageId, node: NodePage): void => {
      const entries = this.entriesMeeting(id, node, box, time, until);
      const children = entries.map((entry) => node.childOf(entry));
      this.pages.readMany(children).forEach((bytes, index) => {
        if (node.level > LEAF_LEVEL) visit(children[index], this.nodeOf(bytes));
        else collect(this.dataOf(bytes, id, node, entries[index]), box, time, until, found);
      });
    };
    visit(this.header.treeRoot, this.nodeOf(this.pages.read(this.header.treeRoot)));
    return found;
  }

  /** Best first, so it reads only the pages that could hold something nearer than the answer. */
  nearest(point: Point, time: number, count: number): Neighbour[] {
    const found: Neighbour[] = [];
    const queue = new MinHeap<Candidate>();
    this.enqueueNode(queue, this.header.treeRoot, point, time);
    for (let next = queue.pop(); next && found.length < count; next = queue.pop()) {
      const { rank, id, page, entry } = next;
      if (page instanceof DataPage) {
        found.push({ ...page.objectOf(entry), distance: Math.sqrt(rank) });
      } else if (page.level > LEAF_LEVEL) {
        this.enqueueNode(queue, page.childOf(entry), point, time);
      } else {
        const child = page.childOf(entry);
        const data = this.dataOf(this.pages.read(child), id, page, entry);
        for (const object of data.entries()) {
          const squared = data.squaredDistance(object, point, time);
          queue.push({ rank: squared, id: child, page: data, entry: object });
        }
      }
    }
    return found;
  }

  private entriesMeeting(
    id: PageId,
    node: NodePage,
    box: Box,
    time: number,
    until: number,
  ): number[] {
    const cache = this.tightener.cacheOf(node);
    const entries: number[] = [];
    let entry = node.nextMeeting(FIRST_ENTRY, box, time, until);
    for (; entry < node.end; entry = node.nextMeeting(entry + NODE_ENTRY_BYTES, box, time, until)) {
      const place = cache?.find(id, entry);
      if (place === undefined || cache?.rectangles.meets(place, box, time, until)) {
        entries.push(entry);
      } else {
        this.counters.dataPagesSkipped++;
      }
    }
    return entries;
  }

  private enqueueNode(queue: MinHeap<Candidate>, id: PageId, point: Point, time: number): void {
    const node = this.nodeOf(this.pages.read(id));
    const cache = this.tightener.cacheOf(node);
    for (const entry of node.entries()) {
      const place = cache?.find(id, entry);
      if (cache && place !== undefined) cache.rectangles.load(place, time, scratch);
      else node.load(entry, time, scratch);
      queue.push({ rank: scratch.squaredDistanceTo(point), id, page: node, entry });
    }
  }

  private nodeOf(bytes: Uint8Array): NodePage {
    this.counters.nodeReads++;
    return new NodePage(bytes);
  }

  private dataOf(bytes: Uint8Array, leafId: PageId, leaf: NodePage, entry: number): DataPage {
    const data = new DataPage(bytes);
    this.counters.dataPageReads++;
    this.tightener.review(leafId, leaf, entry, data, this.header);
    return data;
  }
}

function collect(
  data: DataPage,
  box: Box,
  time: number,
  until: number,
  found: MovingObject[],
): void {
  let entry = data.nextMeeting(FIRST_ENTRY, box, time, until);
  while (entry < data.end) {
    found.push(data.objectOf(entry));
    entry = data.nextMeeting(entry + data.entryBytes(entry), box, time, until);
  }
}
