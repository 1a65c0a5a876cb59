import {
  type DeviceCosts,
  type FlashGeometry,
  FloatgateError,
  KIB,
  requireInteger,
} from '@floatgate/core';

/** Everything that describes a chip. A preset is one of these. */
export interface NandSpec {
  /** Where the figures come from, and which of them are assumptions. */
  readonly source: string;
  readonly channels: number;
  readonly diesPerChannel: number;
  readonly planesPerDie: number;
  readonly blocksPerPlane: number;
  readonly pagesPerBlock: number;
  readonly pageBytes: number;
  readonly spareBytes: number;
  readonly programsPerPage: number;
  /** Time in the cells, without the transfer. */
  readonly readUs: number;
  readonly programUs: number;
  readonly eraseUs: number;
  /** The same number as MB/s. `Infinity` where the latencies already include the transfer. */
  readonly channelBytesPerUs: number;
  readonly readUj: number;
  readonly programUj: number;
  readonly eraseUj: number;
  /** Every block survives this many erases, and fails within a fifth more. */
  readonly enduranceCycles: number;
  /** The chance that a block is bad from the factory. Block 0 never is. */
  readonly factoryBadShare: number;
  /** The chance that any one program or erase fails, and ruins its block. */
  readonly failureChance: number;
}

/** The fields that decide where bytes lie, with the most that each may be. An image fixes them. */
const SHAPE_LIMITS = {
  channels: 1024,
  diesPerChannel: 1024,
  planesPerDie: 16,
  blocksPerPlane: 2 ** 24,
  pagesPerBlock: 2 ** 15,
  pageBytes: 64 * KIB,
  spareBytes: 8 * KIB,
  programsPerPage: 255,
} as const;

/** The other figures, with the most that each may be. */
const BEHAVIOUR_LIMITS = {
  readUs: Number.MAX_VALUE,
  programUs: Number.MAX_VALUE,
  eraseUs: Number.MAX_VALUE,
  channelBytesPerUs: Number.POSITIVE_INFINITY,
  readUj: Number.MAX_VALUE,
  programUj: Number.MAX_VALUE,
  eraseUj: Number.MAX_VALUE,
  enduranceCycles: Number.POSITIVE_INFINITY,
  factoryBadShare: 1,
  failureChance: 1,
} as const;

type ShapeField = keyof typeof SHAPE_LIMITS;
type BehaviourField = keyof typeof BEHAVIOUR_LIMITS;
const SHAPE_FIELDS = Object.keys(SHAPE_LIMITS) as ShapeField[];
const BEHAVIOUR_FIELDS = Object.keys(BEHAVIOUR_LIMITS) as BehaviourField[];
export const FIGURES: readonly (ShapeField | BehaviourField)[] = [
  ...SHAPE_FIELDS,
  ...BEHAVIOUR_FIELDS,
];

const MAX_BLOCKS = 2 ** 24;
const MAX_PAGES = 2 ** 30;
/** Scaling down gives up parallelism before it leaves a plane fewer blocks than this. */
const MIN_BLOCKS_PER_PLANE = 16;

export interface SpecOverrides extends Partial<NandSpec> {
  /** Raw size, rounded up to a whole block in every plane. It replaces `blocksPerPlane`. */
  readonly capacityBytes?: number;
}

/** Lays `overrides` over `base`, and checks the result. The shape of `saved` wins over both. */
export function resolveSpec(base: NandSpec, overrides: SpecOverrides, saved?: NandSpec): NandSpec {
  const spec = { ...base, source: overrides.source ?? base.source };
  for (const field of SHAPE_FIELDS) {
    const value = saved?.[field] ?? overrides[field] ?? base[field];
    spec[field] = requireInteger(field, value, field === 'spareBytes' ? 0 : 1, SHAPE_LIMITS[field]);
  }
  for (const field of BEHAVIOUR_FIELDS) {
    spec[field] = overrides[field] ?? base[field];
    if (
      typeof spec[field] === 'number' &&
      spec[field] >= 0 &&
      spec[field] <= BEHAVIOUR_LIMITS[field]
    )
      continue;
    refuse(
      `${field} must be ${BEHAVIOUR_LIMITS[field] === 1 ? 'from 0 to 1' : 'a number of at least 0'}, but is ${spec[field]}.`,
    );
  }
  if (spec.channelBytesPerUs === 0) refuse('channelBytesPerUs must be more than 0.');
  const scaled = saved ? spec : scale(spec, overrides);
  const { blockCount, pagesPerBlock } = geometryOf(scaled);
  if (blockCount > MAX_BLOCKS || blockCount * pagesPerBlock > MAX_PAGES) {
    refuse(
      `${blockCount} blocks of ${pagesPerBlock} pages pass the limit of 2^24 blocks and 2^30 ` +
        'pages. Use a smaller chip, or larger pages and blocks.',
    );
  }
  return scaled;
}

function scale(spec: NandSpec, overrides: SpecOverrides): NandSpec {
  if (overrides.capacityBytes === undefined) return spec;
  const blockBytes = spec.pagesPerBlock * spec.pageBytes;
  const blocks = requireInteger('capacityBytes', overrides.capacityBytes, blockBytes) / blockBytes;
  const scaled = { ...spec };
  const perPlane = (): number =>
    blocks / (scaled.channels * scaled.diesPerChannel * scaled.planesPerDie);
  for (const field of ['planesPerDie', 'diesPerChannel', 'channels'] as const) {
    if (overrides[field] !== undefined) continue;
    while (scaled[field] > 1 && perPlane() < MIN_BLOCKS_PER_PLANE) scaled[field] >>>= 1;
  }
  return { ...scaled, blocksPerPlane: Math.ceil(perPlane()) };
}

function refuse(message: string): never {
  throw new FloatgateError('INVALID_ARGUMENT', message);
}

export function geometryOf(spec: NandSpec): FlashGeometry {
  const { pagesPerBlock, pageBytes, spareBytes, programsPerPage } = spec;
  const parallelUnits = spec.channels * spec.diesPerChannel;
  const blockCount = parallelUnits * spec.planesPerDie * spec.blocksPerPlane;
  return { blockCount, pagesPerBlock, pageBytes, spareBytes, parallelUnits, programsPerPage };
}

export function costsOf(spec: NandSpec): DeviceCosts {
  const perByte = 1 / spec.channelBytesPerUs;
  return {
    readUs: { fixed: spec.readUs, perByte },
    writeUs: { fixed: spec.programUs, perByte },
    readUj: { fixed: spec.readUj, perByte: 0 },
    writeUj: { fixed: spec.programUj, perByte: 0 },
  };
}
