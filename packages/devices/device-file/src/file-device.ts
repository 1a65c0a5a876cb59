import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  type BlockDevice,
  type ByteRange,
  checkRange,
  checkTransfers,
  type DeviceCosts,
  type DeviceTraits,
  FloatgateError,
  IoCounters,
  type Purpose,
  requireInteger,
  type Transfer,
} from '@floatgate/core';
import { type FileSystem, fileSystemWith } from './file-system.js';
import { type OpenFile, openFile } from './open-file.js';
import { type FileDeviceCounters, PAGE_BYTES, Scheduler } from './scheduler.js';
import { allocateAligned } from './stage.js';
import { explain } from './system-errors.js';

export type { FileDeviceCounters };

export interface FileDeviceOptions {
  /** Default false. The file must then exist. */
  readonly readOnly?: boolean;
  /** Whether to create a missing file. Default true. */
  readonly create?: boolean;
  /** Bypass the page cache for requests aligned to 4 KiB. Default false. */
  readonly direct?: boolean;
  /** The most threads to start for batches that wait on the disk. Default 3. */
  readonly workers?: number;
  /** Default: no limit but the disk's. */
  readonly capacityBytes?: number;
  /** What to tell parts that tune themselves. Default: the figures of a SATA SSD. */
  readonly costs?: DeviceCosts;
  /** Replaces system calls, to inject faults. Workers cannot see them, so none start by default. */
  readonly fileSystem?: Partial<FileSystem>;
}

export interface FileDevice extends BlockDevice {
  readonly counters: FileDeviceCounters;
  /** The file's length now. */
  readonly sizeBytes: number;
  /** Cuts the file, or extends it with zeros, to whole sectors. Durable after the next `flush`. */
  truncate(sizeBytes: number): void;
}

const SECTOR_BYTES = 512;
const DEFAULT_COSTS: DeviceCosts = {
  readUs: { fixed: 80, perByte: 0.002 },
  writeUs: { fixed: 200, perByte: 0.004 },
};

/** A block device on one ordinary file, which grows as it is written. It takes no lock. */
export function openFileDevice(path: string, options: FileDeviceOptions = {}): FileDevice {
  return new DeviceOnFile(path, options);
}

/** A device on a new file that has no name, so that not even a crash leaves it behind. */
export function openTemporaryFileDevice(options: FileDeviceOptions = {}): FileDevice {
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), 'floatgate-'));
    return openFileDevice(join(folder, 'device'), options);
  } catch (error) {
    throw explain(error, 'write', tmpdir());
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}

class DeviceOnFile implements FileDevice {
  readonly traits: DeviceTraits;
  readonly io = new IoCounters();
  readonly counters: FileDeviceCounters;
  private readonly fs: FileSystem;
  private readonly file: OpenFile;
  private readonly scheduler: Scheduler;
  private readonly isReadOnly: boolean;
  /** The file's length after the last call that succeeded. */
  private goodSizeBytes: number;
  /** Set for good by `close` or by a failed sync, and thrown by every later call. */
  private refusal: FloatgateError | undefined;

  constructor(path: string, options: FileDeviceOptions) {
    const { readOnly = false, create = true, direct = false, fileSystem } = options;
    const { capacityBytes = Number.POSITIVE_INFINITY, costs = DEFAULT_COSTS } = options;
    const workers = requireInteger('workers', options.workers ?? (fileSystem ? 0 : 3), 0, 64);
    if (capacityBytes !== Number.POSITIVE_INFINITY) {
      requireInteger('capacityBytes', capacityBytes, SECTOR_BYTES);
    }
    this.traits = {
      capacityBytes: Math.floor(capacityBytes / SECTOR_BYTES) * SECTOR_BYTES,
      sectorBytes: SECTOR_BYTES,
      atomicWriteBytes: SECTOR_BYTES,
      pageBytes: PAGE_BYTES,
      queueDepth: workers + 1,
      stripeBytes: PAGE_BYTES,
      costs,
    };
    const alignedMemory = direct ? allocateAligned() : undefined;
    this.isReadOnly = readOnly;
    this.fs = fileSystemWith(fileSystem);
    this.file = openFile(this.fs, path, { readOnly, create, direct });
    this.goodSizeBytes = this.file.sizeBytes;
    this.scheduler = new Scheduler(this.fs, this.file, workers, alignedMemory);
    this.counters = this.scheduler.counters;
  }

