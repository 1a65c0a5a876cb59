import type { Profile } from '@floatgate/lab';
import type { ReplayReport, SurveyedTrace } from '@floatgate/replay';
import type { Page } from '@floatgate/reports';
import { formatCount, formatDuration, formatNumber } from '../format.js';
import { describeSource, replayTable } from '../replay-report.js';
import { barsBlock, type Measure, notesOf, shorten, tableBlock } from './blocks.js';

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
    title: name === '-' ? 'Standard input' : name,
    sections: [
      { blocks: [[...describeSource(trace), ...sharedNote].join(' '), ...notesOf(reports)] },
      { title: 'Totals: shorter is better', blocks: [barsBlock(reports, names, MEASURES)] },
      {
        title: 'During the replay',
        blocks: [{ kind: 'profiles', runs, timed: 'read or write', counted: 'Requests' }],
      },
      { title: 'All figures', blocks: [tableBlock(...replayTable(reports))] },
    ],
  };
}
