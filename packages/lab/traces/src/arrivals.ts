/** No trace pauses for a year, so a longer step is a fault of the clock that recorded it. */
const MAX_STEP_US = 365 * 24 * 3600 * 1e6;

/** Turns a trace's times into arrivals that start at 0 and never go back. */
export class Arrivals {
  backwardSteps = 0;
  clockJumps = 0;
  private previousTime: number | undefined;
  private originTime = 0;
  private originUs = 0;
  private latestUs = 0;

  constructor(private readonly unitUs: number) {}

  next(time: number): number {
    const stepUs = (time - (this.previousTime ?? time)) * this.unitUs;
    const hasJumped = Math.abs(stepUs) > MAX_STEP_US;
    if (hasJumped) this.clockJumps++;
    else if (stepUs < 0) this.backwardSteps++;
    if (hasJumped || this.previousTime === undefined) {
      this.originTime = time;
      this.originUs = this.latestUs;
    }
    this.previousTime = time;
    this.latestUs = Math.max(this.latestUs, this.originUs + (time - this.originTime) * this.unitUs);
    return this.latestUs;
  }
}
