import type { Advice, Criterion, Trial } from '@floatgate/advice';
import {
  formatBytes,
  formatCount,
  formatDays,
  formatDuration,
  formatNumber,
  wrap,
} from './format.js';
import { type Column, formatTable, numberColumn, textColumn } from './table.js';

const CENTURY_DAYS = 36_525;

/** Past a century, something other than wear ends a card. */
export const formatLifetime = (days: number | null): string =>
  days === null ? 'no wear' : days > CENTURY_DAYS ? '> 100 years' : formatDays(days);

const placed = (
  criterion: Criterion,
  title: string,
  figure: (trial: Trial) => string,
): Column<Trial> => ({
  title: `${title} (place)`,
  isNumeric: true,
  cell: (trial) => `${figure(trial)} ${`(${trial.places[criterion]})`.padStart(4)}`,
});

export const ADVICE_COLUMNS: readonly Column<Trial>[] = [
  textColumn('Stack', (trial) => trial.software),
  placed('time', 'Time', (trial) => formatDuration(trial.simulatedUs)),
  numberColumn('p99', (trial) => trial.latencyUs?.p99, formatDuration),
  placed('wear', 'Wear', (trial) => formatBytes(trial.wearBytes)),
  placed('memory', 'Memory', (trial) => formatBytes(trial.heldBytes)),
  { title: 'Card lifetime', isNumeric: true, cell: (trial) => formatLifetime(trial.lifetimeDays) },
];

export function describeConditions({ results, conditions }: Advice): string {
  const { device, capacityBytes, memoryBytes, liveBytes, batch } = conditions;
  const operations = results.length > 0 ? `${formatCount(results[0].operations)} operations, ` : '';
  return (
    `${operations}${formatCount(batch)} to a durable transaction, leaving ${formatBytes(liveBytes)} of data. ` +
    `Each stack had a memory budget of ${formatBytes(memoryBytes)}, and ${formatBytes(capacityBytes)} of simulated ${device}, aged until full.`
  );
}

/** What has to be known to read the table. */
export function describeFigures({ results, assumptions, conditions }: Advice): string[] {
  const { operationsPerSecond, cardBytes, enduranceCycles } = assumptions;
  const slow = results.filter(({ keepsUp }) => !keepsUp).map(({ software }) => software);
  const sentences = [
    "Time is the simulated device's, without CPU time. Wear is the flash used up, garbage collection included. Memory is what the stack held after the last operation.",
    `Lifetime assumes ${operationsPerSecond.toLocaleString('en-US', { maximumSignificantDigits: 6 })} of these operations a second, day and night (--rate), on a card of ${formatBytes(cardBytes)} (--card-size) that wears evenly and lasts ${formatCount(enduranceCycles)} erase cycles.`,
    conditions.batch === 1 &&
      results.some(({ wearBytes }) => wearBytes > 0) &&
      'Each write was committed alone. If yours can share a transaction, try --batch: that may save more than any choice of stack.',
    slow.length > 0 && `Too slow for that rate: ${slow.join(', ')}.`,
    conditions.liveBytes < conditions.memoryBytes / 2 &&
      'The data fits in memory, which flatters stacks that put off their merges and checkpoints. If yours will not, lower --memory or run more of it.',
  ];
  return sentences.filter((sentence) => sentence !== false);
}

const BEST: Readonly<Record<Criterion, string>> = {
  time: 'the fastest',
  wear: 'the least wear',
  memory: 'the least memory',
};

/** The winner, and who would win by the other measures. There must be results. */
export function describeWinner({ results, by }: Advice): string {
  const [winner] = results;
  const criteria = [by, ...(['time', 'wear', 'memory'] as const).filter((other) => other !== by)];
  const won = criteria.filter((criterion) => winner.places[criterion] === 1);
  const others = criteria
    .filter((criterion) => !won.includes(criterion))
    .map((criterion) => {
      const leader = results.find(({ places }) => places[criterion] === 1);
      return ` By ${criterion} it would be ${leader?.software} (--by ${criterion}).`;
    });
  const reasons = new Intl.ListFormat('en-GB').format(won.map((criterion) => BEST[criterion]));
  const runnerUp = results.at(1);
  const margin =
    by === 'time' && runnerUp && winner.simulatedUs > 0
      ? ` The next, ${runnerUp.software}, takes ${formatNumber(runnerUp.simulatedUs / winner.simulatedUs)} times as long.`
      : '';
  return `Use ${winner.software}: ${reasons}.${margin}${others.join('')}`;
}

const HINTS: Readonly<Record<string, string>> = {
  DEVICE_FULL: ' See --capacity.',
  TRANSACTION_TOO_LARGE: ' See --batch and --memory.',
};

/** Stacks that failed for one reason share a line. */
export function describeRejections({ rejected }: Advice): string[] {
  const byReason = new Map<string, string[]>();
  for (const { software, code, reason } of rejected) {
    const text = reason + (HINTS[code] ?? '');
    byReason.set(text, [...(byReason.get(text) ?? []), software]);
  }
  return [...byReason].map(([reason, stacks]) => `${stacks.join(', ')}: ${reason}`);
}

/** The comment makes the block one that can be pasted whole. */
export const winnerCode = ({ packages, code }: NonNullable<Advice['winner']>): string =>
  `// npm install ${packages.join(' ')}\n${code.trimEnd()}`;

export function describeAdvice(advice: Advice): string {
  const { workload, results, winner } = advice;
  const rejections = describeRejections(advice).map((text) => wrap(text, '  '));
  return [
    wrap(`${workload}: ${describeConditions(advice)}`),
    winner && formatTable(results, ADVICE_COLUMNS),
    winner &&
      describeFigures(advice)
        .map((text) => wrap(text))
        .join('\n'),
    rejections.length > 0 && ['Could not run:', ...rejections].join('\n'),
    winner && wrap(describeWinner(advice)),
    winner && winnerCode(winner),
  ]
    .filter(Boolean)
    .join('\n\n');
}
