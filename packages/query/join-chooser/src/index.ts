import {
  type DeviceTraits,
  FloatgateError,
  KIB,
  type LinearCost,
  MIB,
  type Relation,
} from '@floatgate/core';
import type { JoinAlgorithm, JoinEstimate, JoinQuery } from '@floatgate/join-kit';

export interface ChooserOptions {
  /** What a write counts for beyond its time, since it also wears the device. Default 1: nothing. */
  readonly writePenalty?: number;
}

export interface Candidate {
  readonly algorithm: JoinAlgorithm;
  readonly plan: string;
  /** From the inputs and from temporary space. */
  readonly readBytes: number;
  readonly tempBytes: number;
  /** Of I/O, with the penalty on writes. It ranks the candidates, and predicts no running time. */
  readonly costUs: number;
  /** Why it cannot be used, if so. */
  readonly obstacle?: string;
}

export interface JoinChoice {
  readonly algorithm: JoinAlgorithm;
  /** Best first, and those with an obstacle last. */
  readonly candidates: readonly Candidate[];
  /** The choice and its nearest rival, in plain sentences. */
  readonly explanation: string;
}

type Costs = Pick<DeviceTraits, 'costs' | 'queueDepth'>;

/** For an input that says nothing of its device. */
const SATA_SSD: Costs = {
  costs: { readUs: { fixed: 80, perByte: 0.002 }, writeUs: { fixed: 200, perByte: 0.004 } },
  queueDepth: 32,
};
const SEQUENTIAL_REQUEST_BYTES = 64 * KIB;

/** Picks the algorithm whose I/O should cost least. Of equals, the earlier in `algorithms` wins. */
export function chooseJoin(
  query: JoinQuery,
  algorithms: readonly JoinAlgorithm[],
  { writePenalty = 1 }: ChooserOptions = {},
): JoinChoice {
  if (!(writePenalty >= 1 && Number.isFinite(writePenalty))) {
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `writePenalty must be a number of at least 1, but is ${writePenalty}.`,
    );
  }
  const isBarred = ({ obstacle }: Candidate): number => Number(obstacle !== undefined);
  const candidates = algorithms
    .map((algorithm) => price(query, algorithm, algorithm.estimate(query), writePenalty))
    .sort((left, right) => isBarred(left) - isBarred(right) || left.costUs - right.costUs);
  if (candidates.every(isBarred)) {
    const reasons = candidates.map(({ algorithm, obstacle }) => ` ${algorithm.name}: ${obstacle}.`);
    throw new FloatgateError(
      'UNSUPPORTED',
      `None of the ${candidates.length} algorithms can run this join.${reasons.join('')}`,
    );
  }
  return { algorithm: candidates[0].algorithm, candidates, explanation: explain(candidates) };
}

function price(
  query: JoinQuery,
  algorithm: JoinAlgorithm,
  estimate: JoinEstimate,
  writePenalty: number,
): Candidate {
  const {
    parentScans,
    childScans,
    parentFetches = 0,
    childFetches = 0,
    tempBytes,
    plan,
  } = estimate;
  const parent = readInput(query.parent, parentScans, parentFetches);
  const child = readInput(query.child, childScans, childFetches);
  const { costs, queueDepth } = query.temporary?.traits ?? SATA_SSD;
  const spillUs = (cost: LinearCost): number =>
    timeUs(cost, tempBytes, SEQUENTIAL_REQUEST_BYTES, queueDepth);
  const lacksSpace = tempBytes > 0 && !query.temporary;
  return {
    algorithm,
    plan,
    readBytes: parent.bytes + child.bytes + tempBytes,
    tempBytes,
    costUs: parent.us + child.us + spillUs(costs.readUs) + writePenalty * spillUs(costs.writeUs),
    obstacle: estimate.obstacle ?? (lacksSpace ? 'it would need temporary space' : undefined),
  };
}

function readInput(
  { size, pageBytes, traits }: Relation,
  scans: number,
  fetches: number,
): { bytes: number; us: number } {
  const { costs, queueDepth } = traits ?? SATA_SSD;
  const scanned = scans * size.pages * pageBytes;
  const fetched = fetches * pageBytes;
  return {
    bytes: scanned + fetched,
    us:
      timeUs(costs.readUs, scanned, SEQUENTIAL_REQUEST_BYTES, queueDepth) +
      timeUs(costs.readUs, fetched, pageBytes, queueDepth),
  };
}

/** Requests wait together, and transfer in turn. */
function timeUs(
  { fixed, perByte }: LinearCost,
  bytes: number,
  requestBytes: number,
  queueDepth: number,
): number {
  return ((bytes / requestBytes) * fixed) / queueDepth + bytes * perByte;
}

function explain([best, ...others]: readonly Candidate[]): string {
  const sentences = [`Chose ${describe(best)}.`];
  const rival = others.find(
    ({ obstacle, costUs }) => obstacle === undefined && costUs > best.costUs,
  );
  if (rival)
    sentences.push(
      `The nearest that costs more, at ${(rival.costUs / best.costUs).toFixed(2)} times as much, is ${describe(rival)}.`,
    );
  for (const { algorithm, obstacle, costUs } of others) {
    if (obstacle && costUs < best.costUs)
      sentences.push(`${algorithm.name} would cost less, but ${obstacle}.`);
  }
  return sentences.join(' ');
}

function describe({ algorithm, plan, readBytes, tempBytes }: Candidate): string {
  const written = tempBytes > 0 ? formatSize(tempBytes) : 'nothing';
  return `${algorithm.name}, which ${plan}: it should read ${formatSize(readBytes)} and write ${written}`;
}

function formatSize(bytes: number): string {
  return bytes < MIB
    ? `${Math.ceil(bytes / KIB)} KiB`
    : `${Number((bytes / MIB).toPrecision(3))} MiB`;
}
