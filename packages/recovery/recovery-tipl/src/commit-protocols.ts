import { ByteReader, ByteWriter, type PageId } from '@floatgate/core';
import {
  type InPageStorage,
  type LogRecord,
  readRecord,
  type Writer,
  writeRecord,
} from '@floatgate/in-page-log';

export type CommitProtocolName = 'three-phase' | 'redundant';

/** How a transaction's records become durable. */
export interface CommitProtocol {
  /** Told of records that have entered an in-memory log sector. */
  logged(records: readonly LogRecord[]): void;
  /** Told that the sector which ends with `last` is on flash. */
  flushed(last: LogRecord): void;
  /** Runs once each of `pages` has its entrust record. */
  commit(writer: Writer, pages: ReadonlySet<PageId>): void;
}

/** Phases two and three: force the sectors, then write the commit record. */
export function threePhaseCommit(storage: InPageStorage): CommitProtocol {
  return {
    logged() {},
    flushed() {},
    commit(writer, pages) {
      storage.flush(pages);
      storage.commit(writer);
    },
  };
}

const REDO = 1;
const PAGE_CHECK = 2;
const NO_DELTA = new Uint8Array();

/** Records also go to the system log, so a commit forces only that, and sectors fill up in memory. */
export function redundantLogging(storage: InPageStorage): CommitProtocol {
  const entry = new ByteWriter();
  const note = (kind: number, record: LogRecord): void => {
    entry.length = 0;
    storage.note(writeRecord(entry.uint8(kind), record).bytes());
  };
  return {
    logged(records) {
      for (const record of records) note(REDO, record);
    },
    flushed: (last) => note(PAGE_CHECK, { ...last, delta: NO_DELTA }),
    commit(writer, pages) {
      storage.flushFull(pages);
      storage.commit(writer);
    },
  };
}

/**
 * Redo-only recovery: rebuilds the in-memory log sectors that the crash lost, without reading a
 * data page. Returns how many records that took. After three-phase commits there are none.
 */
export function restoreSectors(storage: InPageStorage): number {
  const unchecked = new Map<PageId, LogRecord[]>();
  for (const note of storage.takeNotes()) {
    const reader = new ByteReader(note);
    const kind = reader.uint8();
    const record = readRecord(reader);
    const records = unchecked.get(record.page) ?? [];
    unchecked.set(record.page, records);
    const isNamed = ({ transaction, step }: LogRecord): boolean =>
      transaction === record.transaction && step === record.step;
    if (kind === REDO) records.push(record);
    else records.splice(0, records.findIndex(isNamed) + 1);
  }
  const orphans = [...unchecked.values()]
    .flat()
    .filter(({ transaction }) => storage.outcomes.isCommitted(transaction));
  for (const record of orphans) storage.restore(record);
  return orphans.length;
}
