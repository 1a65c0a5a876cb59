import {
  type BlockDevice,
  copyBytes,
  type DeviceTraits,
  type Extent,
  FloatgateError,
  KIB,
  type LogRecord,
  MIB,
  type PageTransfer,
  type Purpose,
  requireInteger,
  type TemporarySpace,
  type Transfer,
  type Volume,
} from '@floatgate/core';
import { type Checkpoint, checkpointCrc, encodeCheckpoint, readCheckpoint } from './checkpoint.js';
import { FreeSpace } from './free-space.js';
import {
  HEADER_AREA_BYTES,
  type Header,
  MAX_CHECKPOINT_EXTENTS,
  readHeader,
  writeHeader,
} from './header.js';
import { Log, type RecordPlace } from './log.js';
import { corrupt, Medium, type VolumeCounters } from './medium.js';
import { newHeader, type OtherReaders, type VolumeOptions } from './options.js';
import { countPages, endOf, PageSet } from './page-set.js';

export interface VolumeUsage {
  /** Extents, log and metadata. */
  readonly usedBytes: number;
  /** Where the highest page in use ends: the least that a file can shrink to. */
  readonly spanBytes: number;
  /** The part of `usedBytes` that is kept only for other processes' readers. */
  readonly heldBytes: number;
}

export interface DeviceVolume extends Volume {
  readonly counters: VolumeCounters;
  /** True until the first write has formatted the device. */
  readonly isBlank: boolean;
  usage(): VolumeUsage;
  /** Frees the spare space of the log, so that extents can move down into it. */
  releaseLogReserve(): void;
}

const MIN_LOG_GROWTH_BYTES = 64 * KIB;
/** Spare log pages are kept only below this multiple of the space in use. */
const RESERVE_CEILING = 1.03;

/** Recovers the volume on a device. A blank device is formatted by the first write. */
export function openVolume(device: BlockDevice, options: VolumeOptions = {}): DeviceVolume {
  return new BlockVolume(device, options);
}

class BlockVolume implements DeviceVolume {
  readonly pageBytes: number;
  readonly traits: DeviceTraits;
  readonly counters: VolumeCounters = {
    appends: 0,
    publishes: 0,
    logGrowths: 0,
    tornRecords: 0,
    lostRecords: 0,
    damagedHeaders: 0,
  };
  manifest: Uint8Array;
  private readonly medium: Medium;
  private readonly space: FreeSpace;
  private readonly log: Log;
  private readonly logReserveBytes: number;
  private readonly isMirrored: boolean;
  private readonly otherReaders: OtherReaders | undefined;
  private survivors: readonly RecordPlace[] = [];
  /** The caller's pages now, and as of the last `publish`. A page in neither is free. */
  private readonly owned: PageSet;
  private published: PageSet;
  private header: Header;
  private isHeaderStored: boolean;
  private state: 'unwritten' | 'writing' | 'read-only' | 'closed';

  constructor(device: BlockDevice, options: VolumeOptions) {
    this.traits = device.traits;
    const found = readHeader(device);
    this.header = found?.header ?? newHeader(device.traits, options);
    this.isHeaderStored = found?.copiesAgree ?? false;
    this.counters.damagedHeaders = found?.damagedCopies ?? 0;
    this.pageBytes = this.header.pageBytes;
    this.medium = new Medium(device, this.pageBytes);
    const { checkpointExtents, checkpointCrc: crc } = this.header;
    const { manifest, allocated, log, isFromMirror } = readCheckpoint(
      this.medium,
      checkpointExtents,
      crc,
    );
    if (isFromMirror) this.counters.damagedHeaders++;
    this.isMirrored = options.mirrorCheckpoints ?? false;
    this.manifest = manifest;
    this.owned = new PageSet(allocated);
    this.published = new PageSet(allocated);
    const used = [...allocated, ...log.extents, ...checkpointExtents];
    this.space = new FreeSpace(this.medium, Math.ceil(HEADER_AREA_BYTES / this.pageBytes), used);
    this.otherReaders = options.otherReaders;
    if (this.otherReaders?.arePresent())
      this.space.holdAllBelow(Math.ceil(this.otherReaders.reachBytes / this.pageBytes));
    const { logReserveBytes = Math.min(4 * MIB, this.traits.capacityBytes / 32) } = options;
    this.logReserveBytes = requireInteger('logReserveBytes', logReserveBytes, 0);
    this.log = new Log(this.medium, this.header, log, this.logReserveBytes);
    this.state = options.salvage ? 'read-only' : 'unwritten';
    this.recoverLog();
  }

  get nextSequence(): number {
    return this.log.nextSequence;
  }

  get isBlank(): boolean {
    return this.header.generation === 0;
  }

  get logBytes(): number {
    return this.log.heldBytes;
  }

  allocate(pageCount: number, minPageCount: number = pageCount): Extent {
    return this.allocateTo(this.owned, pageCount, minPageCount);
  }

