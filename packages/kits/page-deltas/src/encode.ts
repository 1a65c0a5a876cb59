import { ByteWriter } from '@floatgate/core';
import { FILL, MOVE, RESET, SET, writeHead } from './delta.js';

const WORD_BYTES = 4;
/** Below these lengths, an operation of its own costs more than the bytes that it saves. */
const MIN_MOVE_BYTES = 16;
const MIN_FILL_BYTES = 10;
const MIN_GAP_BYTES = 4;
const HASH_BITS = 12;

// Scratch space, which no call leaves anything in that a later call depends on.
const writer = new ByteWriter();
const offsetOfHash = new Int32Array(2 ** HASH_BITS);
let scratch = new Uint8Array();

/**
 * The delta that turns `before` into `after`: empty if they are equal. Without `before`, it turns
 * any page into `after`.
 */
export function encodeDelta(before: Uint8Array | undefined, after: Uint8Array): Uint8Array {
  if (scratch.length !== after.length) scratch = new Uint8Array(after.length);
  writer.length = 0;
  const pair = new PagePair(scratch, after);
  if (before) {
    scratch.set(before);
    writeMoves(pair);
  } else {
    scratch.fill(0);
    writer.uint8(RESET);
  }
  writeDifferences(pair);
  return writer.bytes().slice();
}

/** The page as the operations so far leave it, and as it has to become. */
class PagePair {
  readonly workingWords: DataView;
  readonly targetWords: DataView;

  constructor(
    readonly working: Uint8Array,
    readonly target: Uint8Array,
  ) {
    this.workingWords = new DataView(working.buffer, working.byteOffset, working.length);
    this.targetWords = new DataView(target.buffer, target.byteOffset, target.length);
  }

  /** How many bytes of the target from `offset` are in the working page from `source`. */
  matchBytes(offset: number, source: number): number {
    const { working, target, workingWords, targetWords } = this;
    const limit = target.length - Math.max(offset, source);
    let length = 0;
    while (
      length + WORD_BYTES <= limit &&
      workingWords.getInt32(source + length, true) === targetWords.getInt32(offset + length, true)
    ) {
      length += WORD_BYTES;
    }
    while (length < limit && working[source + length] === target[offset + length]) length++;
    return length;
  }

  nextDifference(offset: number): number {
    return offset + this.matchBytes(offset, offset);
  }

  /** Where the changed run at `offset` ends. It swallows gaps too short to be worth skipping. */
  runEnd(offset: number): number {
    const { working, target } = this;
    let end = offset + 1;
    for (let at = end; at < target.length && at - end < MIN_GAP_BYTES; at++) {
      if (working[at] !== target[at]) end = at + 1;
    }
    return end;
  }
}

function hashAt(words: DataView, offset: number): number {
  return Math.imul(words.getInt32(offset, true), 0x9e3779b1) >>> (32 - HASH_BITS);
}

function indexWords({ working, workingWords }: PagePair): void {
  offsetOfHash.fill(0);
  for (let offset = 0; offset + WORD_BYTES <= working.length; offset += WORD_BYTES) {
    offsetOfHash[hashAt(workingWords, offset)] = offset;
  }
}

/** Finds bytes that only changed place, as when an insert shifts a sorted array. */
function writeMoves(pair: PagePair): void {
  const { working, target } = pair;
  let isIndexed = false;
  for (let start = pair.nextDifference(0); start < target.length; ) {
    const end = pair.runEnd(start);
    for (let at = start; at + MIN_MOVE_BYTES <= end; at++) {
      if (!isIndexed) indexWords(pair);
      isIndexed = true;
      let source = offsetOfHash[hashAt(pair.targetWords, at)];
      let length = pair.matchBytes(at, source);
      if (length < MIN_MOVE_BYTES) continue;
      for (; at > start && source > 0 && working[source - 1] === target[at - 1]; length++) {
        at--;
        source--;
      }
      writeHead(writer, MOVE, at, length).varint(source);
      working.copyWithin(at, source, source + length);
      start = at + length;
      at = start - 1;
    }
    start = pair.nextDifference(end);
  }
}

function writeDifferences(pair: PagePair): void {
  for (let start = pair.nextDifference(0); start < pair.target.length; ) {
    const end = pair.runEnd(start);
    writeRun(pair.target, start, end);
    start = pair.nextDifference(end);
  }
}

function writeRun(target: Uint8Array, start: number, end: number): void {
  let written = start;
  const setUpTo = (offset: number): void => {
    if (offset === written) return;
    writeHead(writer, SET, written, offset - written).raw(target.subarray(written, offset));
  };
  for (let at = start, next = start; at < end; at = next) {
    while (next < end && target[next] === target[at]) next++;
    if (next - at < MIN_FILL_BYTES) continue;
    setUpTo(at);
    writeHead(writer, FILL, at, next - at).uint8(target[at]);
    written = next;
  }
  setUpTo(end);
}
