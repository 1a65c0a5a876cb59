import { compareBytes, type Edit, mix32, type OrderedIndex, Random } from '@floatgate/core';
import {
  type Assembly,
  type AssemblyOptions,
  assembleParts,
  type Costs,
  costsBetween,
} from '@floatgate/lab';

/** Every tree commits this many updates at a time, durably. */
export const COMMIT_UPDATES = 100;
const LOAD_BATCH = 5000;

export interface Mix {
  readonly inserts: number;
  readonly deletes?: number;
  readonly ranges?: number;
}

export function keyOf(number: number): Uint8Array {
  return Uint8Array.of(number >>> 24, number >>> 16, number >>> 8, number);
}

/** An index with keys of four bytes, and the workloads of the papers on buffered trees. */
export class BufferedIndex {
  readonly rig: Assembly<OrderedIndex>;
  private readonly random = new Random(1);
  private readonly value: Uint8Array;
  private pending = new Map<number, Edit>();

  constructor(
    stack: string,
    options: AssemblyOptions,
    private readonly keySpace: number,
    valueBytes: number,
  ) {
    this.rig = assembleParts(stack, { ...options, top: 'OrderedIndex' });
    this.value = new Uint8Array(valueBytes).fill(1);
  }

  /** Evenly spaced keys, in order. */
  load(count: number): this {
    const step = Math.floor(this.keySpace / count);
    for (let start = 0; start < count; start += LOAD_BATCH) {
      const numbers = Array.from({ length: LOAD_BATCH }, (_, at) => (start + at) * step);
      this.rig.top.write(numbers.map((number) => ({ key: keyOf(number), value: this.value })));
    }
    return this;
  }

  /** Inserts the first `count` keys of a fixed random order. */
  insertKnown(count: number): Costs {
    return this.costOf(count, (at) => this.update(this.known(at), this.value));
  }

  searchKnown(count: number): Costs {
    return this.costOf(count, (at) => this.rig.top.get(keyOf(this.known(at))));
  }

  /** Operations on uniform keys. Those that the shares leave over are point searches. */
  run(count: number, { inserts, deletes = 0, ranges = 0 }: Mix): Costs {
    return this.costOf(count, () => {
      const number = this.random.below(this.keySpace);
      const draw = this.random.below(1000) / 1000;
      if (draw < inserts) this.update(number, this.value);
      else if (draw < inserts + deletes) this.update(number, null);
      else if (draw < inserts + deletes + ranges) this.scan(number, 20);
      else this.rig.top.get(keyOf(number));
    });
  }

  /** Ranges that start in the lower half of the keys. */
  scanRanges(count: number, entries: number): Costs {
    return this.costOf(count, () => this.scan(this.random.below(this.keySpace / 2), entries));
  }

  private known(at: number): number {
    return (mix32(at) >>> 0) % this.keySpace;
  }

  private scan(from: number, entries: number): void {
    const cursor = this.rig.top.scan({ from: keyOf(from) });
    for (let seen = 0; seen < entries && cursor.next(); ) seen++;
  }

  private update(number: number, value: Uint8Array | null): void {
    this.pending.set(number, { key: keyOf(number), value });
    if (this.pending.size === COMMIT_UPDATES) this.commit();
  }

  private commit(): void {
    const edits = [...this.pending.values()];
    this.rig.top.write(edits.sort((left, right) => compareBytes(left.key, right.key)));
    this.pending = new Map();
  }

  private costOf(count: number, operation: (at: number) => void): Costs {
    const before = this.rig.costs();
    for (let at = 0; at < count; at++) operation(at);
    this.commit();
    return costsBetween(before, this.rig.costs());
  }
}
