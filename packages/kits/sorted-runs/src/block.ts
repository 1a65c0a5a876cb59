import { hashKey } from '@floatgate/bloom';
import {
  crc32,
  KIB,
  readUint16,
  readUint32,
  roundUp,
  writeUint16,
  writeUint32,
} from '@floatgate/core';
import { type Entry, NO_BYTES, partitionPoint } from './entry.js';

const CRC_BYTES = 4;
/** The entry count, then the checksum. */
const TRAILER_BYTES = 2 + CRC_BYTES;
/** For each entry: its offset, and one byte of its key's hash. */
const SLOT_BYTES = 3;
/** Offsets have 16 bits, so no entry can start past this. */
const MAX_OFFSET = 64 * KIB - 1;

const fingerprintOf = (hash: number): number => hash >>> 24;

/** A movable view of sorted entries in one or more whole pages. It is searched where it lies. */
export class Block {
  count = 0;
  private bytes = NO_BYTES;
  private start = 0;
  private offsetsAt = 0;

  /** The checksum that the block carries, or undefined if its bytes do not match that. */
  static checksumOf(block: Uint8Array): number | undefined {
    const crcAt = block.length - CRC_BYTES;
    const crc = readUint32(block, crcAt);
    return crc === crc32(block.subarray(0, crcAt)) ? crc : undefined;
  }

  moveTo(bytes: Uint8Array, start = 0, end: number = bytes.length): this {
    this.bytes = bytes;
    this.start = start;
    this.count = readUint16(bytes, end - TRAILER_BYTES);
    this.offsetsAt = end - TRAILER_BYTES - this.count * SLOT_BYTES;
    return this;
  }

  /** Points `entry` at the entry in this position. */
  read(position: number, entry: Entry): Entry {
    const offset = readUint16(this.bytes, this.offsetsAt + 2 * position);
    return entry.moveTo(this.bytes, this.start + offset);
  }

  /** Looks through the fingerprints, which lie together, so it seldom touches another entry. */
  find(key: Uint8Array, hash: number, entry: Entry): Entry | undefined {
    const { bytes, count } = this;
    const fingerprint = fingerprintOf(hash);
    const fingerprintsAt = this.offsetsAt + 2 * count;
    for (let position = 0; position < count; position++) {
      if (bytes[fingerprintsAt + position] !== fingerprint) continue;
      if (this.read(position, entry).compareKey(key) === 0) return entry;
    }
    return undefined;
  }

  /** How many entries have a lesser key. It moves `scratch`. */
  countBelow(key: Uint8Array, scratch: Entry): number {
    return partitionPoint(this.count, (at) => this.read(at, scratch).compareKey(key) < 0);
  }
}

/** Fills blocks one at a time with entries that ascend. */
export class BlockBuilder {
  count = 0;
  private bytes: Uint8Array;
  private usedBytes = 0;
  private blockBytes: number;
  private readonly offsets: number[] = [];
  private readonly fingerprints: number[] = [];

  constructor(private readonly pageBytes: number) {
    this.bytes = new Uint8Array(pageBytes);
    this.blockBytes = pageBytes;
  }

  /** Whether to add the entry here. A block takes more pages rather than waste an eighth. */
  accepts(entry: Entry): boolean {
    if (this.count === 0) return true;
    if (this.usedBytes > MAX_OFFSET) return false;
    const roomBytes = this.blockBytes - this.bytesWith(0) + SLOT_BYTES;
    return entry.end - entry.start + SLOT_BYTES <= roomBytes || roomBytes > this.blockBytes / 8;
  }

  add(entry: Entry, hash: number = hashKey(entry.bytes, entry.keyOffset, entry.keyLength)): void {
    const entryBytes = entry.end - entry.start;
    if (this.bytesWith(entryBytes) > this.blockBytes) this.grow(this.bytesWith(entryBytes));
    this.bytes.set(entry.bytes.subarray(entry.start, entry.end), this.usedBytes);
    this.offsets[this.count] = this.usedBytes;
    this.fingerprints[this.count++] = fingerprintOf(hash);
    this.usedBytes += entryBytes;
  }

  /** Points `entry` at the one added last. */
  last(entry: Entry): Entry {
    return entry.moveTo(this.bytes, this.offsets[this.count - 1]);
  }

  /** Seals the block and starts the next. The pages are lent until the next `add`. */
  finish(): Uint8Array {
    const { bytes, count, blockBytes } = this;
    const offsetsAt = blockBytes - TRAILER_BYTES - count * SLOT_BYTES;
    bytes.fill(0, this.usedBytes, offsetsAt);
    for (let position = 0; position < count; position++) {
      writeUint16(bytes, offsetsAt + 2 * position, this.offsets[position]);
      bytes[offsetsAt + 2 * count + position] = this.fingerprints[position];
    }
    writeUint16(bytes, blockBytes - TRAILER_BYTES, count);
    writeUint32(bytes, blockBytes - CRC_BYTES, crc32(bytes.subarray(0, blockBytes - CRC_BYTES)));
    this.count = this.usedBytes = 0;
    this.blockBytes = this.pageBytes;
    return bytes.subarray(0, blockBytes);
  }

  private bytesWith(entryBytes: number): number {
    return this.usedBytes + entryBytes + (this.count + 1) * SLOT_BYTES + TRAILER_BYTES;
  }

  private grow(neededBytes: number): void {
    this.blockBytes = roundUp(neededBytes, this.pageBytes);
    if (this.blockBytes <= this.bytes.length) return;
    const grown = new Uint8Array(this.blockBytes);
    grown.set(this.bytes);
    this.bytes = grown;
  }
}
