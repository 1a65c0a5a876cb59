import {
  type Counters,
  checkEdits,
  type Edit,
  type IndexLimits,
  type IndexSnapshot,
  type IndexVersions,
  MAX_INDEX_KEY_BYTES,
  MAX_VALUE_BYTES,
  type OrderedIndex,
  requireInteger,
} from '@floatgate/core';
import {
  ALL_CHUNKS,
  CHUNK_KEY_BYTES,
  chunkKey,
  decodePointer,
  encodePointer,
  escapeKey,
  idOfChunk,
  isPointer,
  POINTER_BYTES,
} from './layout.js';
import { JoiningReader } from './reader.js';

/** An index whose entries each fit in a node. It need not check its edits: they arrive checked. */
export interface CellIndex extends Omit<OrderedIndex, 'limits'> {
  /** The most that a key and its value may take together. */
  readonly maxCellBytes: number;
}

export interface LargeValueIndex extends OrderedIndex {
  /** For bulk loads: the cells that store entries whose keys are known to be new. It reads nothing. */
  cellsForNew(edits: readonly Edit[]): Edit[];
}

/** Lets an index take values of any size, by cutting those that pass a cell into several cells. */
export function withLargeValues(cells: CellIndex): LargeValueIndex {
  requireInteger('maxCellBytes', cells.maxCellBytes, 2 * POINTER_BYTES);
  return new ChunkingIndex(cells);
}

class JoiningSnapshot extends JoiningReader<IndexSnapshot> implements IndexSnapshot {
  release(): void {
    this.cells.release();
  }
}

class ChunkingIndex extends JoiningReader<CellIndex> implements LargeValueIndex {
  readonly limits: IndexLimits;
  readonly snapshot?: () => IndexSnapshot;
  readonly versions?: IndexVersions;
  /** Above every id in use, so zero means that there are no chunks. */
  private nextId: number;

  constructor(cells: CellIndex) {
    super(cells);
    const maxKeyBytes = Math.min(MAX_INDEX_KEY_BYTES, cells.maxCellBytes - POINTER_BYTES - 1);
    this.limits = { maxKeyBytes, maxValueBytes: MAX_VALUE_BYTES };
    const pin = cells.snapshot?.bind(cells);
    if (pin) this.snapshot = () => new JoiningSnapshot(pin());
    if (cells.versions) this.versions = joiningVersions(cells.versions);
    const last = cells.scan({ ...ALL_CHUNKS, reverse: true });
    this.nextId = last.next() ? idOfChunk(last.key) + 1 : 0;
  }

  get counters(): Counters | undefined {
    return this.cells.counters;
  }

  write(edits: readonly Edit[]): void {
    checkEdits(edits, this.limits);
    if (edits.length > 0) this.cells.write(this.cut(edits, this.dropOldChunks(edits)));
  }

  cellsForNew(edits: readonly Edit[]): Edit[] {
    checkEdits(edits, this.limits);
    return this.cut(edits, []);
  }

  close(): void {
    this.cells.close();
  }

  /** New ids are above all old ones, so adding to `chunkEdits` keeps it in order. */
  private cut(edits: readonly Edit[], chunkEdits: Edit[]): Edit[] {
    const { maxCellBytes } = this.cells;
    const chunkBytes = maxCellBytes - CHUNK_KEY_BYTES;
    const entries = edits.map((edit) => {
      const { value } = edit;
      const key = escapeKey(edit.key);
      // A value that merely looks like a pointer is put behind a real one.
      if (!value || (key.length + value.length <= maxCellBytes && !isPointer(value))) {
        return key === edit.key ? edit : { key, value };
      }
      const id = this.nextId++;
      for (let start = 0; start < value.length; start += chunkBytes) {
        chunkEdits.push({
          key: chunkKey(id, start / chunkBytes),
          value: value.subarray(start, start + chunkBytes),
        });
      }
      return { key, value: encodePointer({ id, valueBytes: value.length }) };
    });
    return entries.concat(chunkEdits);
  }

  /** The deletes for the chunks of the values that these edits replace, in order. */
  private dropOldChunks(edits: readonly Edit[]): Edit[] {
    if (this.nextId === 0) return [];
    const pointers = this.cells
      .getMany(edits.map(({ key }) => escapeKey(key)))
      .flatMap((stored) => (stored && isPointer(stored) ? [decodePointer(stored)] : []))
      .sort((left, right) => left.id - right.id);
    const chunkBytes = this.cells.maxCellBytes - CHUNK_KEY_BYTES;
    return pointers.flatMap(({ id, valueBytes }) =>
      Array.from({ length: Math.ceil(valueBytes / chunkBytes) }, (_, chunk) => ({
        key: chunkKey(id, chunk),
        value: null,
      })),
    );
  }
}

function joiningVersions(versions: IndexVersions): IndexVersions {
  return {
    get oldest(): number {
      return versions.oldest;
    },
    get latest(): number {
      return versions.latest;
    },
    at: (version) => new JoiningSnapshot(versions.at(version)),
    dropBefore: (version) => versions.dropBefore(version),
  };
}
