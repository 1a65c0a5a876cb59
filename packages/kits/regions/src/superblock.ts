import {
  type BlockDevice,
  ByteReader,
  ByteWriter,
  FloatgateError,
  type Format,
  hasMagic,
  isFilledWith,
  KIB,
  SEAL_BYTES,
  seal,
  unseal,
} from '@floatgate/core';

/** Far enough apart that no flash page holds both copies. */
const COPY_SPACING_BYTES = 16 * KIB;
/** The smallest sector, so that every device writes a copy atomically. */
const COPY_BYTES = 512;
const SEQUENCE_BYTES = 6;

/** The space at the start of the device that a {@link Superblock} takes. */
export const SUPERBLOCK_BYTES: number = 2 * COPY_SPACING_BYTES;

/**
 * One small record at the start of a device, replaced atomically. Both copies get every update, so
 * damage to one loses nothing, where copies that took turns would silently go back a step.
 */
export class Superblock {
  /** Undefined on a blank device. */
  payload: Uint8Array | undefined;
  private sequence = 0;

  /** Reads it. Throws if the device holds something else, or if both copies are damaged. */
  constructor(
    private readonly device: BlockDevice,
    private readonly format: Format,
  ) {
    const data = new Uint8Array(SUPERBLOCK_BYTES);
    device.read([{ offsetBytes: 0, data }], 'metadata');
    const copies = [data.subarray(0, COPY_SPACING_BYTES), data.subarray(COPY_SPACING_BYTES)];
    for (const copy of copies) this.consider(unseal(format, copy));
    if (this.payload || isFilledWith(data, 0)) return;
    throw copies.some((copy) => hasMagic(format, copy))
      ? new FloatgateError(
          'CORRUPT',
          `Both copies of the header of this ${format.name} are damaged. Restore a backup.`,
        )
      : new FloatgateError(
          'FOREIGN_FORMAT',
          `The device holds something other than a Floatgate ${format.name}, and was left as it ` +
            'is. Open it with the parts that wrote it, or use a blank one.',
        );
  }

  /** Durable when it returns, as is everything written to the device before. */
  save(payload: Uint8Array): void {
    if (SEAL_BYTES + SEQUENCE_BYTES + payload.length > COPY_BYTES) {
      throw new FloatgateError('DEVICE_FULL', `The header of this ${this.format.name} is full.`);
    }
    const record = new ByteWriter()
      .uint48(++this.sequence)
      .raw(payload)
      .bytes();
    const data = seal(this.format, record, this.device.traits.sectorBytes);
    this.device.write([{ offsetBytes: 0, data }], 'metadata');
    this.device.flush();
    this.device.write([{ offsetBytes: COPY_SPACING_BYTES, data }], 'metadata');
    this.payload = payload;
  }

  private consider(record: Uint8Array | undefined): void {
    if (!record) return;
    const reader = new ByteReader(record);
    const sequence = reader.uint48();
    if (sequence <= this.sequence) return;
    this.sequence = sequence;
    this.payload = reader.raw(reader.remaining).slice();
  }
}
