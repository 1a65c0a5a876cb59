import {
  ByteReader,
  ByteWriter,
  FloatgateError,
  type Format,
  isFilledWith,
  seal,
  unseal,
} from '@floatgate/core';

const FORMAT: Format = { name: 'zone mark', magic: 'FGzm', version: 1 };

/** How far a block has been programmed. */
export interface Progress {
  /** This row and all after it read as erased, whatever the device holds there. */
  readonly endRow: number;
  /** How often the row before `endRow` has been programmed. */
  readonly programs: number;
}

/** A program that was written together with the mark. It counts only if all of it arrived. */
export interface Attempt extends Progress {
  readonly firstRow: number;
  /** Of the rows from `firstRow` up to `endRow`. */
  readonly checksum: number;
}

/** The state of one block. It fits a sector, so it changes atomically. */
export interface Mark {
  readonly isBad: boolean;
  readonly settled: Progress;
  readonly attempt?: Attempt;
}

export const ERASED: Mark = { isBad: false, settled: { endRow: 0, programs: 0 } };

export function encodeMark(block: number, mark: Mark, sectorBytes: number): Uint8Array {
  const { isBad, settled, attempt } = mark;
  const writer = new ByteWriter().uint32(block).uint8(Number(isBad));
  writer.uint16(settled.endRow).uint8(settled.programs);
  if (attempt) {
    writer.uint16(attempt.endRow).uint8(attempt.programs);
    writer.uint16(attempt.firstRow).uint32(attempt.checksum);
  }
  return seal(FORMAT, writer.bytes(), sectorBytes);
}

export function decodeMark(block: number, sector: Uint8Array): Mark {
  if (isFilledWith(sector, 0)) return ERASED;
  const payload = unseal(FORMAT, sector);
  const reader = payload && new ByteReader(payload);
  if (reader?.uint32() !== block) {
    throw new FloatgateError('CORRUPT', `The mark of zone ${block} is damaged. Restore a backup.`);
  }
  const progress = (): Progress => ({ endRow: reader.uint16(), programs: reader.uint8() });
  const mark = { isBad: reader.uint8() === 1, settled: progress() };
  if (reader.remaining === 0) return mark;
  return {
    ...mark,
    attempt: { ...progress(), firstRow: reader.uint16(), checksum: reader.uint32() },
  };
}