  free(extent: Extent): void {
    this.disown(this.owned, extent);
    this.space.giveBack(this.published.missingFrom(extent));
  }

  read(transfers: readonly PageTransfer[], purpose?: Purpose): void {
    this.requireOpen();
    this.medium.device.read(this.toBytes(transfers), purpose);
  }

  write(transfers: readonly PageTransfer[], purpose?: Purpose): void {
    this.writeTo(this.owned, transfers, purpose);
  }

  flush(): void {
    this.beginWriting();
    this.medium.flush();
  }

  append(record: Uint8Array): number {
    this.beginWriting();
    const shortfallBytes = this.log.shortfallBytes(record.length);
    if (shortfallBytes > 0) this.growLog(Math.ceil(shortfallBytes / this.pageBytes));
    this.log.append(record);
    this.counters.appends++;
    return this.nextSequence - 1;
  }

  replay(): Iterable<LogRecord> {
    this.requireOpen();
    return this.log.replay(this.survivors);
  }

  publish(manifest: Uint8Array, keepLogFrom: number = this.nextSequence): void {
    requireInteger('keepLogFrom', keepLogFrom, 0, this.nextSequence);
    // A reader that is opening may still be replaying the records that this drops.
    const keepsReserve = !this.otherReaders?.arePresent();
    const ceilingPage = keepsReserve ? Math.ceil(this.space.usedPages * RESERVE_CEILING) : 0;
    this.publishWith(manifest, this.owned, keepLogFrom, ceilingPage);
  }

  releaseLogReserve(): void {
    this.publishWith(this.manifest, this.published, 0, 0);
  }

  temporary(): TemporarySpace {
    const held = new PageSet();
    const free = (extent: Extent): void => {
      this.disown(held, extent);
      this.space.giveBack([extent]);
    };
    return {
      pageBytes: this.pageBytes,
      traits: this.traits,
      allocate: (pageCount, minPageCount = pageCount) =>
        this.allocateTo(held, pageCount, minPageCount),
      free,
      read: (transfers) => this.read(transfers, 'temporary'),
      write: (transfers) => this.writeTo(held, transfers, 'temporary'),
      release: () => {
        if (this.state === 'closed') return;
        for (const extent of [...held.extents]) free(extent);
        if (this.state === 'writing' && !this.medium.hasFailed) this.space.trim();
      },
    };
  }

  usage(): VolumeUsage {
    const { pageBytes, space } = this;
    return {
      usedBytes: space.usedPages * pageBytes,
      spanBytes: space.spanPages * pageBytes,
      heldBytes: space.heldPages * pageBytes,
    };
  }

  /** Notes where the log ends, so that damage to its last record cannot pass for a torn write. */
  close(): void {
    const hasWritten = this.state === 'writing' && !this.medium.hasFailed;
    this.state = 'closed';
    if (hasWritten && this.nextSequence > this.header.durableSequence) this.storeHeader({});
  }

  /** Spare log pages from `ceilingPage` up are given back. */
  private publishWith(
    manifest: Uint8Array,
    allocated: PageSet,
    keepLogFrom: number,
    ceilingPage: number,
  ): void {
    this.beginWriting();
    const before = this.log.layout;
    const log = this.log.layoutFrom(Math.max(keepLogFrom, before.firstSequence), ceilingPage);
    this.commit({ manifest, allocated: allocated.extents, log });
    const kept = new PageSet([...allocated.extents, ...log.extents]);
    for (const extent of [...this.published.extents, ...before.extents]) {
      this.space.hold(kept.missingFrom(extent));
    }
    this.reuseUnlessRead();
    this.published = new PageSet(allocated.extents);
    this.manifest = copyBytes(manifest);
    this.counters.publishes++;
    this.space.trim();
  }

  private recoverLog(): void {
    const { isTorn, survivors } = this.log.recover();
    const endSequence = Math.max(
      this.nextSequence,
      this.header.durableSequence,
      (survivors.at(-1)?.sequence ?? -1) + 1,
    );
    const lostRecords = endSequence - this.nextSequence - survivors.length;
    this.survivors = survivors;
    if (lostRecords > 0 && this.state !== 'read-only') {
      throw corrupt(
        `Record ${this.nextSequence} of this volume's log was durable and is now damaged, ` +
          'though the other records can be salvaged.',
      );
    }
    this.counters.lostRecords = lostRecords;
    this.counters.tornRecords = isTorn && lostRecords === 0 ? 1 : 0;
  }

  /** Comes after a new header is stored: a reader that arrives later cannot see the old state. */
  private reuseUnlessRead(): void {
    if (!this.otherReaders?.arePresent()) this.space.releaseHeld();
  }

  private requireOpen(): void {
    if (this.state === 'closed') throw new FloatgateError('CLOSED', 'This volume is closed.');
  }

