import { FloatgateError, type MovingObject, type MovingObjectTally } from '@floatgate/core';
import type { RecordFile } from '@floatgate/records';
import { formatCount } from '../format.js';
import type { Terminal } from '../terminal.js';
import { GEOGRAPHIC, PLANAR } from './geography.js';
import { useTrackIndex } from './index-file.js';
import { type ReportFlags, Reports } from './reports.js';

export interface AddFlags extends ReportFlags {
  readonly horizon?: number;
  readonly json?: boolean;
}

export interface AddCounts extends Omit<MovingObjectTally, 'deleted'> {
  readonly reports: number;
  /** In the index afterwards. */
  readonly objects: number;
}

const BATCH_REPORTS = 10_000;

/** Reads the file through before it opens the index, so that a bad row changes nothing. */
export function addReports(
  db: string,
  file: RecordFile,
  flags: AddFlags,
  terminal: Terminal,
): AddCounts {
  const reports = new Reports(file, flags);
  let total = 0;
  for (const batch of batchesOf(reports)) {
    total += batch.length;
    terminal.progress(`Checked ${formatCount(total)} reports`);
  }
  if (total === 0) throw new FloatgateError('INVALID_INPUT', `${file.path} has no reports.`);
  for (const note of reports.notes) terminal.note(note);

  const units = reports.columns.isGeographic ? GEOGRAPHIC : PLANAR;
  return useTrackIndex(db, 'create', { units, horizon: flags.horizon }, (index) => {
    const counts = { reports: 0, inserted: 0, updated: 0, outdated: 0 };
    for (const batch of batchesOf(reports)) {
      const { inserted, updated, outdated } = index.write(batch);
      counts.reports += batch.length;
      counts.inserted += inserted;
      counts.updated += updated;
      counts.outdated += outdated;
      terminal.progress(`Added ${formatCount(counts.reports)} of ${formatCount(total)} reports`);
    }
    return { ...counts, objects: index.size };
  });
}

function* batchesOf(reports: Iterable<MovingObject>): Generator<MovingObject[]> {
  let batch: MovingObject[] = [];
  for (const report of reports) {
    if (batch.push(report) < BATCH_REPORTS) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}
