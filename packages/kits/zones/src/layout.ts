import {
  type BlockDevice,
  ByteReader,
  ByteWriter,
  type FlashGeometry,
  FloatgateError,
  type Format,
  GIB,
  KIB,
  requireInteger,
  roundUp,
} from '@floatgate/core';
import { SUPERBLOCK_BYTES, Superblock } from '@floatgate/regions';

/** These shape a blank device. One that was formatted keeps its geometry, and refuses another. */
export type ZonesOptions = Partial<FlashGeometry>;

const FORMAT: Format = { name: 'zoned device', magic: 'FGzn', version: 1 };
/** The geometry's fields in the order stored, with the most that each may be. */
const LIMITS = {
  blockCount: 2 ** 24,
  pagesPerBlock: 2 ** 15,
  pageBytes: 64 * KIB,
  spareBytes: 8 * KIB,
  parallelUnits: 1024,
  programsPerPage: 255,
} as const;
const FIELDS = Object.keys(LIMITS) as (keyof FlashGeometry)[];
/** Flash has a fixed size, so on a device that grows it claims this much and fills it over time. */
const GROWING_BYTES = GIB;

/** Where things lie on the device. A zone is one block: a sector for its mark, then its rows. */
export class Layout {
  readonly geometry: FlashGeometry;
  /** A page's data, its spare area, and padding to a whole sector. */
  readonly rowBytes: number;
  private readonly markBytes: number;
  private readonly superblock: Superblock;
  private isPrepared = false;

  constructor(
    private readonly device: BlockDevice,
    options: ZonesOptions,
  ) {
    this.superblock = new Superblock(device, FORMAT);
    const { capacityBytes, sectorBytes } = device.traits;
    const saved = this.superblock.payload && decode(this.superblock.payload, options);
    const shape = saved ?? shapeOf(options);
    this.markBytes = sectorBytes;
    this.rowBytes = roundUp(shape.pageBytes + shape.spareBytes, sectorBytes);
    const zoneBytes = this.markBytes + shape.pagesPerBlock * this.rowBytes;
    const fitting = Math.floor((capacityBytes - SUPERBLOCK_BYTES) / zoneBytes);
    const usual = Number.isFinite(fitting)
      ? fitting
      : Math.ceil(GROWING_BYTES / (shape.pagesPerBlock * shape.pageBytes));
    const blockCount =
      saved?.blockCount ?? options.blockCount ?? Math.max(1, Math.min(usual, LIMITS.blockCount));
    if (blockCount > fitting) {
      throw new FloatgateError(
        'DEVICE_FULL',
        `${blockCount} zone(s) of ${zoneBytes} bytes do not fit a device of ${capacityBytes} ` +
          'bytes. Use a larger device, or fewer or smaller blocks.',
      );
    }
    this.geometry = { ...shape, blockCount };
  }

  /** Called before any change, so that opening and reading write nothing. */
  prepare(): void {
    if (this.isPrepared) return;
    if (this.superblock.payload) {
      // A killed process may have left unflushed rows, which new marks are about to vouch for.
      this.device.flush();
    } else {
      const writer = new ByteWriter();
      for (const field of FIELDS) writer.uint32(this.geometry[field]);
      this.superblock.save(writer.bytes());
    }
    this.isPrepared = true;
  }

  markOffset(block: number): number {
    return (
      SUPERBLOCK_BYTES + block * (this.markBytes + this.geometry.pagesPerBlock * this.rowBytes)
    );
  }

  rowOffset(block: number, row: number): number {
    return this.markOffset(block) + this.markBytes + row * this.rowBytes;
  }
}

function shapeOf(options: ZonesOptions): FlashGeometry {
  const shape = {
    blockCount: 1,
    pagesPerBlock: 64,
    pageBytes: 4 * KIB,
    spareBytes: 128,
    parallelUnits: 1,
    programsPerPage: 8,
  };
  for (const field of FIELDS) {
    const min = field === 'spareBytes' ? 0 : 1;
    shape[field] = requireInteger(field, options[field] ?? shape[field], min, LIMITS[field]);
  }
  return shape;
}

function decode(payload: Uint8Array, options: ZonesOptions): FlashGeometry {
  const reader = new ByteReader(payload);
  const saved = shapeOf(Object.fromEntries(FIELDS.map((field) => [field, reader.uint32()])));
  const differing = FIELDS.find((field) => (options[field] ?? saved[field]) !== saved[field]);
  if (!differing) return saved;
  throw new FloatgateError(
    'INCOMPATIBLE',
    `These zones were formatted with ${differing} ${saved[differing]}, not ` +
      `${options[differing]}. Leave the option out.`,
  );
}
