import type { EvictionPolicy } from '@floatgate/buffer-pool';

export interface Gd2lOptions {
  /** What it costs to read a page back from each device, in any one unit. */
  readonly costs: { readonly ssdRead: number; readonly hddRead: number };
  /** Asked when a page enters the pool, and when it is said to have moved. */
  isResident(id: number): boolean;
}

export interface Gd2lPolicy extends EvictionPolicy {
  /** Says that a page has entered or left the SSD. If it is in the pool, this counts as a use. */
  residencyChanged(id: number): void;
  /** The ids of the next `count` victims if nothing is used meanwhile: where a cleaner looks. */
  coldest(count: number): number[];
}

/**
 * GreedyDual for two reload costs. A use sets a page's priority H to L plus its cost, and an eviction
 * raises L to the victim's H. L never falls, so among pages of one cost LRU order is the order of H,
 * and two queues do the work of a heap in constant time.
 */
export function gd2lPolicy(options: Gd2lOptions): Gd2lPolicy {
  return new Gd2l(options);
}

// Each queue is a ring through a sentinel node. The node of a slot follows the two sentinels.
const SSD_QUEUE = 0;
const HDD_QUEUE = 1;
const FIRST_NODE = 2;

class Gd2l implements Gd2lPolicy {
  private inflation = 0;
  private readonly newer = [SSD_QUEUE, HDD_QUEUE];
  private readonly older = [SSD_QUEUE, HDD_QUEUE];
  private readonly queues = [SSD_QUEUE, HDD_QUEUE];
  /** A sentinel's is infinite, so an empty queue never has the colder end. */
  private readonly priorities = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  private readonly ids = [0, 0];
  private readonly nodeOfId = new Map<number, number>();

  constructor(private readonly options: Gd2lOptions) {}

  admit(slot: number, id: number): void {
    const node = FIRST_NODE + slot;
    this.ids[node] = id;
    this.nodeOfId.set(id, node);
    this.append(node, this.queueFor(id));
  }

  touch(slot: number): void {
    const node = FIRST_NODE + slot;
    this.unlink(node);
    this.append(node, this.queues[node]);
  }

  remove(slot: number): void {
    this.unlink(FIRST_NODE + slot);
    this.nodeOfId.delete(this.ids[FIRST_NODE + slot]);
  }

  victim(): number {
    const node = this.colder(this.newer[SSD_QUEUE], this.newer[HDD_QUEUE]);
    this.inflation = this.priorities[node];
    return node - FIRST_NODE;
  }

  residencyChanged(id: number): void {
    const node = this.nodeOfId.get(id);
    if (node === undefined || this.queueFor(id) === this.queues[node]) return;
    this.unlink(node);
    this.append(node, this.queueFor(id));
  }

  coldest(count: number): number[] {
    const ids: number[] = [];
    const ends = [this.newer[SSD_QUEUE], this.newer[HDD_QUEUE]];
    while (ids.length < Math.min(count, this.nodeOfId.size)) {
      const node = this.colder(ends[SSD_QUEUE], ends[HDD_QUEUE]);
      ids.push(this.ids[node]);
      ends[this.queues[node]] = this.newer[node];
    }
    return ids;
  }

  private colder(onSsd: number, onHdd: number): number {
    return this.priorities[onSsd] <= this.priorities[onHdd] ? onSsd : onHdd;
  }

  private queueFor(id: number): number {
    return this.options.isResident(id) ? SSD_QUEUE : HDD_QUEUE;
  }

  private append(node: number, queue: number): void {
    const { ssdRead, hddRead } = this.options.costs;
    const newest = this.older[queue];
    this.queues[node] = queue;
    this.priorities[node] = this.inflation + (queue === SSD_QUEUE ? ssdRead : hddRead);
    this.older[node] = newest;
    this.newer[node] = queue;
    this.newer[newest] = node;
    this.older[queue] = node;
  }

  private unlink(node: number): void {
    this.newer[this.older[node]] = this.newer[node];
    this.older[this.newer[node]] = this.older[node];
  }
}