  get sizeBytes(): number {
    if (this.refusal) throw this.refusal;
    try {
      return this.fs.fstatSync(this.file.fd).size;
    } catch (error) {
      throw explain(error, 'read', this.file.path);
    }
  }

  read(transfers: readonly Transfer[], purpose: Purpose = 'data'): void {
    if (this.refusal) throw this.refusal;
    const totalBytes = checkTransfers(this.traits, transfers);
    try {
      this.scheduler.read(transfers);
    } catch (error) {
      throw explain(error, 'read', this.file.path);
    }
    this.io.countReadBatch(transfers.length, totalBytes, purpose);
  }

  write(transfers: readonly Transfer[], purpose: Purpose = 'data'): void {
    this.requireWritable();
    const totalBytes = checkTransfers(this.traits, transfers);
    let endBytes = this.goodSizeBytes;
    for (const { offsetBytes, data } of transfers) {
      if (data.length > 0) endBytes = Math.max(endBytes, offsetBytes + data.length);
    }
    requireInteger('The end of a write', endBytes, 0);
    try {
      this.scheduler.write(transfers);
    } catch (error) {
      if (endBytes > this.goodSizeBytes) this.undoGrowth();
      throw explain(error, 'write', this.file.path);
    }
    this.goodSizeBytes = endBytes;
    this.io.countWriteBatch(transfers.length, totalBytes, purpose);
  }

  /** Node cannot punch holes, so the bytes stay as they are, which the contract allows. */
  trim(ranges: readonly ByteRange[]): void {
    this.requireWritable();
    for (const range of ranges) checkRange(this.traits, range.offsetBytes, range.lengthBytes);
    this.io.trims += ranges.length;
  }

  truncate(sizeBytes: number): void {
    this.requireWritable();
    checkRange(this.traits, 0, requireInteger('sizeBytes', sizeBytes, 0));
    try {
      this.fs.ftruncateSync(this.file.fd, sizeBytes);
    } catch (error) {
      throw explain(error, 'write', this.file.path);
    }
    this.goodSizeBytes = sizeBytes;
  }

  flush(): void {
    if (this.refusal) throw this.refusal;
    if (this.isReadOnly) return;
    try {
      this.fs.fdatasyncSync(this.file.fd);
    } catch (cause) {
      // The kernel reports a lost write once, and may then mark its pages clean or drop them. A
      // second sync would succeed without storing them, and a read might return either version.
      this.refusal = new FloatgateError(
        'IO_FAILED',
        `A sync of ${this.file.path} failed (${String(cause)}), so writes since the last good ` +
          'one may be lost. Close it, check the disk, and open it again.',
        { cause },
      );
      throw this.refusal;
    }
    this.io.flushes++;
  }

  close(): void {
    if (this.refusal?.code === 'CLOSED') return;
    const { path, fd, directFd } = this.file;
    this.refusal = new FloatgateError('CLOSED', `The device on ${path} is closed.`);
    this.scheduler.close();
    try {
      if (directFd !== undefined) this.fs.closeSync(directFd);
      this.fs.closeSync(fd);
    } catch (error) {
      throw explain(error, 'write', path);
    }
  }

  private requireWritable(): void {
    if (this.refusal) throw this.refusal;
    if (!this.isReadOnly) return;
    throw new FloatgateError('READ_ONLY', `${this.file.path} was opened with readOnly.`);
  }

  /** Gives back the space that a failed batch took, so that no part of a sector ends the file. */
  private undoGrowth(): void {
    try {
      this.fs.ftruncateSync(this.file.fd, this.goodSizeBytes);
    } catch {
      // The tail is then one more unflushed write, and the first error is the one to report.
    }
  }
}
