import { ByteReader, ByteWriter, type Format, SEAL_BYTES, seal, unseal } from '@floatgate/core';

// Every block in use starts with a sealed head. Together they are the block map.

export const UNIT_FORMAT: Format = { name: 'in-page log erase unit', magic: 'FGiu', version: 1 };
export const OVERFLOW_FORMAT: Format = { name: 'in-page overflow log', magic: 'FGio', version: 1 };

export const HEAD_BYTES: number = SEAL_BYTES + 14;

export interface UnitHead {
  readonly number: number;
  readonly generation: number;
  /** The data pages that the merge wrote. Those after them are zeros. */
  readonly frames: number;
  /** The log sectors that it wrote. */
  readonly carriedSectors: number;
}

export interface OverflowHead {
  readonly number: number;
  /** That of the erase unit which it extends. */
  readonly generation: number;
  readonly position: number;
}

export interface SystemHead {
  readonly generation: number;
  readonly position: number;
  readonly flashPagesPerFrame: number;
  readonly pagesPerUnit: number;
}

export function sealUnitHead({ number, generation, frames, carriedSectors }: UnitHead): Uint8Array {
  const fields = new ByteWriter().uint48(generation).uint32(number);
  return seal(UNIT_FORMAT, fields.uint16(frames).uint16(carriedSectors).bytes());
}

export function readUnitHead(bytes: Uint8Array): UnitHead | undefined {
  return readHead(UNIT_FORMAT, bytes, (fields) => ({
    generation: fields.uint48(),
    number: fields.uint32(),
    frames: fields.uint16(),
    carriedSectors: fields.uint16(),
  }));
}

export function sealOverflowHead({ number, generation, position }: OverflowHead): Uint8Array {
  const fields = new ByteWriter().uint48(generation).uint32(number).uint32(position);
  return seal(OVERFLOW_FORMAT, fields.bytes());
}

export function readOverflowHead(bytes: Uint8Array): OverflowHead | undefined {
  return readHead(OVERFLOW_FORMAT, bytes, (fields) => ({
    generation: fields.uint48(),
    number: fields.uint32(),
    position: fields.uint32(),
  }));
}

export function sealSystemHead(format: Format, head: SystemHead): Uint8Array {
  const fields = new ByteWriter().uint48(head.generation).uint32(head.position);
  return seal(format, fields.uint16(head.flashPagesPerFrame).uint16(head.pagesPerUnit).bytes());
}

export function readSystemHead(format: Format, bytes: Uint8Array): SystemHead | undefined {
  return readHead(format, bytes, (fields) => ({
    generation: fields.uint48(),
    position: fields.uint32(),
    flashPagesPerFrame: fields.uint16(),
    pagesPerUnit: fields.uint16(),
  }));
}

function readHead<Head>(
  format: Format,
  bytes: Uint8Array,
  parse: (fields: ByteReader) => Head,
): Head | undefined {
  const payload = unseal(format, bytes);
  return payload && parse(new ByteReader(payload));
}
