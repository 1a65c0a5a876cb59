import { readTree, writeTree } from '@floatgate/btree-kit';
import { BufferPool } from '@floatgate/buffer-pool';
import {
  type ByteReader,
  type ByteWriter,
  compareBytes,
  type Edit,
  FloatgateError,
  NO_PAGE,
  type PageId,
  type PageReader,
  type PageTransaction,
  readUint32,
  writeUint32,
} from '@floatgate/core';
import { maxCellBytesOf } from '@floatgate/slotted-pages';
import { allocateBytes } from '../slab.js';
import { utf8 } from '../terms.js';

/** The length of a document that was deleted or replaced: its tombstone. */
export const DEAD = -1;

/** What the runtime spends on a changed id, beside its characters. */
const ENTRY_BYTES = 80;
/** V8 copies a substring up to this long, and makes a longer one point into its source. */
const MAX_UNSLICED_LENGTH = 12;
const EDITS_PER_BATCH = 512;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

const ascending = (left: number, right: number): number => left - right;

/** Big-endian, so that keys sort as numbers do. */
function keyOf(number: number): Uint8Array {
  const key = allocateBytes(4);
  for (let at = 0; at < 4; at++) key[at] = number >>> (24 - 8 * at);
  return key;
}

function numberIn(key: Uint8Array): number {
  return (key[0] << 24) | (key[1] << 16) | (key[2] << 8) | key[3];
}

/**
 * Numbers documents in order of arrival, and knows their ids and lengths. A number is never used
 * again, so a replacement only appends to lists. Changes wait in memory for the next flush.
 */
export class Documents {
  nextNumber = 0;
  liveCount = 0;
  /** Dead documents whose postings are still in the lists. */
  deadCount = 0;
  /** Of the live documents together. */
  wordCount = 0;
  /** What the waiting changes take. */
  memoryBytes = 0;

  private numbersRoot: PageId = NO_PAGE;
  private idsRoot: PageId = NO_PAGE;
  private lengthsRoot: PageId = NO_PAGE;
  /** Lengths are stored in groups of 2^groupBits, each as uint32 and one too high. */
  private readonly groupBits: number;
  private readonly cachedGroups: BufferPool;
  private readonly changedGroups = new Map<number, Uint8Array>();
  /** Null where the id is gone. */
  private readonly changedNumbers = new Map<string, number | null>();
  /** The ids of the latest numbers, up to `nextNumber`. Null where the document has died since. */
  private newIds: (string | null)[] = [];
  /** Stored numbers that have died. */
  private deadNumbers: number[] = [];

  constructor(
    private readonly pageBytes: number,
    cacheBytes: number,
  ) {
    this.groupBits = Math.min(8, Math.floor(Math.log2(maxCellBytesOf(pageBytes) / 4 - 1)));
    this.cachedGroups = new BufferPool({ memoryBytes: cacheBytes });
  }

  load(reader: ByteReader): void {
    this.numbersRoot = reader.uint32();
    this.idsRoot = reader.uint32();
    this.lengthsRoot = reader.uint32();
    this.nextNumber = reader.uint32();
    this.liveCount = reader.uint32();
    this.deadCount = reader.uint32();
    this.wordCount = reader.uint48();
  }

  /** Only right after a flush. */
  save(writer: ByteWriter): void {
    writer.uint32(this.numbersRoot).uint32(this.idsRoot).uint32(this.lengthsRoot);
    writer.uint32(this.nextNumber).uint32(this.liveCount).uint32(this.deadCount);
    writer.uint48(this.wordCount);
  }

  numberOf(pages: PageReader, id: string): number | undefined {
    const changed = this.changedNumbers.get(id);
    if (changed !== undefined || this.numbersRoot === NO_PAGE) return changed ?? undefined;
    const value = readTree(pages, this.numbersRoot).get(utf8(id));
    return value && numberIn(value);
  }

  /** The documents must be live. */
  idsOf(pages: PageReader, numbers: readonly number[]): string[] {
    const stored = readTree(pages, this.idsRoot).getMany(numbers.map(keyOf));
    return numbers.map((number, index) => {
      const id =
        this.newIds[number - this.firstNewNumber] ??
        (stored[index] && decoder.decode(stored[index]));
      if (id) return id;
      throw new FloatgateError('CORRUPT', `Document ${number} has no id. Restore a backup.`);
    });
  }

