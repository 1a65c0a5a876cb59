import type { Claim, ClaimResult } from '@floatgate/claims';
import { FloatgateError } from '@floatgate/core';
import { type Command, Option } from 'commander';
import { jsonOption } from '../arguments.js';
import { formatNumber, wrap } from '../format.js';
import { checkPagePath, htmlOption, writePage } from '../pages/page-file.js';
import { reproducePage } from '../pages/reproduce-page.js';
import { formatTable, numberColumn, textColumn } from '../table.js';
import type { Terminal } from '../terminal.js';

interface ReproduceOptions {
  readonly list?: boolean;
  readonly html?: string;
  readonly markdown?: boolean;
  readonly json?: boolean;
}

export function reproduce(program: Command, terminal: Terminal): void {
  program
    .command('reproduce')
    .description("rerun the papers' claims, and print their figures beside ours")
    .argument('[systems...]', 'such as x-ftl (default: all, which takes minutes)')
    .option('--list', 'name the systems and their claims, and run nothing')
    .addOption(
      new Option('--markdown', 'print the results as a Markdown page').conflicts(['list', 'json']),
    )
    .addOption(htmlOption().conflicts('list'))
    .addOption(jsonOption())
    .action(async (systems: string[], options: ReproduceOptions) => {
      checkPagePath(options.html);
      const { claims, resultsAsMarkdown, runClaim } = await import('@floatgate/claims');
      const chosen = chooseClaims(claims, systems);
      if (options.list) {
        terminal.report(options, { claims: chosen }, () => describeList(chosen));
        return;
      }
      const results: ClaimResult[] = [];
      for (const [done, claim] of chosen.entries()) {
        terminal.progress(`Claim ${done + 1} of ${chosen.length}: ${claim.system}`, {
          isMilestone: true,
        });
        results.push(await runClaim(claim));
      }
      if (results.some(isUnexplained)) terminal.exitCode = 1;
      await writePage(options.html, terminal, () => reproducePage(results));
      terminal.report(options, { claims: results }, () =>
        (options.markdown ? resultsAsMarkdown : describeResults)(results),
      );
    });
}

const systemsOf = (claims: readonly { system: string }[]): string[] => [
  ...new Set(claims.map(({ system }) => system)),
];

function chooseClaims(claims: readonly Claim[], systems: readonly string[]): readonly Claim[] {
  const known = systemsOf(claims);
  const wanted = systems.map((system) => system.toLowerCase());
  const unknown = wanted.find((system) => !known.includes(system));
  if (unknown === undefined)
    return claims.filter(({ system }) => wanted.length === 0 || wanted.includes(system));
  throw new FloatgateError(
    'INVALID_ARGUMENT',
    `There is no system "${unknown}". The systems are: ${known.join(', ')}.`,
  );
}

/** An explained miss is a result. One that nobody has explained is a failed check. */
const isUnexplained = ({ verdict, explanation }: ClaimResult): boolean =>
  verdict !== 'holds' && !explanation;

function describeList(claims: readonly Claim[]): string {
  return formatTable(claims, [
    textColumn('System', ({ system }) => system),
    textColumn('Claim', ({ statement }) => statement),
  ]);
}

const BOUNDS = { about: '', 'at-least': '≥ ', 'at-most': '≤ ' };

function describeResults(results: readonly ClaimResult[]): string {
  const count = (verdict: string): number =>
    results.filter((result) => result.verdict === verdict).length;
  const table = formatTable(results, [
    numberColumn('#', (result) => results.indexOf(result) + 1, String),
    textColumn('System', ({ system }) => system),
    {
      title: 'Paper',
      isNumeric: true,
      cell: ({ paper, comparison = 'about' }) => BOUNDS[comparison] + formatNumber(paper),
    },
    numberColumn('Measured', ({ measured }) => measured, formatNumber),
    textColumn('Verdict', ({ verdict }) => verdict),
    textColumn('Claim', ({ statement }) => statement),
  ]);
  const total = `Holds: ${count('holds')}. Direction (same winner, other size): ${count('direction')}. Differs: ${count('differs')}.`;
  return [...results.map(describeMethod), table, total].join('\n\n');
}

function describeMethod(result: ClaimResult, at: number): string {
  const { system, statement, source, workload, tolerance, verdict, explanation } = result;
  const details = [
    `Source: ${source}`,
    `Workload: ${workload}`,
    `Tolerance: ${Math.round(tolerance * 100)}%`,
  ];
  if (verdict !== 'holds')
    details.push(`Why it is not the paper's figure: ${explanation ?? 'not explained.'}`);
  return [
    wrap(`${at + 1}. ${system}: ${statement}`),
    ...details.map((text) => wrap(text, '   ')),
  ].join('\n');
}
