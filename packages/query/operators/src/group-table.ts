import { fieldAt, fieldEnd, isNullField, roundUp } from '@floatgate/core';
import { type BatchBuilder, copySpan, float64View, int32View, type RowKey } from '@floatgate/rows';
import { type Accumulator, STATE_DOUBLES, type StateMemory } from './aggregates.js';

/** What to aggregate. A partial row is a group's key, and then each accumulator's partial state. */
export interface Grouping {
  readonly inputKey: RowKey;
  readonly partialKey: RowKey;
  readonly accumulators: readonly Accumulator[];
  /** The position of each accumulator's column in the input, or −1 for a count of rows. */
  readonly sources: readonly number[];
}

/** A group is the offset of the next in its bucket and its hash (int32 each), its states and its key. */
const STATES_AT = 8;
const ALIGN_BYTES = 8;
const BYTES_PER_BUCKET = 64;

/** A hash table of groups in one buffer: the buckets, and after them whatever is claimed. */
export class GroupTable implements StateMemory {
  bytes: Uint8Array;
  doubles: Float64Array;
  groupCount = 0;
  private words: Int32Array;
  private end = 0;
  private readonly bucketCount: number;
  private readonly keyAt: number;
  private readonly fieldKeepers: number;

  /** @param onFull Must take the groups, which are then dropped. */
  constructor(
    memory: Uint8Array,
    private readonly grouping: Grouping,
    private readonly onFull: (table: GroupTable) => void,
  ) {
    const { accumulators, partialKey } = grouping;
    this.bytes = memory.length < BYTES_PER_BUCKET ? new Uint8Array(BYTES_PER_BUCKET) : memory;
    this.doubles = float64View(this.bytes);
    this.words = int32View(this.bytes);
    const buckets = partialKey.positions.length > 0 ? this.bytes.length / BYTES_PER_BUCKET : 1;
    this.bucketCount = 2 ** Math.floor(Math.log2(buckets));
    this.keyAt = STATES_AT + 8 * STATE_DOUBLES * accumulators.length;
    this.fieldKeepers = accumulators.filter(({ keepsFields }) => keepsFields).length;
    this.clear();
  }

  addRow(bytes: Uint8Array, start: number, end: number): void {
    const { inputKey, accumulators, sources } = this.grouping;
    let state = this.statesOf(this.groupFor(inputKey, bytes, start, end));
    for (let at = 0; at < accumulators.length; at++, state += STATE_DOUBLES) {
      const field = fieldAt(bytes, start, sources[at]);
      if (sources[at] < 0 || !isNullField(bytes, field))
        accumulators[at].add(this, state, bytes, field);
    }
  }

  addPartial(bytes: Uint8Array, start: number, end: number): void {
    const { partialKey, accumulators } = this.grouping;
    let state = this.statesOf(this.groupFor(partialKey, bytes, start, end));
    let field = fieldAt(bytes, start, partialKey.positions.length);
    for (let at = 0; at < accumulators.length; at++, state += STATE_DOUBLES)
      field = accumulators[at].combine(this, state, bytes, field);
  }

  /** Adds the group of a query without keys, which has a result even if no row comes. */
  addOnlyGroup(): void {
    this.groupFor(this.grouping.partialKey, this.bytes, 0, 0);
  }

  hasGroupOf(bytes: Uint8Array, partial: number): boolean {
    const key = this.grouping.partialKey;
    return this.find(key.hash(bytes, partial), key, bytes, partial) !== 0;
  }

  /** The group after this one, or the first after 0. Returns 0 at the end. */
  after(group: number): number {
    const { words, bucketCount } = this;
    let next = group === 0 ? 0 : words[group / 4];
    let bucket = group === 0 ? 0 : (words[group / 4 + 1] & (bucketCount - 1)) + 1;
    while (next === 0 && bucket < bucketCount) next = words[bucket++];
    return next;
  }

  write(group: number, form: 'partial' | 'result', output: BatchBuilder): void {
    const { partialKey, accumulators } = this.grouping;
    const key = group + this.keyAt;
    output.addPacked(this.bytes, key, fieldAt(this.bytes, key, partialKey.positions.length));
    let state = this.statesOf(group);
    for (let at = 0; at < accumulators.length; at++, state += STATE_DOUBLES) {
      if (form === 'partial') accumulators[at].writePartial(this, state, output);
      else accumulators[at].writeResult(this, state, output);
    }
    output.endRow();
  }

  clear(): void {
    this.words.fill(0, 0, this.bucketCount);
    this.end = 4 * this.bucketCount;
    this.groupCount = 0;
  }

  claim(lengthBytes: number): number {
    this.end += lengthBytes;
    return this.end - lengthBytes;
  }

  private statesOf(group: number): number {
    return (group + STATES_AT) / 8;
  }

  /** Finds or adds the row's group, with room for whatever the row may make it claim. */
  private groupFor(key: RowKey, bytes: Uint8Array, start: number, end: number): number {
    const hash = key.hash(bytes, start);
    let group = this.find(hash, key, bytes, start);
    const claimBytes = 2 * this.fieldKeepers * (end - start);
    const newBytes = ALIGN_BYTES + this.keyAt + end - start + claimBytes;
    if (this.end + (group ? claimBytes : newBytes) > this.bytes.length) {
      if (this.groupCount > (group ? 1 : 0)) {
        this.onFull(this);
        this.clear();
        group = 0;
      }
      if (this.end + newBytes > this.bytes.length) this.grow(this.end + 2 * newBytes);
    }
    return group || this.addGroup(hash, key, bytes, start);
  }

  private find(hash: number, key: RowKey, bytes: Uint8Array, row: number): number {
    const { words, keyAt } = this;
    const { partialKey } = this.grouping;
    let group = words[hash & (this.bucketCount - 1)];
    for (; group !== 0; group = words[group / 4]) {
      if (words[group / 4 + 1] !== hash) continue;
      if (key.equals(bytes, row, partialKey, this.bytes, group + keyAt)) break;
    }
    return group;
  }

  private addGroup(hash: number, key: RowKey, bytes: Uint8Array, row: number): number {
    const group = roundUp(this.end, ALIGN_BYTES);
    const bucket = hash & (this.bucketCount - 1);
    this.words[group / 4] = this.words[bucket];
    this.words[group / 4 + 1] = hash;
    this.words[bucket] = group;
    this.end = group + this.keyAt;
    for (let at = this.statesOf(group); at < this.end / 8; at++) this.doubles[at] = 0;
    for (const position of key.positions) {
      const field = fieldAt(bytes, row, position);
      this.end = copySpan(bytes, field, fieldEnd(bytes, field), this.bytes, this.end);
    }
    this.groupCount++;
    return group;
  }

  /** Only for a single group that is larger than the table. */
  private grow(lengthBytes: number): void {
    const larger = new Uint8Array(lengthBytes);
    larger.set(this.bytes.subarray(0, this.end));
    this.bytes = larger;
    this.doubles = float64View(larger);
    this.words = int32View(larger);
  }
}
