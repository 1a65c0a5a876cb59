import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { jsonOption } from '../arguments.js';
import { escapeControls, formatBytes, formatCount, wrap } from '../format.js';
import { ROLLBACK_NOTE, requireFile, withStore } from '../store/raw-store.js';
import { formatTable, numberColumn, textColumn } from '../table.js';
import type { Terminal } from '../terminal.js';

interface Flags {
  readonly json?: boolean;
}

function storeCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<db>', 'the store')
    .addOption(jsonOption());
}

export function check(program: Command, terminal: Terminal): void {
  storeCommand(program, 'check', 'read and verify everything in a store').action(
    async (db: string, flags: Flags) => {
      const { check: checkStore } = await import('@floatgate/store');
      terminal.progress(`Checking ${db}`, { isMilestone: true });
      const report = checkStore(db);
      const { ok, records, problems, rolledBack } = report;
      if (!ok) terminal.exitCode = 1;
      const lines = [
        `${db} is ${ok ? 'sound' : 'damaged'}. Readable records: ${formatCount(records)}.`,
        ...problems,
        rolledBack && ROLLBACK_NOTE,
        !ok && records > 0 && 'The export command salvages the readable records.',
      ];
      terminal.report(flags, report, () =>
        lines.flatMap((line) => (line ? [wrap(line)] : [])).join('\n'),
      );
    },
  );
}

export function stats(program: Command, terminal: Terminal): void {
  storeCommand(program, 'stats', "count a store's records and bytes").action(
    (db: string, flags: Flags) =>
      withStore(db, 'read', (store) => {
        terminal.progress(`Counting the records of ${db}`, { isMilestone: true });
        const collections = store.places().map(({ collection, encodings }) => ({
          name: collection ?? null,
          ...encodings,
          records: store.collection(collection).count(),
        }));
        const records = collections.reduce((total, found) => total + found.records, 0);
        const { fileBytes, usedBytes } = store.db.stats();
        terminal.report(flags, { records, fileBytes, usedBytes, collections }, () => {
          const table = formatTable(collections, [
            textColumn('Collection', ({ name }) => name ?? '(default)'),
            textColumn('Keys', ({ keys }) => keys),
            textColumn('Values', ({ values }) => values),
            numberColumn('Records', (row) => row.records, formatCount),
          ]);
          return `${table}\n\nThe file takes ${formatBytes(fileBytes)}, of which ${formatBytes(usedBytes)} is in use.`;
        });
      }),
  );
}

export function backup(program: Command, terminal: Terminal): void {
  storeCommand(program, 'backup', 'copy one committed state of a store, even while it is written')
    .argument('<copy>', 'the new store; an earlier backup there is replaced')
    .action(async (db: string, copy: string, flags: Flags) => {
      terminal.progress(`Copying ${db}`, { isMilestone: true });
      await withStore(db, 'read', (store) => store.db.backup(copy));
      const fileBytes = statSync(copy).size;
      terminal.report(flags, { path: copy, fileBytes }, () =>
        escapeControls(`Wrote ${copy}, ${formatBytes(fileBytes)}.`),
      );
    });
}

export function compact(program: Command, terminal: Terminal): void {
  storeCommand(program, 'compact', 'rewrite a store into the least space').action(
    async (db: string, flags: Flags) => {
      requireFile(db);
      const bytesBefore = statSync(db).size;
      terminal.progress(`Compacting ${db}`, { isMilestone: true });
      await withStore(db, 'write', (store) => store.db.compact());
      const fileBytes = statSync(db).size;
      terminal.report(flags, { bytesBefore, fileBytes }, () =>
        escapeControls(`${db} went from ${formatBytes(bytesBefore)} to ${formatBytes(fileBytes)}.`),
      );
    },
  );
}
