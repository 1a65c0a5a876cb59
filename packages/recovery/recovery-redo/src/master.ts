import {
  type BlockDevice,
  ByteReader,
  ByteWriter,
  FloatgateError,
  type Format,
  type PageId,
  roundUp,
  SEAL_BYTES,
  seal,
  unseal,
} from '@floatgate/core';
import { openRegions, type Region, type RegionLayout } from '@floatgate/regions';
import { chooseShape, type RedoOptions, type Shape } from './options.js';

const FORMAT: Format = { name: 'on-the-fly redo store', magic: 'FGrd', version: 1 };
const TABLE_FORMAT: Format = { name: 'dirty page table', magic: 'FGdp', version: 1 };

/** Checkpoints write their dirty page tables to this region and the next in turn. */
const TABLE_REGION = 3;
const ENTRY_BYTES = 10;

/** For each page that a checkpoint left unwritten, the LSN of its oldest record. */
export type DirtyPages = ReadonlyMap<PageId, number>;

/** The master record, and the checkpoint that it points to. */
export class Master {
  readonly layout: RegionLayout;
  readonly shape: Shape;
  /** Zero until formatting has finished. */
  checkpointNumber = 0;
  checkpointLsn = 0;
  /** Redo starts here, and the log before it may be written over. */
  startLsn = 0;
  private dirtyPageCount = 0;

  constructor(
    private readonly device: BlockDevice,
    options: RedoOptions,
  ) {
    this.layout = openRegions(device, FORMAT);
    const state = new ByteReader(this.layout.state);
    if (state.remaining === 0) {
      this.shape = chooseShape(device.traits, options);
      return;
    }
    this.shape = {
      frameBytes: state.uint32(),
      logPageBytes: state.uint32(),
      logPages: state.uint32(),
    };
    this.checkpointNumber = state.uint32();
    this.checkpointLsn = state.uint48();
    this.startLsn = state.uint48();
    this.dirtyPageCount = state.uint32();
  }

  /** Claims the room for tables of this many pages, so that a checkpoint cannot lack it. */
  reserve(pageCount: number): void {
    for (const turn of [0, 1]) this.tableRegion(turn).reserve(this.tableBytes(pageCount));
  }

  readDirtyPages(): DirtyPages {
    const pages = new Map<PageId, number>();
    if (this.dirtyPageCount === 0) return pages;
    const data = new Uint8Array(this.tableBytes(this.dirtyPageCount));
    this.tableRegion(this.checkpointNumber).read([{ offsetBytes: 0, data }], 'metadata');
    const table = unseal(TABLE_FORMAT, data);
    if (!table) {
      throw new FloatgateError('CORRUPT', 'The dirty page table is damaged. Restore a backup.');
    }
    for (const reader = new ByteReader(table); reader.remaining > 0; ) {
      pages.set(reader.uint32(), reader.uint48());
    }
    return pages;
  }

  /** Ends a checkpoint that began at `lsn`, once all that it wrote is durable. */
  save(lsn: number, dirtyPages: DirtyPages): void {
    const number = this.checkpointNumber + 1;
    const table = new ByteWriter();
    let startLsn = lsn;
    for (const [id, firstLsn] of dirtyPages) {
      table.uint32(id).uint48(firstLsn);
      startLsn = Math.min(startLsn, firstLsn);
    }
    if (dirtyPages.size > 0) {
      const data = seal(TABLE_FORMAT, table.bytes(), this.tableBytes(dirtyPages.size));
      this.tableRegion(number).write([{ offsetBytes: 0, data }], 'metadata');
      this.device.flush();
    }
    const { frameBytes, logPageBytes, logPages } = this.shape;
    const state = new ByteWriter().uint32(frameBytes).uint32(logPageBytes).uint32(logPages);
    state.uint32(number).uint48(lsn).uint48(startLsn).uint32(dirtyPages.size);
    this.layout.saveState(state.bytes());
    this.checkpointNumber = number;
    this.checkpointLsn = lsn;
    this.startLsn = startLsn;
    this.dirtyPageCount = dirtyPages.size;
  }

  private tableRegion(checkpointNumber: number): Region {
    return this.layout.region(TABLE_REGION + (checkpointNumber % 2));
  }

  private tableBytes(pageCount: number): number {
    return roundUp(SEAL_BYTES + pageCount * ENTRY_BYTES, this.device.traits.sectorBytes);
  }
}
