import { readTree, treePages, writeTree } from '@floatgate/btree-kit';
import {
  ByteReader,
  ByteWriter,
  compareBytes,
  concatBytes,
  copyBytes,
  type Edit,
  FloatgateError,
  type KeyRange,
  NO_PAGE,
  type PageId,
  type PageReader,
  type PageTransaction,
} from '@floatgate/core';
import { watchEdits } from '../counters.js';
import { NO_BYTES } from '../postings.js';
import type { Layout } from './layout.js';

/** A run of adjacent blocks. */
export interface Chunk {
  readonly first: PageId;
  readonly count: number;
}

/** Where a term's list is. */
export interface Entry {
  readonly lastSlot: number;
  /** Readers stop here, whatever else the last block holds. */
  readonly length: number;
  /** The whole list, if it has no blocks. A view, valid until the vocabulary is next written. */
  readonly packed: Uint8Array;
  /** Where the list starts in its first block. Only merged partitions share blocks. */
  readonly offset: number;
  /** Cells of earlier chunks, which moved out of the entry to keep it small. */
  readonly overflowCells: number;
  /** The latest chunks. The last one ends with the list's last block. */
  readonly chunks: readonly Chunk[];
}

const NO_CHUNKS: readonly Chunk[] = [];
const CHUNKS_PER_CELL = 16;

export function packedEntry(packed: Uint8Array, lastSlot: number): Entry {
  const { length } = packed;
  return { lastSlot, length, packed, offset: 0, overflowCells: 0, chunks: NO_CHUNKS };
}

export const NO_ENTRY: Entry = packedEntry(NO_BYTES, 0);

export function withBlocks(chunks: readonly Chunk[], ids: Iterable<PageId>): Chunk[] {
  const joined = [...chunks];
  for (const id of ids) {
    const last = joined.at(-1);
    if (last && last.first + last.count === id)
      joined[joined.length - 1] = { first: last.first, count: last.count + 1 };
    else joined.push({ first: id, count: 1 });
  }
  return joined;
}

function writeChunks(writer: ByteWriter, chunks: readonly Chunk[]): ByteWriter {
  for (const { first, count } of chunks) writer.uint32(first).varint(count);
  return writer;
}

function readChunks(reader: ByteReader): Chunk[] {
  const chunks: Chunk[] = [];
  while (reader.remaining > 0) chunks.push({ first: reader.uint32(), count: reader.varint() });
  return chunks;
}

function readEntry(value: Uint8Array): Entry {
  const reader = new ByteReader(value);
  const lastSlot = reader.varint();
  const length = reader.varint();
  if (length === 0) return packedEntry(reader.raw(reader.remaining), lastSlot);
  const offset = reader.varint();
  const overflowCells = reader.varint();
  return { lastSlot, length, packed: NO_BYTES, offset, overflowCells, chunks: readChunks(reader) };
}

/** No UTF-8 holds the byte FF, so it ends the term. */
function overflowKey(term: Uint8Array, cell: number): Uint8Array {
  return concatBytes([term, Uint8Array.of(0xff, cell >>> 24, cell >>> 16, cell >>> 8, cell)]);
}

/** The terms of one partition, in a B+-tree. A second tree takes the chunks that overflow. */
export class Vocabulary {
  constructor(
    public termsRoot: PageId = NO_PAGE,
    public overflowRoot: PageId = NO_PAGE,
    /** How many flushes its postings came from. */
    public flushes: number = 0,
  ) {}

  lookUp(pages: PageReader, terms: readonly Uint8Array[]): (Entry | undefined)[] {
    const values = readTree(pages, this.termsRoot).getMany(terms);
    return values.map((value) => value && readEntry(value));
  }

  *scan(pages: PageReader, range: KeyRange): Generator<{ term: Uint8Array; entry: Entry }> {
    for (const cursor = readTree(pages, this.termsRoot).scan(range); cursor.next(); )
      yield { term: copyBytes(cursor.key), entry: readEntry(cursor.value) };
  }

  /** All the blocks of a list, in order. */
  blocksOf(pages: PageReader, term: Uint8Array, entry: Entry): PageId[] {
    const ids: PageId[] = [];
    for (const { first, count } of [...this.overflowOf(pages, term, entry), ...entry.chunks])
      for (let id = first; id < first + count; id++) ids.push(id);
    return ids;
  }

  /** The pages of both trees. */
  pages(pages: PageReader): PageId[] {
    return [this.termsRoot, this.overflowRoot].flatMap((root) => treePages(pages, root));
  }

  private overflowOf(pages: PageReader, term: Uint8Array, { overflowCells }: Entry): Chunk[] {
    if (overflowCells === 0) return [];
    const keys = Array.from({ length: overflowCells }, (_, cell) => overflowKey(term, cell));
    return readTree(pages, this.overflowRoot)
      .getMany(keys)
      .flatMap((value) => {
        if (value) return readChunks(new ByteReader(value));
        throw new FloatgateError('CORRUPT', 'Part of a posting list is missing. Restore a backup.');
      });
  }
}

/** Gathers changes to a vocabulary, at most one for each term, and applies them in batches. */
export class VocabularyWriter {
  private termEdits: Edit[] = [];
  private overflowEdits: Edit[] = [];
  private readonly values = new ByteWriter();
  private readonly transaction: PageTransaction;

  constructor(
    private readonly vocabulary: Vocabulary,
    transaction: PageTransaction,
    private readonly layout: Layout,
  ) {
    const edited = new Set<PageId>();
    this.transaction = watchEdits(transaction, (id) => {
      if (!edited.has(id)) layout.tally.vocabularyPagesWritten++;
      edited.add(id);
    });
  }

  get pendingBytes(): number {
    return this.values.length;
  }

  put(term: Uint8Array, entry: Entry): void {
    const { values } = this;
    const start = values.length;
    let { chunks, overflowCells } = entry;
    values.varint(entry.lastSlot);
    if (chunks.length === 0) values.varint(0).raw(entry.packed);
    else {
      for (; chunks.length > CHUNKS_PER_CELL; chunks = chunks.slice(CHUNKS_PER_CELL)) {
        const cell = writeChunks(new ByteWriter(), chunks.slice(0, CHUNKS_PER_CELL));
        this.overflowEdits.push({ key: overflowKey(term, overflowCells++), value: cell.bytes() });
      }
      writeChunks(values.varint(entry.length).varint(entry.offset).varint(overflowCells), chunks);
    }
    this.termEdits.push({ key: term, value: values.bytes().subarray(start) });
  }

  delete(term: Uint8Array, old: Entry): void {
    this.termEdits.push({ key: term, value: null });
    for (let cell = 0; cell < old.overflowCells; cell++)
      this.overflowEdits.push({ key: overflowKey(term, cell), value: null });
  }

  apply(): void {
    const { vocabulary } = this;
    vocabulary.termsRoot = this.write(vocabulary.termsRoot, this.termEdits);
    vocabulary.overflowRoot = this.write(vocabulary.overflowRoot, this.overflowEdits);
    this.termEdits = [];
    this.overflowEdits = [];
    this.values.length = 0;
  }

  private write(root: PageId, edits: Edit[]): PageId {
    if (edits.length === 0) return root;
    edits.sort((left, right) => compareBytes(left.key, right.key));
    return writeTree(this.transaction, this.layout.pageBytes, root, edits);
  }
}
