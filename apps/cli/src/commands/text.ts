import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  delimiterOption,
  encodingOption,
  type FileOptions,
  jsonOption,
  openRecords,
  parseSize,
  wholeNumber,
} from '../arguments.js';
import { formatCount } from '../format.js';
import { formatTable, numberColumn, textColumn } from '../table.js';
import type { Terminal } from '../terminal.js';
import type { AddFlags } from '../text/add.js';

interface Output {
  readonly json?: boolean;
}

interface SearchFlags extends Output {
  readonly limit: number;
  readonly plain?: boolean;
  readonly weight?: Record<string, number>;
}

function parseNames(text: string): string[] {
  const names = text.split(',').map((name) => name.trim());
  if (!names.includes('')) return names;
  throw new InvalidArgumentError('Give names with commas between them, such as title,body.');
}

function parseWeight(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, field, weight] = /^(.+)=(\d*\.?\d+)$/.exec(text) ?? [];
  if (field) return { ...earlier, [field]: Number(weight) };
  throw new InvalidArgumentError('Give a field and a number, such as title=3.');
}

function formatCounts(counts: Readonly<Record<string, number>>): string {
  const columns = Object.entries(counts).map(([name, count]) =>
    numberColumn(name[0].toUpperCase() + name.slice(1), () => count, formatCount),
  );
  return formatTable([counts], columns);
}

export function text(program: Command, terminal: Terminal): void {
  const group = program.command('text').description('index documents, and search them');

  group
    .command('add')
    .description('add or replace the documents of a file: all of them, or none')
    .argument('<db>', 'the text index, which is created if need be')
    .argument('<file>', 'CSV, TSV, JSON or JSON Lines; - for standard input')
    .option('--id <column>', "the column that holds each document's id", 'id')
    .option('--fields <columns>', "what to index (default: the index's, or all others)", parseNames)
    .addOption(
      new Option('--analyser <name>', 'plain does not stem (default: english)').choices([
        'english',
        'plain',
      ]),
    )
    .option('--memory <size>', 'for the index and its pages (default: 48MB)', parseSize)
    .addOption(encodingOption())
    .addOption(delimiterOption())
    .addOption(jsonOption())
    .action(async (db: string, path: string, flags: AddFlags & FileOptions & Output) => {
      const { addDocuments } = await import('../text/add.js');
      const expectedColumns = [flags.id, ...(flags.fields ?? [])];
      const file = await openRecords(path, flags, terminal, { expectedColumns });
      try {
        const counts = addDocuments(db, file, flags, terminal);
        terminal.report(flags, counts, () => formatCounts(counts));
      } finally {
        file.close();
      }
    });

  group
    .command('search')
    .description('list the best matches of a query')
    .argument('<db>', 'the text index')
    .argument('<query...>', 'words, "phrases", prefix*, field:word, AND, OR, NOT and parentheses')
    .option('--limit <count>', 'the most hits', wholeNumber(1), 10)
    .option('--plain', 'take the query as words alone, with no operators')
    .option('--weight <field=number>', 'what a word counts in a field; may repeat', parseWeight)
    .addOption(jsonOption())
    .action(async (db: string, words: string[], flags: SearchFlags) => {
      const { useTextIndex } = await import('../text/index-file.js');
      const { limit, weight: weights, plain } = flags;
      const hits = useTextIndex(db, 'read', (open) =>
        open().search(words.join(' '), { limit, weights, syntax: plain ? 'plain' : 'query' }),
      );
      terminal.report(flags, { hits }, () =>
        hits.length === 0
          ? 'No document matches.'
          : formatTable(hits, [
              textColumn('Id', ({ id }) => id),
              numberColumn(
                'Score',
                ({ score }) => score,
                (score) => score.toPrecision(4),
              ),
            ]),
      );
    });

  group
    .command('delete')
    .description('remove documents by id')
    .argument('<db>', 'the text index')
    .argument('<ids...>', 'an id that is not there is skipped')
    .addOption(jsonOption())
    .action(async (db: string, ids: string[], flags: Output) => {
      const { compactIfMostlyDead, useTextIndex } = await import('../text/index-file.js');
      const counts = useTextIndex(db, 'change', (open) => {
        const index = open();
        const before = index.size;
        index.write(
          ids.map((id) => ({ id, document: null })),
          { flush: true },
        );
        compactIfMostlyDead(index, terminal);
        return { deleted: before - index.size, documents: index.size };
      });
      terminal.report(flags, counts, () => formatCounts(counts));
    });
}
