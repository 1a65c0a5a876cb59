import {
  compareBytes,
  type Edit,
  FloatgateError,
  mix32,
  type OrderedIndex,
  Random,
} from '@floatgate/core';
import { type Assembly, type AssemblyOptions, assembleParts } from '@floatgate/lab';

const LOAD_BATCH = 20_000;

function keyOf(number: number): Uint8Array {
  return Uint8Array.of(number >>> 24, number >>> 16, number >>> 8, number);
}

/** An index of uniform 4-byte keys, as the FD-tree and BSMVBT papers use. */
export class RandomEntries {
  readonly rig: Assembly<OrderedIndex>;
  private readonly value: Uint8Array;
  private readonly random = new Random(1);
  /** Entry number n has the key `mix32(n)`. Those from `first` up to `end` are present. */
  private first = 0;
  private end = 0;

  constructor(stack: string, entryBytes: number, options: AssemblyOptions) {
    this.rig = assembleParts(stack, { ...options, top: 'OrderedIndex' });
    this.value = new Uint8Array(entryBytes - 4).fill(1);
  }

  /** Fills an empty index in key order, which is how each tree loads fastest. */
  load(count: number): this {
    const numbers = Uint32Array.from({ length: count }, (_, number) => mix32(number)).sort();
    for (let start = 0; start < count; start += LOAD_BATCH) {
      const batch = numbers.subarray(start, start + LOAD_BATCH);
      this.rig.top.write(
        Array.from(batch, (number) => ({ key: keyOf(number), value: this.value })),
      );
    }
    this.end = count;
    return this;
  }

  /** One durable write of new entries, and of deletes of the oldest. */
  commit(inserts: number, deletes = 0): void {
    const edits: Edit[] = [];
    const add = (number: number, value: Uint8Array | null): number =>
      edits.push({ key: keyOf(mix32(number)), value });
    for (let count = 0; count < deletes; count++) add(this.first++, null);
    for (let count = 0; count < inserts; count++) add(this.end++, this.value);
    this.rig.top.write(edits.sort((left, right) => compareBytes(left.key, right.key)));
  }

  search(count: number): void {
    for (let done = 0; done < count; done++) {
      const number = this.random.between(this.first, this.end - 1);
      if (!this.rig.top.get(keyOf(mix32(number))))
        throw new FloatgateError('CHECK_FAILED', `Entry ${number} was lost.`);
    }
  }

  /** The simulated time of each of `rounds` calls. */
  timeUs(rounds: number, round: () => void): { mean: number; worst: number } {
    const { clock } = this.rig;
    const startUs = clock.nowUs;
    let worst = 0;
    for (let done = 0; done < rounds; done++) {
      const beforeUs = clock.nowUs;
      round();
      worst = Math.max(worst, clock.nowUs - beforeUs);
    }
    return { mean: (clock.nowUs - startUs) / rounds, worst };
  }
}
