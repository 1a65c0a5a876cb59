const INITIAL_RANGES = 4096;

/** Disjoint ranges in rising order: range i runs from `starts[i]` up to `ends[i]`. */
export interface Ranges {
  readonly starts: Float64Array;
  readonly ends: Float64Array;
}

/** The union of many ranges. Its memory follows the size of the union, not the number added. */
export class RangeUnion {
  private starts = new Float64Array(INITIAL_RANGES);
  private ends = new Float64Array(INITIAL_RANGES);
  private count = 0;

  add(start: number, end: number): void {
    if (this.count === this.starts.length) this.makeRoom();
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
  }

  /** Adds each range, widened to whole units and counted in them. */
  addUnits({ starts, ends }: Ranges, unit: number): this {
    for (let index = 0; index < starts.length; index++) {
      this.add(Math.floor(starts[index] / unit), Math.ceil(ends[index] / unit));
    }
    return this;
  }

  /** A union does not depend on which start goes with which end, so each list sorts alone. */
  ranges(): Ranges {
    const starts = this.starts.subarray(0, this.count).sort();
    const ends = this.ends.subarray(0, this.count).sort();
    let merged = 0;
    for (let index = 0; index < starts.length; index++) {
      if (merged === 0 || starts[index] > ends[merged - 1]) starts[merged++] = starts[index];
      ends[merged - 1] = ends[index];
    }
    this.count = merged;
    return { starts: starts.subarray(0, merged), ends: ends.subarray(0, merged) };
  }

  private makeRoom(): void {
    const { starts, ends } = this.ranges();
    const length = Math.max(INITIAL_RANGES, 8 * starts.length);
    this.starts = new Float64Array(length);
    this.ends = new Float64Array(length);
    this.starts.set(starts);
    this.ends.set(ends);
  }
}
