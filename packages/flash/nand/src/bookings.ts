const REMEMBERED_BOOKINGS = 128;

/**
 * When a die or a channel is taken. Work that waits for something else is booked far ahead, and
 * later arrivals must be able to use the gap before it, so one "busy until" time is not enough.
 */
export class Bookings {
  /** Disjoint stretches in order of time. */
  private readonly startsUs = new Float64Array(REMEMBERED_BOOKINGS);
  private readonly endsUs = new Float64Array(REMEMBERED_BOOKINGS);
  private count = 0;

  /** Takes the first gap that is long enough, and returns when the work ends. */
  book(earliestUs: number, durationUs: number): number {
    if (durationUs === 0) return earliestUs;
    const startUs = this.firstGap(earliestUs, durationUs);
    this.occupy(startUs, startUs + durationUs);
    return startUs + durationUs;
  }

  firstGap(earliestUs: number, durationUs: number): number {
    const { startsUs, endsUs, count } = this;
    let slot = count;
    while (slot > 0 && endsUs[slot - 1] > earliestUs) slot--;
    let startUs = earliestUs;
    while (slot < count && startsUs[slot] < startUs + durationUs) startUs = endsUs[slot++];
    return startUs;
  }

  /** Marks a stretch as taken, and joins it to any that it touches. */
  occupy(startUs: number, endUs: number): void {
    if (this.count === REMEMBERED_BOOKINGS) this.closeOldGaps();
    const { startsUs, endsUs, count } = this;
    let first = count;
    while (first > 0 && endsUs[first - 1] >= startUs) first--;
    let after = first;
    while (after < count && startsUs[after] <= endUs) after++;
    const joinedStartUs = after > first ? Math.min(startUs, startsUs[first]) : startUs;
    const joinedEndUs = after > first ? Math.max(endUs, endsUs[after - 1]) : endUs;
    if (after < count && after !== first + 1) {
      startsUs.copyWithin(first + 1, after, count);
      endsUs.copyWithin(first + 1, after, count);
    }
    startsUs[first] = joinedStartUs;
    endsUs[first] = joinedEndUs;
    this.count += first + 1 - after;
  }

  /** Merges the older half of the bookings into one, which bounds the memory and the search. */
  private closeOldGaps(): void {
    const half = REMEMBERED_BOOKINGS / 2;
    this.startsUs.copyWithin(1, half + 1);
    this.endsUs.copyWithin(0, half);
    this.count = half;
  }
}
