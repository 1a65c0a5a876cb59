import {
  crc32,
  ERASED_BYTE,
  FloatgateError,
  isFilledWith,
  readUint16,
  readUint32,
  writeUint16,
  writeUint32,
} from '@floatgate/core';
import type { Chip, Span } from './chip.js';

const ORDINAL_AT = 4;
const LENGTH_AT = 6;
const ORDINALS = 2 ** 16;
const SCAN_SECTORS = 16;

export const SECTOR_HEAD_BYTES = 8;

export function fillSector(sector: Uint8Array, ordinal: number, payload: Uint8Array): Uint8Array {
  writeUint16(sector, ORDINAL_AT, ordinal);
  writeUint16(sector, LENGTH_AT, payload.length);
  sector.set(payload, SECTOR_HEAD_BYTES);
  writeUint32(sector, 0, crc32(sector.subarray(ORDINAL_AT, SECTOR_HEAD_BYTES + payload.length)));
  return sector;
}

/** Undefined if the sector is torn or damaged. */
export function payloadOf(sector: Uint8Array): Uint8Array | undefined {
  const end = SECTOR_HEAD_BYTES + readUint16(sector, LENGTH_AT);
  if (end > sector.length) return undefined;
  const isIntact = crc32(sector.subarray(ORDINAL_AT, end)) === readUint32(sector, 0);
  return isIntact ? sector.subarray(SECTOR_HEAD_BYTES, end) : undefined;
}

export function damaged(what: string): FloatgateError {
  return new FloatgateError('CORRUPT', `${what} is damaged on the chip. Restore a backup.`);
}

/**
 * An append-only run of checksummed sectors, over the ends of one or more blocks. A torn sector
 * stays consumed. Each sector counts the intact ones before it, which tells damage from a tear.
 */
export class SectorChain {
  readonly blocks: number[] = [];
  /** Of the intact sectors. */
  readonly addresses: number[] = [];
  /** Set by `scan` if a sector is missing. The chain then stops before the gap. */
  isDamaged = false;
  private nextAddress = 0;
  private endAddress = 0;

  constructor(
    private readonly chip: Chip,
    private readonly sectorBytes: number,
  ) {}

  get freeSectors(): number {
    return (this.endAddress - this.nextAddress) / this.sectorBytes;
  }

  /** Continues the chain in `block`, from `offsetBytes` to its end. */
  extend(block: number, offsetBytes: number): void {
    this.blocks.push(block);
    this.nextAddress = block * this.chip.blockBytes + offsetBytes;
    this.endAddress = (block + 1) * this.chip.blockBytes;
  }

  /** Continues it in a free block, whose first sector is `head`. */
  grow(head: Uint8Array, keptFree: number): void {
    const block = this.chip.claim(keptFree, (address) => {
      this.chip.program([{ address, data: head }], 'metadata');
    });
    this.extend(block, this.sectorBytes);
  }

  /** Reads what the last block already holds, and puts each payload at its place in `payloads`. */
  scan(payloads: Uint8Array[]): void {
    const { sectorBytes } = this;
    while (this.freeSectors > 0 && !this.isDamaged) {
      const lengthBytes = Math.min(SCAN_SECTORS, this.freeSectors) * sectorBytes;
      const sectors = this.chip.readAt(this.nextAddress, lengthBytes, 'log');
      for (let start = 0; start < lengthBytes && !this.isDamaged; start += sectorBytes) {
        const sector = sectors.subarray(start, start + sectorBytes);
        if (isFilledWith(sector, ERASED_BYTE)) return;
        this.adopt(sector, payloads);
      }
    }
  }

  /** The program that appends `payload`. Report its result to `advance`. */
  prepare(payload: Uint8Array): Span {
    const data = fillSector(new Uint8Array(this.sectorBytes), this.addresses.length, payload);
    return { address: this.nextAddress, data };
  }

  /** Returns whether the sector was stored. A block that fails takes no more. */
  advance(failedBlocks: readonly number[] = []): boolean {
    const isStored = !failedBlocks.includes(this.blocks[this.blocks.length - 1]);
    if (isStored) this.addresses.push(this.nextAddress);
    this.nextAddress = isStored ? this.nextAddress + this.sectorBytes : this.endAddress;
    return isStored;
  }

  private adopt(sector: Uint8Array, payloads: Uint8Array[]): void {
    const payload = payloadOf(sector);
    if (payload) {
      const ordinal = readUint16(sector, ORDINAL_AT);
      // A program that reported failure can still be readable. The next one took its place.
      if ((ordinal + 1) % ORDINALS === this.addresses.length % ORDINALS) this.addresses.pop();
      this.isDamaged = ordinal !== this.addresses.length % ORDINALS;
      if (this.isDamaged) return;
      payloads[this.addresses.push(this.nextAddress) - 1] = payload;
    }
    this.nextAddress += this.sectorBytes;
  }
}
