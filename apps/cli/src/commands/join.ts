import { StringDecoder } from 'node:string_decoder';
import { FloatgateError, GIB, KIB, MIB } from '@floatgate/core';
import type { FileJoinOptions, FileJoinReport } from '@floatgate/file-join';
import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  delimiterOption,
  encodingOption,
  type FileOptions,
  jsonOption,
  parseSize,
  wholeNumber,
} from '../arguments.js';
import { formatBytes, formatCount, wrap } from '../format.js';
import { formatTable, numberColumn, textColumn } from '../table.js';
import type { Terminal } from '../terminal.js';

type Key = FileJoinOptions['on'][number];

interface JoinOptions
  extends FileOptions,
    Pick<FileJoinOptions, 'on' | 'out' | 'format' | 'algorithm' | 'writePenalty'> {
  readonly memory: number;
  readonly numeric?: boolean;
  readonly unique?: boolean;
  readonly guardFormulas?: boolean;
  readonly json?: boolean;
}

const NUMERIC_SUFFIX = /:(?:number|numeric)$/;

/** Reads `id`, `id=order_id`, `a=x,b=y` or `a,b=x,y`, where any name may end in `:number`. */
function parseKeys(text: string, earlier: readonly Key[] = []): Key[] {
  const sides = text.split('=').map((side) => side.split(','));
  const areLists = sides.length === 2 && sides[0].length === sides[1].length;
  const pairs = areLists
    ? sides[0].map((name, at) => [name, sides[1][at]])
    : text.split(',').map((pair) => pair.split('='));
  const keys = pairs.map((pair) => {
    const [parent, child = parent] = pair.map((name) => name.trim().replace(NUMERIC_SUFFIX, ''));
    if (pair.length <= 2 && parent && child)
      return { parent, child, isNumeric: pair.some((name) => NUMERIC_SUFFIX.test(name.trim())) };
    throw new InvalidArgumentError('Give PARENT_COLUMN=CHILD_COLUMN, such as id=order_id.');
  });
  return [...earlier, ...keys];
}

function parseMemory(text: string): number {
  const bytes = parseSize(text);
  if (bytes >= 64 * KIB && bytes <= 2 * GIB) return Math.min(bytes, 2 * GIB - 1);
  throw new InvalidArgumentError('Give a size from 64KB to 2GB.');
}

export function join(program: Command, terminal: Terminal): void {
  program
    .command('join')
    .description('join two CSV or JSON Lines files, which may be far larger than memory')
    .argument('<parent>', 'the file whose key is unique, if either is; - is standard input')
    .argument('<child>', 'the file that refers to it')
    .requiredOption(
      '--on <parent=child>',
      'key columns; repeat it for a composite key, and add :number to compare by value',
      parseKeys,
    )
    .option('--numeric', 'compare every key by value, so that 7, 007 and 7.0 match')
    .option(
      '--algorithm <name>',
      'auto, anlj, parahash, hybrid, grace, sort-merge or nested-loop',
      'auto',
    )
    .addOption(
      new Option('--memory <size>', "the join's budget")
        .argParser(parseMemory)
        .default(64 * MIB, '64MB'),
    )
    .option('--out <file>', 'where the rows go (default: standard output, or nowhere with --json)')
    .addOption(
      new Option('--format <name>', 'of the rows (default: by the name of --out)').choices([
        'csv',
        'tsv',
        'jsonl',
        'json',
      ]),
    )
    .option(
      '--unique',
      "promise that the parent's key is unique: anlj skips its proof, and auto may choose it",
    )
    .option(
      '--write-penalty <factor>',
      'make auto count a temporary write this many times over',
      wholeNumber(1),
    )
    .option('--guard-formulas', 'put an apostrophe before cells that a spreadsheet would run')
    .addOption(encodingOption())
    .addOption(delimiterOption())
    .addOption(jsonOption())
    .action(async (parent: string, child: string, options: JoinOptions) => {
      const out = options.out ?? (options.json ? undefined : '-');
      const printsRows = out === '-' || out === '/dev/stdout';
      if (out === '' || (printsRows && options.json)) {
        throw new FloatgateError('INVALID_ARGUMENT', 'Give --out the name of a file for the rows.');
      }
      const { joinFiles } = await import('@floatgate/file-join');
      const decoder = new StringDecoder();
      const report = joinFiles(parent, child, {
        ...options,
        out,
        on: options.on.map((key) => ({ ...key, isNumeric: key.isNumeric || options.numeric })),
        memoryBytes: options.memory,
        isParentKeyUnique: options.unique,
        guardsFormulas: options.guardFormulas,
        onNote: terminal.note,
        onProgress: throttled(terminal),
        print: (bytes) => terminal.write(decoder.write(bytes)),
      });
      if (report.rows === 0 && !options.numeric && !options.on.every((key) => key.isNumeric)) {
        terminal.note(
          'No rows matched. Keys are compared as text; --numeric makes 7, 007 and 7.0 equal.',
        );
      }
      if (printsRows) terminal.note(forPeople(report));
      else terminal.report(options, forPrograms(report), () => forPeople(report));
    });
}

/** Formatting a line costs more than joining a batch does. */
function throttled(terminal: Terminal): FileJoinOptions['onProgress'] {
  let calls = 0;
  return (rows, bytesRead) => {
    if (++calls % 64 === 0)
      terminal.progress(`Read ${formatBytes(bytesRead)}, joined ${formatCount(rows)} rows`);
  };
}

function forPrograms({ choice, ...report }: FileJoinReport): object {
  const candidates = choice?.candidates.map(({ algorithm, ...rest }) => ({
    algorithm: algorithm.name,
    ...rest,
  }));
  return { ...report, explanation: choice?.explanation, candidates };
}

function forPeople(report: FileJoinReport): string {
  const table = formatTable(
    [report],
    [
      textColumn('Algorithm', ({ algorithm }) => algorithm),
      numberColumn('Rows', ({ rows }) => rows, formatCount),
      numberColumn(
        `Pages read (${report.pageBytes / KIB} KiB)`,
        ({ pagesRead }) => pagesRead,
        formatCount,
      ),
      numberColumn(
        'Temporary pages written',
        ({ tempPagesWritten }) => tempPagesWritten,
        formatCount,
      ),
    ],
  );
  return report.choice ? `${table}\n\n${wrap(report.choice.explanation)}` : table;
}
