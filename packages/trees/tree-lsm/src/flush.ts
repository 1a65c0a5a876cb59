import { hashKey } from '@floatgate/bloom';
import { type Entry, type Memtable, TOMBSTONE } from '@floatgate/sorted-runs';
import { weightOf } from './large-values.js';
import type { Draft, Ledger } from './ledger.js';
import type { Table } from './levels.js';
import { findInLevels } from './reader.js';
import { TableDraft, type Work } from './table-draft.js';

const MAX_SAMPLES = 128;
const MIN_SAMPLE_SPACING = 16;

/**
 * Writes a memtable out as the newest level, and installs that.
 * @param samplesGarbage Whether to look some keys up, to estimate how much the new level hides.
 */
export function* flushMemtable(ledger: Ledger, memtable: Memtable, samplesGarbage: boolean): Work {
  const spacing = Math.max(MIN_SAMPLE_SPACING, Math.ceil(memtable.keyCount / MAX_SAMPLES));
  const keepsTombstones = ledger.levels.length > 0;
  const cursor = memtable.cursor();
  const drafts: Draft[] = [];
  const tables: Table[] = [];
  let [seen, samples, sampledBytes, pendingBytes] = [0, 0, 0, 0];
  try {
    for (let entry = cursor.next(); entry; ) {
      const draft = new TableDraft(ledger, 'data');
      drafts.push(draft);
      for (; entry && !draft.isFull; entry = cursor.next()) {
        if (samplesGarbage && seen++ % spacing === 0) {
          sampledBytes += garbageFrom(ledger, entry);
          samples++;
        }
        if (entry.kind !== TOMBSTONE || keepsTombstones) draft.add(entry);
        pendingBytes += entry.end - entry.start;
        if (pendingBytes < ledger.settings.writeBufferBytes) continue;
        yield pendingBytes;
        pendingBytes = 0;
      }
      const finished = draft.finish();
      tables.push(...finished.tables);
      ledger.counters.flushedBytes += finished.writtenBytes;
      drafts[drafts.length - 1] = ledger.settle(draft);
    }
    for (const draft of drafts) ledger.drafts.delete(draft);
    if (samples > 0) ledger.garbageBytes += (sampledBytes * memtable.keyCount) / samples;
    ledger.install([{ depth: 0, tables }, ...ledger.levels]);
    ledger.counters.flushes++;
  } finally {
    for (const draft of drafts) ledger.abandon(draft);
  }
}

/** The older entry that this one hides. A tombstone is garbage itself, too. */
function garbageFrom(ledger: Ledger, entry: Entry): number {
  const { key } = entry;
  const older = findInLevels(ledger.cache, ledger.levels, key, hashKey(key));
  const hiddenBytes = older && older.kind !== TOMBSTONE ? weightOf(older) : 0;
  return hiddenBytes + (entry.kind === TOMBSTONE ? weightOf(entry) : 0);
}
