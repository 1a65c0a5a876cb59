/** Logical reads of some pages, and how many of them missed the buffer pool. */
class Tally {
  reads = 0;
  misses = 0;

  decay(factor: number): void {
    this.reads *= factor;
    this.misses *= factor;
  }

  /** With one more miss at the `prior` rate, which is thus the answer when there is no evidence. */
  missRate(prior: number): number {
    return (this.misses + 1) / (this.reads + 1 / prior);
  }
}

/** Measures α: the pool's miss rate for pages on the SSD, over its miss rate for the others. */
export class Expansion {
  /** It changes only between rounds, when every resident is ranked again. */
  factor = 1;
  private readonly on = new Tally();
  private readonly off = new Tally();

  countRead(isResident: boolean, isMiss: boolean): void {
    const tally = isResident ? this.on : this.off;
    tally.reads++;
    if (isMiss) tally.misses++;
  }

  endRound(decay: number): void {
    const { on, off } = this;
    const pooled = (on.misses + off.misses + 1) / (on.reads + off.reads + 1);
    this.factor = on.missRate(pooled) / off.missRate(pooled);
    on.decay(decay);
    off.decay(decay);
  }
}
