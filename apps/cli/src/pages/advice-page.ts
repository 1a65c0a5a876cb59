import type { Advice, Trial } from '@floatgate/advice';
import type { Profile } from '@floatgate/lab';
import type { Page, Section } from '@floatgate/reports';
import {
  ADVICE_COLUMNS,
  describeConditions,
  describeFigures,
  describeRejections,
  describeWinner,
  winnerCode,
} from '../advice-report.js';
import { formatBytes, formatDays, formatDuration } from '../format.js';
import { barsBlock, type Measure, tableBlock, titleOf } from './blocks.js';

/** More lines than this in one plot cannot be told apart. */
const DETAILED = 4;

const MEASURES: readonly Measure<Trial>[] = [
  [
    'Time',
    "The simulated device's. Shorter is better.",
    (trial) => trial.simulatedUs,
    formatDuration,
  ],
  ['Wear', 'Flash used up. Shorter is better.', (trial) => trial.wearBytes, formatBytes],
  [
    'Memory',
    'Held after the last operation. Shorter is better.',
    (trial) => trial.heldBytes,
    formatBytes,
  ],
  [
    'Card lifetime',
    'By wear alone, as assumed below. Longer is better.',
    (trial) => trial.lifetimeDays,
    formatDays,
  ],
];

export function advicePage(advice: Advice, profiles: ReadonlyMap<string, Profile>): Page {
  const { workload, results, winner, by } = advice;
  const page = { origin: 'floatgate advise', title: `Which stack for ${titleOf(workload)}?` };
  const conditions = describeConditions(advice);
  const rejections: Section = { title: 'Could not run', blocks: describeRejections(advice) };
  if (!winner) return { ...page, sections: [{ blocks: [conditions] }, rejections] };
  const names = results.map(({ software }) => software);
  const runs = names.slice(0, DETAILED).flatMap((name) => {
    const profile = profiles.get(name);
    return profile ? [{ name, profile }] : [];
  });
  const sections: Section[] = [
    { blocks: [{ kind: 'finding', text: describeWinner(advice) }, conditions] },
    {
      title: `Ranked by ${by}`,
      blocks: [
        barsBlock(results, names, MEASURES, DETAILED),
        tableBlock(results, ADVICE_COLUMNS),
        ...describeFigures(advice),
      ],
    },
    { title: `Assemble ${winner.software}`, blocks: [{ kind: 'code', text: winnerCode(winner) }] },
    rejections,
    {
      title: results.length > DETAILED ? `The best ${DETAILED} during the run` : 'During the run',
      blocks: [{ kind: 'profiles', runs, timed: 'transaction', counted: 'Operations' }],
    },
  ];
  return { ...page, sections };
}