  /** Gives a document's length in words, or {@link DEAD}. It is fastest for ascending numbers. */
  lengthReader(pages: PageReader): (number: number) => number {
    const { groupBits } = this;
    let current = -1;
    let lengths: Uint8Array = new Uint8Array();
    return (number) => {
      if (number >>> groupBits !== current) {
        current = number >>> groupBits;
        lengths = this.group(pages, current);
      }
      return (readUint32(lengths, 4 * (number - (current << groupBits))) | 0) - 1;
    };
  }

  /** The id must be absent. The document takes `nextNumber`. */
  add(pages: PageReader, id: string, length: number): void {
    const number = this.nextNumber++;
    this.newIds.push(this.note(id, number));
    this.setLength(pages, number, length);
    this.liveCount++;
    this.wordCount += length;
  }

  delete(pages: PageReader, id: string): void {
    const number = this.numberOf(pages, id);
    if (number === undefined) return;
    this.note(id, null);
    if (number < this.firstNewNumber) this.deadNumbers.push(number);
    else this.newIds[number - this.firstNewNumber] = null;
    this.wordCount -= this.lengthReader(pages)(number);
    this.setLength(pages, number, DEAD);
    this.liveCount--;
    this.deadCount++;
  }

  flush(transaction: PageTransaction): void {
    const { changedNumbers, changedGroups, newIds, firstNewNumber } = this;
    const write = <Item>(root: PageId, items: Item[], editOf: (item: Item) => Edit): PageId => {
      let newRoot = root;
      for (let start = 0; start < items.length; start += EDITS_PER_BATCH) {
        // The items are only nearly in order: strings sort by UTF-16, and keys by UTF-8.
        const edits = items.slice(start, start + EDITS_PER_BATCH).map(editOf);
        edits.sort((left, right) => compareBytes(left.key, right.key));
        newRoot = writeTree(transaction, this.pageBytes, newRoot, edits);
      }
      return newRoot;
    };
    this.numbersRoot = write(this.numbersRoot, [...changedNumbers.keys()].sort(), (id) => {
      const number = changedNumbers.get(id) ?? null;
      return { key: utf8(id), value: number === null ? null : keyOf(number) };
    });
    const numbers = this.deadNumbers
      .sort(ascending)
      .concat(newIds.map((_, index) => firstNewNumber + index));
    this.idsRoot = write(this.idsRoot, numbers, (number) => {
      const id = newIds[number - firstNewNumber];
      return { key: keyOf(number), value: id ? utf8(id) : null };
    });
    this.lengthsRoot = write(
      this.lengthsRoot,
      [...changedGroups.keys()].sort(ascending),
      (group) => {
        const lengths = changedGroups.get(group);
        return { key: keyOf(group), value: lengths?.some(Boolean) ? lengths : null };
      },
    );
    this.changedNumbers.clear();
    this.changedGroups.clear();
    this.newIds = [];
    this.deadNumbers = [];
    this.memoryBytes = 0;
  }

  private get firstNewNumber(): number {
    return this.nextNumber - this.newIds.length;
  }

  /** Returns the id to keep: a long one may be a slice that keeps the caller's whole file alive. */
  private note(given: string, number: number | null): string {
    const id = given.length > MAX_UNSLICED_LENGTH ? decoder.decode(utf8(given)) : given;
    this.changedNumbers.set(id, number);
    this.memoryBytes += ENTRY_BYTES + 2 * id.length;
    return id;
  }

  /** A group that is not stored has only dead documents. */
  private group(pages: PageReader, group: number): Uint8Array {
    const known = this.changedGroups.get(group) ?? this.cachedGroups.get(group);
    if (known) return known;
    const lengths = new Uint8Array(4 << this.groupBits);
    lengths.set(readTree(pages, this.lengthsRoot).get(keyOf(group)) ?? []);
    this.cachedGroups.set(group, lengths, lengths.length);
    return lengths;
  }

  private setLength(pages: PageReader, number: number, length: number): void {
    const group = number >>> this.groupBits;
    const lengths = this.group(pages, group);
    if (!this.changedGroups.has(group)) {
      this.changedGroups.set(group, lengths);
      this.memoryBytes += lengths.length;
    }
    writeUint32(lengths, 4 * (number - (group << this.groupBits)), length + 1);
  }
}
