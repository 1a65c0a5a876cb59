import type { TreeRoot } from '@floatgate/buffered-trees';
import {
  ByteReader,
  ByteWriter,
  concatBytes,
  type Format,
  seal,
  unsealOrThrow,
  type Volume,
} from '@floatgate/core';

const FORMAT: Format = { name: 'PIO B-tree', magic: 'FGpo', version: 1 };
const REDO = 0;
const FLUSH_START = 1;
const FLUSH_UNDO = 2;

export interface Manifest {
  readonly segmentBytes: number;
  readonly leafSegments: number;
  /** Of the memory budget, as tuned when the tree was made. */
  readonly queueShare: number;
  readonly root: TreeRoot;
  readonly nodePages: number;
  /** Undo records from this number on belong to a flush that did not end. */
  readonly settledSequence: number;
  /**
   * The flush end records, each the number of its start record. They are kept here because a flush
   * ends in the same atomic step that publishes its root and its new nodes.
   */
  readonly endedFlushes: readonly number[];
}

/** What a segment held before a flush wrote over it. */
export interface UndoImage {
  readonly page: number;
  readonly bytes: Uint8Array;
}

export interface Replayer {
  redo(operations: Uint8Array): void;
  /** Every operation so far on the keys from `first` to `last` has reached the tree. */
  flushed(first: Uint8Array, last: Uint8Array): void;
}

export function encodeManifest(manifest: Manifest): Uint8Array {
  const writer = new ByteWriter()
    .varint(manifest.segmentBytes)
    .varint(manifest.leafSegments)
    .float64(manifest.queueShare)
    .varint(manifest.root.id)
    .varint(manifest.root.height)
    .varint(manifest.nodePages)
    .varint(manifest.settledSequence)
    .varint(manifest.endedFlushes.length);
  for (const sequence of manifest.endedFlushes) writer.varint(sequence);
  return seal(FORMAT, writer.bytes());
}

export function decodeManifest(bytes: Uint8Array): Manifest {
  const reader = new ByteReader(unsealOrThrow(FORMAT, bytes));
  return {
    segmentBytes: reader.varint(),
    leafSegments: reader.varint(),
    queueShare: reader.float64(),
    root: { id: reader.varint(), height: reader.varint() },
    nodePages: reader.varint(),
    settledSequence: reader.varint(),
    endedFlushes: Array.from({ length: reader.varint() }, () => reader.varint()),
  };
}

export function redoRecord(operations: Uint8Array): Uint8Array {
  return concatBytes([Uint8Array.of(REDO), operations]);
}

export function flushStartRecord(first: Uint8Array, last: Uint8Array): Uint8Array {
  return new ByteWriter().uint8(FLUSH_START).sized(first).sized(last).bytes();
}

export function undoRecord(images: readonly UndoImage[]): Uint8Array {
  const byteCount = images.reduce((total, { bytes }) => total + bytes.length + 8, 1);
  const writer = new ByteWriter(byteCount).uint8(FLUSH_UNDO);
  for (const { page, bytes } of images) writer.varint(page).sized(bytes);
  return writer.bytes();
}

/** A record at a time. A flush can write a page twice, and only its first image is the old one. */
export function* unfinishedImages(volume: Volume, settledSequence: number): Generator<UndoImage[]> {
  const seen = new Set<number>();
  for (const { sequence, bytes } of volume.replay()) {
    if (sequence < settledSequence || bytes[0] !== FLUSH_UNDO) continue;
    const images: UndoImage[] = [];
    for (const reader = new ByteReader(bytes.subarray(1)); reader.remaining > 0; ) {
      const image = { page: reader.varint(), bytes: reader.sized() };
      if (!seen.has(image.page)) images.push(image);
      seen.add(image.page);
    }
    yield images;
  }
}

/** A flush cancels only what was logged before it, so later updates in its range come back. */
export function replayOperations(volume: Volume, manifest: Manifest, replayer: Replayer): void {
  const ended = new Set(manifest.endedFlushes);
  for (const { sequence, bytes } of volume.replay()) {
    if (bytes[0] === REDO) replayer.redo(bytes.subarray(1));
    if (!ended.has(sequence)) continue;
    const reader = new ByteReader(bytes.subarray(1));
    replayer.flushed(reader.sized(), reader.sized());
  }
}
