import { FloatgateError } from '@floatgate/core';

/** The shares of a workload's operations. Only their proportions matter. */
export interface WorkloadMix {
  readonly searches?: number;
  readonly inserts?: number;
  /** Each counts as a search and an insert. Count a blind delete or overwrite as an insert. */
  readonly deletes?: number;
  /** Each counts as a search and two inserts. */
  readonly updates?: number;
}

export interface CostInputs {
  readonly mix: WorkloadMix;
  readonly dataBytes: number;
  readonly entryBytes: number;
  readonly headBytes: number;
  readonly cacheBytes: number;
  /** The paper's f. */
  readonly fencesPerPage: number;
  readonly pageReadUs: number;
  /** In large sequential requests. */
  readonly readUsPerByte: number;
  readonly writeUsPerByte: number;
}

export interface CostEstimate {
  readonly runs: number;
  readonly searchUs: number;
  readonly insertUs: number;
  /** The mean over the mix's searches and inserts. */
  readonly meanUs: number;
}

/** The paper's Equation 11: the share of searches, once deletes and updates are taken apart. */
export function searchShareOf(mix: WorkloadMix): number {
  const { searches = 0, inserts = 0, deletes = 0, updates = 0 } = mix;
  const total = searches + inserts + 2 * deletes + 3 * updates;
  if (Math.min(searches, inserts, deletes, updates) >= 0 && total > 0 && Number.isFinite(total)) {
    return (searches + deletes + updates) / total;
  }
  throw new FloatgateError(
    'INVALID_ARGUMENT',
    'The shares of a mix must be finite numbers of at least 0, and one must be above 0.',
  );
}

/** What a search and an insert cost when each level is `ratio` times the one above. */
export function estimateCosts(inputs: CostInputs, ratio: number): CostEstimate {
  const { dataBytes, headBytes, cacheBytes } = inputs;
  let runs = 1;
  while (headBytes * ratio ** runs < dataBytes) runs++;
  // Equation 10: the cache holds the top levels, and all of a tree that is smaller than it.
  const cachedRuns = Math.log(Math.max(1, cacheBytes / headBytes)) / Math.log(ratio);
  const missedRuns = cacheBytes >= dataBytes ? 0 : Math.max(0, runs - cachedRuns);
  const searchUs = missedRuns * inputs.pageReadUs;
  const insertUs = insertCostUs(inputs, ratio, runs);
  const share = searchShareOf(inputs.mix);
  return { runs, searchUs, insertUs, meanUs: share * searchUs + (1 - share) * insertUs };
}

/** The cheapest ratio, of those whose fences take at most half of a level. */
export function chooseRatio(inputs: CostInputs): number {
  let best = { ratio: 2, meanUs: Number.POSITIVE_INFINITY };
  for (let ratio = 2; ratio <= inputs.fencesPerPage / 2; ratio++) {
    const { meanUs, runs } = estimateCosts(inputs, ratio);
    if (meanUs < best.meanUs) best = { ratio, meanUs };
    if (runs === 1) break;
  }
  return best.ratio;
}

/**
 * The paper's Algorithm 5: plays the merges from one merge into the last run to the next. Each
 * period of a level repeats those of the level above, so one period of each is enough.
 */
function insertCostUs(inputs: CostInputs, ratio: number, runs: number): number {
  const { dataBytes, headBytes, fencesPerPage, readUsPerByte, writeUsPerByte } = inputs;
  const capacityOf = (level: number): number => Math.min(dataBytes, headBytes * ratio ** level);
  const fenceBytesOf = (level: number): number => capacityOf(level + 1) / fencesPerPage;
  const rewriteUsPerByte = readUsPerByte + writeUsPerByte;
  // What arrives at the next level at once, and the merging that it has cost by then.
  let arrivingBytes = Math.max(headBytes / 2, headBytes - fenceBytesOf(0));
  let spentUs = 0;
  for (let level = 1; level < runs; level++) {
    const [stepBytes, stepUs] = [arrivingBytes, spentUs];
    const fenceBytes = fenceBytesOf(level);
    while (arrivingBytes + fenceBytes <= capacityOf(level)) {
      spentUs += stepUs + (arrivingBytes + fenceBytes) * rewriteUsPerByte;
      arrivingBytes += stepBytes;
    }
  }
  return ((spentUs + dataBytes * rewriteUsPerByte) / arrivingBytes) * inputs.entryBytes;
}
