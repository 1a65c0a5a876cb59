import { type Ranges, RangeUnion } from './ranges.js';
import type { SurveyedTrace } from './survey.js';

/** The bytes that a trace reads or writes. Trims are left out: one may cover a whole disk. */
export function footprintOf(trace: SurveyedTrace): Ranges {
  const union = new RangeUnion();
  trace.forEach(({ kind, offsetBytes, lengthBytes }) => {
    if (kind === 'read' || kind === 'write') union.add(offsetBytes, offsetBytes + lengthBytes);
  });
  return union.ranges();
}

/**
 * Closes the gaps in a sparse trace by taking out every unit that it never touches. Order, offsets
 * within a unit and overwrites all stay as they were, and no two addresses meet, as they would
 * under a modulus.
 */
export class Folding {
  readonly sizeBytes: number;
  private readonly units: Ranges;
  /** For each range, how many touched units lie below it. */
  private readonly unitsBelow: Float64Array;

  constructor(
    footprint: Ranges,
    readonly unitBytes: number,
  ) {
    this.units = new RangeUnion().addUnits(footprint, unitBytes).ranges();
    const { starts, ends } = this.units;
    this.unitsBelow = new Float64Array(starts.length);
    let total = 0;
    for (let index = 0; index < starts.length; index++) {
      this.unitsBelow[index] = total;
      total += ends[index] - starts[index];
    }
    this.sizeBytes = total * unitBytes;
  }

  /** An address in a gap goes to where the gap was. */
  fold(offsetBytes: number): number {
    const { starts, ends } = this.units;
    const unit = Math.floor(offsetBytes / this.unitBytes);
    let low = 0;
    for (let high = starts.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (starts[middle] <= unit) low = middle + 1;
      else high = middle;
    }
    if (low === 0) return 0;
    const range = low - 1;
    const within =
      Math.min(offsetBytes, ends[range] * this.unitBytes) - starts[range] * this.unitBytes;
    return this.unitsBelow[range] * this.unitBytes + within;
  }
}
