import { compareBytes, mix32, readUint32 } from '../../../../packages/kernel/core/src/index.js';
import { wrongResult } from '../suite.js';

export const KEY_BYTES = 16;
export const VALUE_BYTES = 100;
const RECORD_BYTES = KEY_BYTES + VALUE_BYTES;
const VALUE_WORDS = VALUE_BYTES / 4;
const SLAB_RECORDS = 1000;

export type Entry = readonly [key: Uint8Array, value: Uint8Array];

function fillKey(id: number, words: Uint32Array, at: number): void {
  words[at] = mix32(id);
  words[at + 1] = mix32(words[at] + 1);
  words[at + 2] = mix32(words[at] + 2);
  words[at + 3] = words[at + 2] ^ id;
}

const idOf = (key: Uint8Array): number => (readUint32(key, 8) ^ readUint32(key, 12)) >>> 0;
const valueWord = (seed: number, index: number): number =>
  mix32(seed + Math.imul(index, 0x9e3779b9));

/**
 * Hashed keys and incompressible values, computed from a record's number and version. It knows
 * what a store must hold without keeping a copy, which would swamp the figure for peak memory.
 */
export class Records {
  /** Records are numbered from 0 up to this. */
  count = 0;
  private readonly versions: Uint16Array;
  private readonly keyWords = new Uint32Array(KEY_BYTES / 4);
  private readonly keyBytes = Buffer.from(this.keyWords.buffer);
  private lastKey: Uint8Array = new Uint8Array(0);
  private slab = new Uint32Array(0);
  private slabUsedBytes = 0;

  constructor(maxCount: number) {
    this.versions = new Uint16Array(maxCount);
  }

  /** Valid until the next call. */
  key(id: number): Uint8Array {
    fillKey(id, this.keyWords, 0);
    return this.keyBytes;
  }

  insert(): Entry {
    const entry = this.entry(this.count++);
    if (compareBytes(entry[0], this.lastKey) > 0) this.lastKey = entry[0];
    return entry;
  }

  isLastKey(key: Uint8Array): boolean {
    return compareBytes(key, this.lastKey) === 0;
  }

  update(id: number): Entry {
    this.versions[id]++;
    return this.entry(id);
  }

  /** Cheap enough for a timed loop: checks the length and both ends. */
  spotCheck(id: number, value: Uint8Array | undefined): void {
    this.checkWords(id, value, VALUE_WORDS - 1);
  }

  /** Returns a visitor that checks a scan's order and, with `everyByte`, all of each record. */
  scanChecker(everyByte: boolean): (key: Uint8Array, value: Uint8Array) => void {
    let previous: Uint8Array = new Uint8Array(0);
    return (key, value) => {
      const id = idOf(key);
      if (compareBytes(previous, key) >= 0) throw wrongResult('a scan is out of order');
      if (id >= this.count || (everyByte && compareBytes(key, this.key(id)) !== 0)) {
        throw wrongResult('a scan found a key that was never written');
      }
      this.checkWords(id, value, everyByte ? 1 : VALUE_WORDS - 1);
      previous = key;
    };
  }

  private checkWords(id: number, value: Uint8Array | undefined, step: number): void {
    if (value?.length !== VALUE_BYTES) throw wrongResult(`record ${id} is missing or cut`);
    const seed = this.seedOf(id);
    for (let index = 0; index < VALUE_WORDS; index += step) {
      if (readUint32(value, 4 * index) === valueWord(seed, index)) continue;
      throw wrongResult(`record ${id} has a stale or damaged value`);
    }
  }

  private seedOf(id: number): number {
    return mix32(mix32(~id) + this.versions[id]);
  }

  /** The bytes are never used again, so a store may keep them. */
  private entry(id: number): Entry {
    if (this.slabUsedBytes === this.slab.byteLength) {
      this.slab = new Uint32Array((SLAB_RECORDS * RECORD_BYTES) / 4);
      this.slabUsedBytes = 0;
    }
    const { slab, slabUsedBytes: keyStart } = this;
    const valueStart = keyStart + KEY_BYTES;
    const seed = this.seedOf(id);
    fillKey(id, slab, keyStart >> 2);
    for (let index = 0; index < VALUE_WORDS; index++) {
      slab[(valueStart >> 2) + index] = valueWord(seed, index);
    }
    this.slabUsedBytes += RECORD_BYTES;
    return [
      Buffer.from(slab.buffer, keyStart, KEY_BYTES),
      Buffer.from(slab.buffer, valueStart, VALUE_BYTES),
    ];
  }
}
