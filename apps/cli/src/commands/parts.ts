import type { Command } from 'commander';
import { jsonOption } from '../arguments.js';
import { formatTable, textColumn } from '../table.js';
import type { Terminal } from '../terminal.js';

/** From the top of a stack to its bottom. */
const ORDER = [
  'Table',
  'TextIndex',
  'MovingObjectIndex',
  'OrderedIndex',
  'NodeStore',
  'PageStore',
  'Volume',
  'TransactionalDevice',
  'BlockDevice',
  'PersistentMemory',
  'Flash',
];

const GUIDE =
  'A stack names parts from top to bottom, as in btree/wal/ftl-page/nand-mlc. Each part needs what the\n' +
  'next provides. Adapters (*) are put in for you where they close a gap.';

export function parts(program: Command, terminal: Terminal): void {
  program
    .command('parts')
    .description('list the parts that stacks are made of')
    .addOption(jsonOption())
    .action(async (options: { json?: boolean }) => {
      const lab = await import('@floatgate/lab');
      const listed = lab.parts
        .map(
          ({
            name,
            package: packageName,
            provides,
            needs,
            summary,
            isAdapter = false,
            caveat,
          }) => ({
            name,
            package: packageName,
            provides,
            needs,
            summary,
            isAdapter,
            caveat,
          }),
        )
        .sort((left, right) => ORDER.indexOf(left.provides) - ORDER.indexOf(right.provides));
      terminal.report(options, { parts: listed }, () => {
        const table = formatTable(listed, [
          textColumn('Part', ({ name, isAdapter }) => (isAdapter ? `${name} *` : name)),
          textColumn('Provides', ({ provides }) => provides),
          textColumn('Needs', ({ needs }) => needs ?? undefined),
          textColumn('What it is', ({ summary }) => summary),
        ]);
        return `${table}\n\n${GUIDE}`;
      });
    });
}
