import { FloatgateError } from '@floatgate/core';

const ALIGN_BYTES = 8;

/**
 * An operator's whole budget as one allocation, from which every buffer is cut. That makes the
 * budget true by construction, and leaves the garbage collector nothing to be late with.
 */
export class Arena {
  private usedBytes = 0;

  constructor(private readonly memory: Uint8Array) {}

  get freeBytes(): number {
    return this.memory.length - this.usedBytes;
  }

  /** Aligned for any typed array, and rounded down to keep it so. The contents are undefined. */
  take(bytes: number): Uint8Array {
    const length = Math.floor(bytes / ALIGN_BYTES) * ALIGN_BYTES;
    if (length > this.freeBytes) {
      throw new FloatgateError(
        'INVALID_ARGUMENT',
        `A buffer of ${length} bytes does not fit in the ${this.freeBytes} that are left. Raise memoryBytes.`,
      );
    }
    this.usedBytes += length;
    return this.memory.subarray(this.usedBytes - length, this.usedBytes);
  }

  takeRest(): Uint8Array {
    return this.take(this.freeBytes);
  }

  /** The free part, as an arena for one phase of the work. The next phase gets the same bytes. */
  phase(): Arena {
    return new Arena(this.memory.subarray(this.usedBytes));
  }
}

export function int32View(bytes: Uint8Array): Int32Array {
  return new Int32Array(bytes.buffer, bytes.byteOffset, Math.floor(bytes.length / 4));
}

export function float64View(bytes: Uint8Array): Float64Array {
  return new Float64Array(bytes.buffer, bytes.byteOffset, Math.floor(bytes.length / 8));
}
