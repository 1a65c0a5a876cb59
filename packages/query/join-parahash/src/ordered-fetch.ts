import { FloatgateError, fieldEnd, type Relation, readIntegerField } from '@floatgate/core';
import { JoinTable, tableBytes } from '@floatgate/join-kit';
import {
  Arena,
  float64View,
  NO_BYTES,
  type RowCursor,
  RowKey,
  type RowSpan,
  ScanCursor,
} from '@floatgate/rows';

/** Requests start with a row id, and are sorted by it. */
export const BY_ID: RowKey = new RowKey([{ name: 'id', type: 'integer' }], [0]);

const IDS_SHARE = 1 / 4;

/**
 * Pairs each of some sorted requests with the row that it asks for. Requests are taken in rounds,
 * so that a round's pages are read in batches. A round ends between two pages, and so no page is
 * read twice unless its requests alone fill half of the memory.
 */
export class OrderedFetch {
  /** What follows the id in the current request. */
  readonly cargo = { bytes: NO_BYTES, start: 0, end: 0 };
  private rows: ScanCursor | undefined;
  private readonly ids: Float64Array;
  private readonly round: JoinTable;
  private readonly roundBytes: number;
  private hasRequest: boolean;

  constructor(
    private readonly relation: Relation,
    private readonly requests: RowCursor,
    memory: Uint8Array,
    private readonly readBuffer: Uint8Array,
  ) {
    const arena = new Arena(memory);
    this.ids = float64View(arena.take(memory.length * IDS_SHARE));
    this.roundBytes = arena.freeBytes;
    this.round = new JoinTable(arena.takeRest(), BY_ID);
    this.hasRequest = requests.next();
  }

  /** Moves to the next request, and returns the row that it asks for. */
  next(): RowSpan | undefined {
    const { round, cargo } = this;
    if (!round.next()) {
      if (!this.hasRequest) return undefined;
      this.startRound();
      round.next();
    }
    const id = readIntegerField(round.bytes, round.start);
    const { rows } = this;
    if (!rows || (rows.id !== id && !(rows.next() && rows.id === id))) {
      throw new FloatgateError(
        'CONFLICT',
        `Row ${id} has gone since it was scanned. Join a snapshot.`,
      );
    }
    cargo.bytes = round.bytes;
    cargo.start = fieldEnd(round.bytes, round.start);
    cargo.end = round.end;
    return rows;
  }

  private startRound(): void {
    const { requests, round, ids } = this;
    const pageOf = (id: number): number => Math.floor(id / this.relation.idsPerPage);
    let idCount = 0;
    let bytes = 0;
    let lastId = -1;
    for (round.clear(); this.hasRequest; this.hasRequest = requests.next()) {
      const id = readIntegerField(requests.bytes, requests.start);
      const isHalfFull =
        2 * idCount > ids.length || 2 * tableBytes({ rows: round.count, bytes }) > this.roundBytes;
      if (isHalfFull && pageOf(id) !== pageOf(lastId)) break;
      if ((id !== lastId && idCount === ids.length) || !round.add(requests)) break;
      if (id !== lastId) ids[idCount++] = id;
      lastId = id;
      bytes += requests.end - requests.start;
    }
    this.rows = new ScanCursor(
      this.relation.fetch(ids.subarray(0, idCount), { buffer: this.readBuffer }),
    );
  }
}
