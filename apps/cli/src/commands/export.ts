import { KIB } from '@floatgate/core';
import type { Command } from 'commander';
import { jsonOption } from '../arguments.js';
import { formatCount } from '../format.js';
import { noSuchCollection, ROLLBACK_NOTE } from '../store/raw-store.js';
import type { Terminal } from '../terminal.js';

/** The terminal's writes block, so no more than this waits for a slow reader. */
const CHUNK_LENGTH = 64 * KIB;

export function exportRecords(program: Command, terminal: Terminal): void {
  program
    .command('export')
    .description('print every record as JSON Lines, salvaging what it can of a damaged store')
    .argument('<db>', 'the store')
    .option('--collection <name>', 'only this collection')
    .addOption(jsonOption().hideHelp())
    .action(async (db: string, { collection }: { readonly collection?: string }) => {
      const { openExportable } = await import('../store/exporter.js');
      const source = openExportable(db);
      try {
        for (const problem of source.problems) terminal.note(`damage: ${problem}`);
        if (source.rolledBack) terminal.note(ROLLBACK_NOTE);
        if (source.problems.length > 0) terminal.exitCode = 1;
        if (collection !== undefined && !source.collections.includes(collection))
          throw noSuchCollection(db, collection);
        const records = writeLines(source.lines(collection), terminal);
        if (source.problems.length > 0)
          terminal.note(`${db} is damaged. Records salvaged: ${formatCount(records)}.`);
      } finally {
        source.close();
      }
    });
}

function writeLines(lines: Iterable<string>, terminal: Terminal): number {
  let count = 0;
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    count++;
    if (chunk.length < CHUNK_LENGTH) continue;
    terminal.write(chunk);
    terminal.progress(`Exported ${formatCount(count)} records`);
    chunk = '';
  }
  terminal.write(chunk);
  return count;
}
