import { ByteReader, ByteWriter, type PageId } from '@floatgate/core';

/** A record's timestamp. Among the committed records of one page, it only ever rises. */
export interface Stamp {
  readonly transaction: number;
  /** The record's position in its transaction. */
  readonly step: number;
}

/** One change to one page. It stands alone, and always fits a sector. */
export interface LogRecord extends Stamp {
  readonly page: PageId;
  readonly delta: Uint8Array;
}

/** To a read, anything but `apply` means that the record is not visible. */
export type Fate = 'apply' | 'carry' | 'drop';

/** Given some pages' records, on flash and in memory, tells what becomes of each. */
export type Judge = (records: readonly LogRecord[]) => (record: LogRecord) => Fate;

export function isLater(stamp: Stamp, other: Stamp): boolean {
  return (stamp.transaction - other.transaction || stamp.step - other.step) > 0;
}

function varintBytes(value: number): number {
  return value < 0x80 ? 1 : 1 + varintBytes(Math.floor(value / 0x80));
}

/** What the record takes in a sector. */
export function recordBytes(record: LogRecord, pagesPerUnit: number): number {
  const { page, transaction, step, delta } = record;
  const stampBytes = varintBytes(transaction) + varintBytes(step);
  return varintBytes(page % pagesPerUnit) + stampBytes + varintBytes(delta.length) + delta.length;
}

/** Within an erase unit, pages are numbered from the unit's `firstPage`. */
export function writeRecord(writer: ByteWriter, record: LogRecord, firstPage = 0): ByteWriter {
  const { page, transaction, step, delta } = record;
  return writer
    .varint(page - firstPage)
    .varint(transaction)
    .varint(step)
    .sized(delta);
}

export function readRecord(reader: ByteReader, firstPage = 0): LogRecord {
  return {
    page: firstPage + reader.varint(),
    transaction: reader.varint(),
    step: reader.varint(),
    delta: reader.sized(),
  };
}

export function encodeRecords(records: readonly LogRecord[], firstPage: PageId): Uint8Array {
  const writer = new ByteWriter(512);
  for (const record of records) writeRecord(writer, record, firstPage);
  return writer.bytes();
}

export function decodeRecords(payload: Uint8Array, firstPage: PageId): LogRecord[] {
  const records: LogRecord[] = [];
  for (const reader = new ByteReader(payload); reader.remaining > 0; ) {
    records.push(readRecord(reader, firstPage));
  }
  return records;
}
