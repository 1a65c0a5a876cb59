/** Something that serves one job at a time, in the order they are given: a bus, a path or a core. */
export class Resource {
  freeAtUs = 0;
  busyUs = 0;
  /** In bytes or in steps. */
  served = 0;

  constructor(private readonly amountPerUs: number) {}

  /** Returns when the job ends. */
  serve(readyUs: number, amount: number): number {
    const durationUs = amount / this.amountPerUs;
    this.served += amount;
    this.busyUs += durationUs;
    this.freeAtUs = Math.max(readyUs, this.freeAtUs) + durationUs;
    return this.freeAtUs;
  }
}
