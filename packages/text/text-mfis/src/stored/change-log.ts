// The changes that the in-memory index holds, as text. Appending to this makes a small write
// durable for the price of a page, where a flush would rewrite a block for each of its terms.
import { ByteReader, type ByteWriter, concatBytes, readUint32, writeUint32 } from '@floatgate/core';

/** A checked change. */
export interface Change {
  readonly id: string;
  /** By field number. Null deletes. */
  readonly texts: readonly string[] | null;
}

const LENGTH_BYTES = 4;
const MAX_BYTES_PER_UNIT = 3;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const scratch = new Uint8Array(2 ** 14);

function writeText(writer: ByteWriter, text: string): void {
  const fits = MAX_BYTES_PER_UNIT * text.length <= scratch.length;
  writer.sized(
    fits ? scratch.subarray(0, encoder.encodeInto(text, scratch).written) : encoder.encode(text),
  );
}

export function writeChange(writer: ByteWriter, { id, texts }: Change): void {
  const start = writer.length;
  writeText(writer.uint32(0), id);
  for (const text of texts ?? []) writeText(writer, text);
  writeUint32(writer.bytes(), start, writer.length - start - LENGTH_BYTES);
}

function readChange(record: Uint8Array): Change {
  const reader = new ByteReader(record);
  const id = decoder.decode(reader.sized());
  const texts: string[] = [];
  while (reader.remaining > 0) texts.push(decoder.decode(reader.sized()));
  return { id, texts: texts.length > 0 ? texts : null };
}

/** A change may span any number of pieces. */
export function* readChanges(pieces: Iterable<Uint8Array>): Generator<Change> {
  let held: Uint8Array[] = [];
  let heldBytes = 0;
  let neededBytes = LENGTH_BYTES;
  for (const piece of pieces) {
    held.push(piece);
    heldBytes += piece.length;
    if (heldBytes < neededBytes) continue;
    let rest = concatBytes(held);
    for (;;) {
      neededBytes = LENGTH_BYTES + (rest.length < LENGTH_BYTES ? 0 : readUint32(rest, 0));
      if (rest.length < neededBytes) break;
      yield readChange(rest.subarray(LENGTH_BYTES, neededBytes));
      rest = rest.subarray(neededBytes);
    }
    held = [rest];
    heldBytes = rest.length;
  }
}
