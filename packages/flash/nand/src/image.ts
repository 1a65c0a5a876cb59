import {
  ByteReader,
  ByteWriter,
  copyBytes,
  type Format,
  seal,
  unsealOrThrow,
} from '@floatgate/core';
import type { Cells } from './cells.js';
import type { Health } from './health.js';
import { FIGURES, type NandSpec } from './spec.js';

const FORMAT: Format = { name: 'NAND image', magic: 'FGni', version: 1 };

export function saveImage(spec: NandSpec, health: Health, cells: Cells): Uint8Array {
  const head = new ByteWriter(1024).sized(new TextEncoder().encode(spec.source));
  for (const field of FIGURES) head.float64(spec[field]);
  health.save(head);
  const writer = new ByteWriter(head.length + cells.savedBytes).raw(head.bytes());
  cells.save(writer);
  return seal(FORMAT, writer.bytes());
}

/** The saved description, and a reader of a private copy of the rest: health, and then cells. */
export function openImage(image: Uint8Array): { spec: NandSpec; reader: ByteReader } {
  const reader = new ByteReader(copyBytes(unsealOrThrow(FORMAT, image)));
  const source = new TextDecoder().decode(reader.sized());
  const figures = Object.fromEntries(FIGURES.map((field) => [field, reader.float64()]));
  return { spec: { source, ...figures } as NandSpec, reader };
}
