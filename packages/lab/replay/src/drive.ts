import {
  type BlockDevice,
  type Counters,
  FloatgateError,
  isFloatgateError,
  KIB,
  MIB,
  requireInteger,
  type VirtualClock,
} from '@floatgate/core';
import { assembleParts } from '@floatgate/lab';
import type { Nand } from '@floatgate/nand';
import { MapCache } from './controller/map-cache.js';
import { createWriteCache } from './controller/write-cache.js';
import type { ReplayOptions } from './options.js';

/** A simulated SSD. */
export interface Drive {
  /** Where requests go: the write cache, above the map cache, above the FTL, as far as they exist. */
  readonly front: BlockDevice;
  readonly mapCache: MapCache | undefined;
  readonly ftl: BlockDevice;
  readonly nand: Nand;
  readonly clock: VirtualClock;
}

export const countersOf = ({ front, mapCache, ftl }: Drive): Counters => ({
  ...ftl.counters,
  ...mapCache?.counters,
  ...front.counters,
});

const SECTOR_BYTES = 512;
/** Only a first guess at the chip's size: the FTL decides, and the chip grows if it falls short. */
const USUAL_SPARE = 0.07;
const SMALL_CHIP_SPARE_BLOCKS = 8;
const MAX_SIZING_ATTEMPTS = 8;
/** MQSim's default device: a page map on flash, behind a cache of this size. */
const MQSIM = { stack: 'ftl-page/nand-mqsim', mapCacheBytes: 2 * MIB };

/** Builds drives of any size from one stack name. */
export class DriveBuilder {
  readonly stack: string;
  readonly pageBytes: number;
  readonly blockBytes: number;
  readonly mapCacheBytes: number;
  private readonly partOptions: Record<string, object>;

  constructor(
    stack: string,
    private readonly options: ReplayOptions,
  ) {
    checkOptions(options);
    const names = stack.split('/').map((name) => name.trim().toLowerCase());
    this.stack = names.join('/');
    if (names.length !== 2) throw notAnSsd(stack);
    const [ftlName, nandName] = names;
    const { spare, pagesPerBlock, pageBytes, partOptions = {} } = options;
    // A larger page comes with a larger spare area, and a small one still has room for a tag.
    const spareBytes = pageBytes && Math.max(64, pageBytes / 32);
    this.partOptions = {
      [ftlName]: { ...defined({ spare }), ...partOptions[ftlName] },
      [nandName]: {
        ...defined({ pagesPerBlock, pageBytes, spareBytes }),
        ...partOptions[nandName],
      },
    };
    const { geometry } = this.probeChip(nandName);
    this.pageBytes = geometry.pageBytes;
    this.blockBytes = geometry.pagesPerBlock * geometry.pageBytes;
    this.mapCacheBytes =
      options.mapCacheBytes ?? (this.stack === MQSIM.stack ? MQSIM.mapCacheBytes : 0);
  }

  /** @param rawBytes The chip's size. Default: the preset's. */
  build(rawBytes?: number): Drive {
    const { seed, extraParts, writeCacheBytes = 0 } = this.options;
    const { partOptions, mapCacheBytes } = this;
    const {
      top: ftl,
      layers,
      clock,
    } = assembleParts(this.stack, {
      top: 'BlockDevice',
      capacityBytes: rawBytes,
      seed,
      extraParts,
      partOptions,
    });
    const nand = layers[layers.length - 1].instance as Nand;
    const mapCache = mapCacheBytes > 0 ? new MapCache(ftl, nand, mapCacheBytes, clock) : undefined;
    const mapped = mapCache ?? ftl;
    const front =
      writeCacheBytes > 0
        ? createWriteCache(mapped, { memoryBytes: writeCacheBytes, clock })
        : mapped;
    return { front, mapCache, ftl, nand, clock };
  }

  /** A drive that offers the host at least this much, and little more. */
  buildOffering(logicalBytes: number): Drive {
    const logicalBlocks = Math.ceil(logicalBytes / this.blockBytes);
    let rawBlocks = Math.ceil(logicalBlocks * (1 + (this.options.spare ?? USUAL_SPARE)));
    if (this.options.spare === undefined)
      rawBlocks = Math.max(rawBlocks, logicalBlocks + SMALL_CHIP_SPARE_BLOCKS);
    for (let attempt = 0; attempt < MAX_SIZING_ATTEMPTS; attempt++) {
      const drive = this.build(rawBlocks * this.blockBytes);
      const shortfall = logicalBytes / drive.front.traits.capacityBytes;
      if (shortfall <= 1) return drive;
      rawBlocks = Math.ceil(drive.nand.geometry.blockCount * shortfall) + 1;
    }
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `${this.stack} cannot offer ${logicalBytes} bytes.`,
    );
  }

  /** Like {@link buildOffering}, but large enough for the chosen spare to be a few whole blocks. */
  buildHolding(logicalBytes: number): Drive {
    const { spare } = this.options;
    const leastBytes =
      spare === undefined ? 1 : (SMALL_CHIP_SPARE_BLOCKS / spare) * this.blockBytes;
    return this.buildOffering(Math.max(logicalBytes, leastBytes));
  }

  private probeChip(name: string): Nand {
    const { partOptions, options } = this;
    try {
      const { top } = assembleParts(name, {
        top: 'Flash',
        partOptions,
        extraParts: options.extraParts,
      });
      if ('eraseCounts' in top) return top as Nand;
    } catch (error) {
      // An unknown name has a better message of its own.
      if (!isFloatgateError(error, 'INVALID_STACK') || !error.message.includes('must start'))
        throw error;
    }
    throw notAnSsd(this.stack);
  }
}

function notAnSsd(stack: string): FloatgateError {
  return new FloatgateError(
    'INVALID_STACK',
    `Stack "${stack}": a replay needs an FTL on a simulated chip, such as ftl-page/nand-mlc.`,
  );
}

function defined(options: object): object {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

function checkOptions({ spare, pageBytes, capacityBytes, agePasses }: ReplayOptions): void {
  const refuse = (message: string): never => {
    throw new FloatgateError('INVALID_ARGUMENT', message);
  };
  if (spare !== undefined && !(spare > 0 && Number.isFinite(spare))) {
    refuse(
      `The spare share must be above 0, since flash cannot be overwritten in place, but is ${spare}.`,
    );
  }
  if (
    pageBytes !== undefined &&
    requireInteger('pageBytes', pageBytes, SECTOR_BYTES, 64 * KIB) % SECTOR_BYTES !== 0
  ) {
    refuse(`A page must be whole sectors of ${SECTOR_BYTES} bytes, but is ${pageBytes} bytes.`);
  }
  if (capacityBytes !== undefined) requireInteger('capacityBytes', capacityBytes, 1);
  if (agePasses !== undefined && !(agePasses >= 0))
    refuse(`agePasses must be at least 0, but is ${agePasses}.`);
}
