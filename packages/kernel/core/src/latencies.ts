/** In microseconds. The mean and the maximum are exact; a percentile is within 0.2%. */
export interface LatencySummary {
  readonly count: number;
  readonly mean: number;
  readonly p50: number;
  readonly p90: number;
  readonly p99: number;
  readonly p999: number;
  readonly max: number;
}

/** Each bucket is 0.2% wider than the last, so these reach past ten years. */
const BUCKETS_PER_E = 500;
const BUCKETS = 34 * BUCKETS_PER_E;

/** A histogram, so that memory does not grow with the run. */
export class Latencies {
  private readonly counts = new Float64Array(BUCKETS);
  private readonly sumsUs = new Float64Array(BUCKETS);
  private maxUs = 0;

  add(latencyUs: number): void {
    const bucket = Math.min(BUCKETS - 1, Math.floor(Math.log(1 + latencyUs) * BUCKETS_PER_E));
    this.counts[bucket]++;
    this.sumsUs[bucket] += latencyUs;
    if (latencyUs > this.maxUs) this.maxUs = latencyUs;
  }

  /** Null if there were no requests. */
  summary(): LatencySummary | null {
    const count = sum(this.counts);
    if (count === 0) return null;
    const at = (share: number): number => this.atRank(Math.ceil(share * count));
    const mean = sum(this.sumsUs) / count;
    return {
      count,
      mean,
      p50: at(0.5),
      p90: at(0.9),
      p99: at(0.99),
      p999: at(0.999),
      max: this.maxUs,
    };
  }

  /** The latency that `share` of the requests did not exceed. NaN if there were none. */
  percentile(share: number): number {
    const count = sum(this.counts);
    if (count === 0) return Number.NaN;
    return this.atRank(Math.min(count, Math.max(1, Math.ceil(share * count))));
  }

  private atRank(rank: number): number {
    let bucket = 0;
    for (let seen = this.counts[0]; seen < rank; seen += this.counts[bucket]) bucket++;
    return Math.min(this.maxUs, this.sumsUs[bucket] / this.counts[bucket]);
  }
}

const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
