import type { Profile } from '@floatgate/lab';
import type { Page } from '@floatgate/reports';
import type { Measurements } from '@floatgate/workloads';
import { formatBytes, formatCount, formatDuration } from '../format.js';
import { TIME_COLUMNS, WEAR_COLUMNS } from '../measurements.js';
import { barsBlock, type Measure, notesOf, shorten, tableBlock, titleOf } from './blocks.js';

/** The two clocks get a chart each, since a bar on one says nothing about a bar on the other. */
const MEASURES: readonly Measure<Measurements>[] = [
  [
    'Simulated time',
    "The device's time for all operations.",
    (result) => result.simulatedUs,
    formatDuration,
  ],
  [
    'Real time',
    'Of stacks whose device keeps no time of its own.',
    (result) => (result.simulatedUs === undefined ? result.wallUs : undefined),
    formatDuration,
  ],
  [
    'Written by the software',
    'What it sent to its device.',
    (result) => result.hostBytesWritten,
    formatBytes,
  ],
  [
    'Written to NAND',
    'Garbage collection included.',
    (result) => result.nandBytesWritten,
    formatBytes,
  ],
  ['Erases', 'Each uses up a little of the flash.', (result) => result.erases, formatCount],
];

export function runPage(
  workload: string,
  summary: string,
  results: readonly Measurements[],
  profiles: readonly Profile[],
): Page {
  const { names, sharedNote } = shorten(results.map(({ stack }) => stack));
  const isReal = results.map(({ simulatedUs }) => simulatedUs === undefined);
  const runs = profiles.map((profile, at) => ({
    name: isReal[at] ? `${names[at]} (real time)` : names[at],
    profile,
  }));
  return {
    origin: 'floatgate run',
    title: titleOf(workload),
    sections: [
      { blocks: [[summary, ...sharedNote].join(' '), ...notesOf(results)] },
      { title: 'Totals: shorter is better', blocks: [barsBlock(results, names, MEASURES)] },
      {
        title: 'During the run',
        blocks: [{ kind: 'profiles', runs, timed: 'transaction', counted: 'Operations' }],
      },
      {
        title: 'All figures',
        blocks: [tableBlock(results, WEAR_COLUMNS), tableBlock(results, TIME_COLUMNS)],
      },
    ],
  };
}
