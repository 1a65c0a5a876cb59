import type { Profile } from '@floatgate/lab';
import type { ReplayReport, SurveyedTrace } from '@floatgate/replay';
import type { Page } from '@floatgate/reports';
import { formatCount, formatDuration, formatNumber } from '../format.js';
import { describeSource, replayTable } from '../replay-report.js';
import { barsBlock, type Measure, notesOf, shorten, tableBlock, titleOf } from './blocks.js';

const MEASURES: readonly Measure<ReplayReport>[] = [
  [
    'Write amplification',
    'Bytes programmed for each byte that the host wrote.',
    (report) => report.writeAmplification,
    (ratio) => `${formatNumber(ratio)}×`,
  ],
  ['Erases', 'Each uses up a little of the flash.', (report) => report.erases, formatCount],
  ['Mean latency', 'From arrival to completion.', (report) => report.meanLatencyUs, formatDuration],
  [
    '99th percentile',
    'One request in a hundred took longer.',
    (report) => report.latencyUs.all?.p99,
    formatDuration,
  ],
];

export function replayPage(
  name: string,
  trace: SurveyedTrace | undefined,
  reports: readonly ReplayReport[],
  profiles: readonly Profile[],
): Page {
  const { names, sharedNote } = shorten(reports.map(({ stack }) => stack));
  const runs = profiles.map((profile, at) => ({ name: names[at], profile }));
  return {
    origin: 'floatgate replay',
    title: titleOf(name),
    sections: [
      {
        blocks: [
          [...describeSource(trace), ...sharedNote].join(' '),
          ...cautionsOn(trace, reports),
          ...notesOf(reports),
        ],
      },
      { title: 'Totals: shorter is better', blocks: [barsBlock(reports, names, MEASURES)] },
      {
        title: 'During the replay',
        blocks: [{ kind: 'profiles', runs, timed: 'read or write', counted: 'Requests' }],
      },
      { title: 'All figures', blocks: [tableBlock(...replayTable(reports))] },
    ],
  };
}

const UNEQUAL_SPARE = 0.05;

/** What the bars would otherwise hide. */
function cautionsOn(trace: SurveyedTrace | undefined, reports: readonly ReplayReport[]): string[] {
  const spares = reports.map(({ device }) => device.spare);
  const spanUs = trace?.spanUs ?? 0;
  const cautions = [
    spanUs > 0 &&
      reports.some(({ simulatedUs }) => simulatedUs > 2 * spanUs) &&
      'Requests arrive faster than the device can serve them, so much of the latency is waiting in the queue.',
    Math.max(...spares) - Math.min(...spares) > UNEQUAL_SPARE &&
      `The stacks have unequal spare space (${spares.map((spare) => `${Math.round(100 * spare)}%`).join(', ')}), and more of it lowers write amplification.`,
  ];
  return cautions.filter((caution) => caution !== false);
}