  private beginWriting(): void {
    this.requireOpen();
    this.medium.requireHealthy();
    if (this.state === 'writing') return;
    if (this.state === 'read-only') {
      throw new FloatgateError('READ_ONLY', 'A salvaged volume is read-only. Copy its data out.');
    }
    // A killed process can leave what recovery just read in a cache. Nothing may overtake that.
    if (this.header.generation > 0) this.medium.flush();
    if (!this.isHeaderStored) {
      const generation = Math.max(1, this.header.generation);
      writeHeader(this.medium, { ...this.header, generation });
      this.header = { ...this.header, generation };
      this.isHeaderStored = true;
    }
    this.state = 'writing';
  }

  /** Pages that the caller and the log may take: the rest lets a full volume still publish. */
  private get sparePages(): number {
    return this.space.pageCount - 2 * countPages(this.header.checkpointExtents) - 2;
  }

  private allocateTo(owner: PageSet, pageCount: number, minPageCount: number): Extent {
    this.requireOpen();
    requireInteger(
      'The least page count',
      minPageCount,
      1,
      requireInteger('pageCount', pageCount, 1),
    );
    const extent = this.space.take(minPageCount, Math.min(pageCount, this.sparePages));
    if (!extent) throw this.space.full(minPageCount);
    owner.add(extent);
    return extent;
  }

  private disown(owner: PageSet, extent: Extent): void {
    this.requireOpen();
    if (requireInteger('pageCount', extent.pageCount, 0) === 0) return;
    requireAllocated(owner, extent);
    owner.remove(extent);
  }

  private writeTo(owner: PageSet, transfers: readonly PageTransfer[], purpose?: Purpose): void {
    const requests = this.toBytes(transfers);
    for (const { page, data } of transfers) {
      requireAllocated(owner, { firstPage: page, pageCount: data.length / this.pageBytes });
    }
    this.beginWriting();
    this.medium.write(requests, purpose);
  }

  private toBytes(transfers: readonly PageTransfer[]): Transfer[] {
    return transfers.map(({ page, data }) => {
      if (Number.isInteger(page) && page >= 0 && data.length % this.pageBytes === 0) {
        return { offsetBytes: page * this.pageBytes, data };
      }
      throw new FloatgateError(
        'INVALID_ARGUMENT',
        `${data.length} bytes at page ${page} are not whole pages of ${this.pageBytes} bytes.`,
      );
    });
  }

  /** Doubles the log, in steps of at most its reserve, so that growth is rare. */
  private growLog(neededPages: number): void {
    if (neededPages > this.sparePages) throw this.space.full(neededPages);
    const doubledBytes = Math.max(MIN_LOG_GROWTH_BYTES, this.log.capacityBytes);
    const stepPages = Math.floor(Math.min(doubledBytes, this.logReserveBytes) / this.pageBytes);
    const wantedPages = Math.max(neededPages, Math.min(stepPages, Math.floor(this.sparePages / 2)));
    const whole = this.space.take(Math.max(neededPages, Math.floor(wantedPages / 4)), wantedPages);
    const more = whole ? [whole] : this.space.takeScattered(neededPages, Number.POSITIVE_INFINITY);
    const log = this.log.layoutWith(more);
    try {
      this.commit({ manifest: this.manifest, allocated: this.published.extents, log });
    } catch (error) {
      this.space.giveBack(more);
      throw error;
    }
    this.reuseUnlessRead();
    this.counters.logGrowths++;
  }

  /** Makes a checkpoint the durable state. If there is no room for it, nothing has changed. */
  private commit(checkpoint: Checkpoint): void {
    const data = encodeCheckpoint(checkpoint, this.pageBytes, this.isMirrored);
    const pageCount = data.length / this.pageBytes;
    // Above the log, the checkpoint is lost first when a file is cut short, and that is noticed.
    // Lost log records alone would look like records that were never written.
    const logEnd = checkpoint.log.extents.reduce((end, next) => Math.max(end, endOf(next)), 0);
    const whole = this.space.take(pageCount, pageCount, logEnd);
    const extents = whole ? [whole] : this.space.takeScattered(pageCount, MAX_CHECKPOINT_EXTENTS);
    try {
      this.medium.write(this.medium.spread(extents, 0, data), 'metadata');
    } catch (error) {
      this.space.giveBack(extents);
      throw error;
    }
    this.medium.flush();
    const replaced = this.header.checkpointExtents;
    this.storeHeader({ checkpointExtents: extents, checkpointCrc: checkpointCrc(data) });
    this.space.hold(replaced);
    this.log.adopt(checkpoint.log);
  }

  private storeHeader(changes: Partial<Header>): void {
    const generation = this.header.generation + 1;
    const header = { ...this.header, ...changes, generation, durableSequence: this.nextSequence };
    this.medium.failOnError(() => writeHeader(this.medium, header));
    this.header = header;
  }
}

function requireAllocated(owner: PageSet, extent: Extent): void {
  if (owner.contains(extent)) return;
  throw new FloatgateError(
    'INVALID_ARGUMENT',
    `The ${extent.pageCount} pages from page ${extent.firstPage} are not all allocated here.`,
  );
}
