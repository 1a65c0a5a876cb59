import { mix32 } from '@floatgate/core';
import { ioBufferBytes } from '@floatgate/rows';

/** Hashes do not divide rows quite evenly, so a part is planned to fill only this much. */
const RESIDENT_FILL = 0.97;
const SPILLED_FILL = 0.85;
/** Each costs a few objects outside the budget. More take a second level. */
const MAX_PARTITIONS = 1024;
const BUFFERS_SHARE = 1 / 16;
/** What is left of the resident range each time that its rows turn out not to fit. */
const SHRINK = 0.85;

/** Where a hash falls from 0 up to 1. Each level of partitioning shuffles hashes afresh. */
export function placeOf(hash: number, level: number): number {
  return mix32(hash + Math.imul(level + 1, 0x9e3779b9)) / 2 ** 32;
}

export const RESIDENT = -1;

/**
 * Divides hashes among memory and spill files. The lowest places are resident. Partition 0 takes
 * those that were planned to be and did not fit, and the others share the rest evenly.
 */
export class Partitioning {
  /** With partition 0. */
  readonly count: number;
  readonly bufferBytes: number;
  readonly plannedShare: number;
  private residentShare: number;

  constructor(
    neededBytes: number,
    memoryBytes: number,
    pageBytes: number,
    isHybrid: boolean,
    private readonly level = 0,
  ) {
    const most = Math.min(MAX_PARTITIONS, Math.floor(memoryBytes / pageBytes) - 1);
    const fits = neededBytes <= memoryBytes - ioBufferBytes(memoryBytes / 64, pageBytes);
    const spilledBytes = isHybrid
      ? neededBytes - memoryBytes * (1 - 2 * BUFFERS_SHARE)
      : neededBytes;
    this.count = fits
      ? 1
      : Math.min(most, 1 + Math.max(1, Math.ceil(spilledBytes / (memoryBytes * SPILLED_FILL))));
    const share =
      isHybrid || fits ? Math.min(1 / 64, BUFFERS_SHARE / this.count) : 1 / (this.count + 1);
    this.bufferBytes = ioBufferBytes(memoryBytes * share, pageBytes);
    const tableBytes = isHybrid ? memoryBytes - this.count * this.bufferBytes : 0;
    this.plannedShare = fits ? 1 : (tableBytes * RESIDENT_FILL) / neededBytes;
    this.residentShare = this.plannedShare;
  }

  /** A partition's number, or {@link RESIDENT}. */
  of(hash: number): number {
    const place = placeOf(hash, this.level);
    if (place < this.residentShare) return RESIDENT;
    if (place < this.plannedShare) return 0;
    return (
      1 + Math.floor(((place - this.plannedShare) / (1 - this.plannedShare)) * (this.count - 1))
    );
  }

  /** Moves some resident hashes to partition 0, and in the end all of them. */
  shrink(): void {
    this.residentShare =
      this.residentShare < this.plannedShare / 32 ? 0 : this.residentShare * SHRINK;
  }
}
