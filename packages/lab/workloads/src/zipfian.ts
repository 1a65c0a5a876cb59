import type { Random } from '@floatgate/core';

/** YCSB's skew. */
const THETA = 0.99;

/**
 * Ranks from 0, the most popular, by the method of Gray and others, "Quickly Generating
 * Billion-Record Synthetic Databases" (SIGMOD 1994). The number of items may grow between draws.
 */
export class Zipfian {
  private items = 0;
  private zeta = 0;

  constructor(private readonly random: Random) {}

  below(items: number): number {
    while (this.items < items) this.zeta += (++this.items) ** -THETA;
    const zetaOfTwo = 1 + 2 ** -THETA;
    const fraction = this.random.fraction();
    if (fraction * this.zeta < 1) return 0;
    if (fraction * this.zeta < zetaOfTwo) return 1;
    const eta = (1 - (2 / items) ** (1 - THETA)) / (1 - zetaOfTwo / this.zeta);
    return Math.min(items - 1, Math.floor(items * (eta * fraction - eta + 1) ** (1 / (1 - THETA))));
  }
}
