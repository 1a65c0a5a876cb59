import {
  type DeviceSnapshot,
  type DeviceTransaction,
  FloatgateError,
  type Format,
  isFilledWith,
  KIB,
  type PageId,
  readUint32,
  requireInteger,
  seal,
  type TransactionalDevice,
  unsealOrThrow,
  writeUint32,
} from '@floatgate/core';
import { BATCH_FRAMES, readTrailer, sealFrame, TRAILER_BYTES } from '@floatgate/page-log';
import { HEADER_PAGE, type PageBackend, type PageChange } from '@floatgate/page-transactions';

const FORMAT: Format = { name: 'page store on a transactional device', magic: 'FGdt', version: 1 };
const UNCHAINED = { epoch: 0, mark: 0, previous: 0 };
const MIN_FRAME_BYTES = 512;
const MAX_FRAME_BYTES = 64 * KIB;

/** Reads the size of a frame from the superblock, which it first writes if the device is blank. */
function openSuperblock(device: TransactionalDevice, wantedBytes: number | undefined): number {
  const { sectorBytes, pageBytes, capacityBytes } = device.traits;
  const start = new Uint8Array(Math.min(capacityBytes, 2 * pageBytes));
  device.read([{ offsetBytes: 0, data: start }], 'metadata');
  if (!isFilledWith(start, 0)) {
    const storedBytes = readUint32(unsealOrThrow(FORMAT, start), 0);
    if ((wantedBytes ?? storedBytes) === storedBytes) return storedBytes;
    throw new FloatgateError(
      'INCOMPATIBLE',
      `This store has pages of ${storedBytes} bytes, not ${wantedBytes}. Leave pageBytes out.`,
    );
  }
  const frameBytes = wantedBytes ?? Math.min(16 * KIB, Math.max(4 * KIB, pageBytes));
  requireInteger('pageBytes', frameBytes, MIN_FRAME_BYTES, MAX_FRAME_BYTES);
  if (frameBytes % sectorBytes !== 0) {
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `pageBytes must be whole sectors of ${sectorBytes} bytes, but is ${frameBytes}.`,
    );
  }
  const payload = new Uint8Array(4);
  writeUint32(payload, 0, frameBytes);
  const transaction = device.begin();
  transaction.write([{ offsetBytes: 0, data: seal(FORMAT, payload, frameBytes) }], 'metadata');
  transaction.commit();
  return frameBytes;
}

/** Every page has one place, and is written straight there inside a transaction of the device. */
export class HomePages implements PageBackend {
  readonly pageBytes: number;
  /** The pages that the open transaction has written to the device. */
  readonly written: Set<PageId> = new Set();
  /** One for each snapshot: the pages that commits have changed since it was taken. */
  readonly changeSets: Set<Set<PageId>> = new Set();
  commits = 0;
  spills = 0;
  private readonly frameBytes: number;
  private staging = new Uint8Array();
  private open: DeviceTransaction | undefined;

  constructor(
    private readonly device: TransactionalDevice,
    pageBytes: number | undefined,
  ) {
    this.frameBytes = openSuperblock(device, pageBytes);
    this.pageBytes = this.frameBytes - TRAILER_BYTES;
  }

  load(
    ids: readonly PageId[],
    view: Pick<DeviceSnapshot, 'read'> = this.open ?? this.device,
  ): Uint8Array[] {
    if (ids.length === 0) return [];
    const transfers = ids.map((id) => ({
      offsetBytes: this.offsetOf(id),
      data: new Uint8Array(this.frameBytes),
    }));
    view.read(transfers);
    return transfers.map(({ data }, index) => {
      const id = ids[index];
      const isIntact =
        readTrailer(data)?.id === id || (id === HEADER_PAGE && isFilledWith(data, 0));
      if (isIntact) return data.subarray(0, this.pageBytes);
      throw new FloatgateError('CORRUPT', `Page ${id} fails its checksum. Restore a backup.`);
    });
  }

  reserve(pageCount: number): void {
    const { capacityBytes } = this.device.traits;
    if (this.offsetOf(pageCount) <= capacityBytes) return;
    throw new FloatgateError(
      'DEVICE_FULL',
      `All ${capacityBytes} bytes of the device are in use. Delete something, or use a larger one.`,
    );
  }

  spill(changes: readonly PageChange[]): void {
    this.write(changes);
    this.spills++;
  }

  commit(changes: readonly PageChange[]): void {
    this.write(changes).commit();
    for (const changed of this.changeSets) for (const id of this.written) changed.add(id);
    this.commits++;
    this.end();
  }

  abort(): void {
    this.open?.abort();
    this.end();
  }

  private write(changes: readonly PageChange[]): DeviceTransaction {
    const { frameBytes } = this;
    this.open ??= this.device.begin();
    for (let first = 0; first < changes.length; first += BATCH_FRAMES) {
      const batch = changes.slice(first, first + BATCH_FRAMES);
      const batchBytes = batch.length * frameBytes;
      if (this.staging.length < batchBytes) this.staging = new Uint8Array(batchBytes);
      const transfers = batch.map(({ id, after }, index) => {
        const data = this.staging.subarray(index * frameBytes, (index + 1) * frameBytes);
        sealFrame(data, { id, page: after }, UNCHAINED);
        this.written.add(id);
        return { offsetBytes: this.offsetOf(id), data };
      });
      this.open.write(transfers);
    }
    return this.open;
  }

  private end(): void {
    this.open = undefined;
    this.written.clear();
  }

  /** The superblock comes first. */
  private offsetOf(id: PageId): number {
    return (id + 1) * this.frameBytes;
  }
}
