import type { ReplayReport, SurveyedTrace } from '@floatgate/replay';
import {
  formatBytes,
  formatCount,
  formatDays,
  formatDuration,
  formatEnergy,
  formatNumber,
  wrap,
} from './format.js';
import { type Column, formatTable, textColumn } from './table.js';

type Figure = readonly [label: string, cell: (report: ReplayReport) => string | undefined];

/** Leaves a cell empty where there is nothing to show. */
const shown = <Value>(
  value: Value | null | undefined,
  format: (value: Value) => string,
): string | undefined => (value === null || value === undefined ? undefined : format(value));

const FIGURES: readonly Figure[] = [
  ['Logical size', ({ device }) => formatBytes(device.logicalBytes)],
  ['Spare', ({ device }) => `${formatNumber(100 * device.spare)}%`],
  ['Block', ({ device }) => `${device.pagesPerBlock} × ${formatBytes(device.pageBytes)}`],
  ['Dies', ({ device }) => formatCount(device.parallelUnits)],
  ['Write cache', ({ device }) => shown(device.writeCacheBytes || null, formatBytes)],
  ['Map cache', ({ device }) => shown(device.mapCacheBytes || null, formatBytes)],
  ['Trace folded to', ({ folded }) => shown(folded?.sizeBytes, formatBytes)],
  ['Folded in units of', ({ folded }) => shown(folded?.unitBytes, formatBytes)],
  ['Pages preloaded', ({ preloadedPages }) => shown(preloadedPages || null, formatCount)],
  ['Passes of ageing', ({ agedPasses }) => shown(agedPasses, formatNumber)],
  ['Reads', ({ reads }) => formatCount(reads)],
  ['Writes', ({ writes }) => formatCount(writes)],
  ['Trims', ({ trims }) => shown(trims || null, formatCount)],
  ['Flushes', ({ flushes }) => shown(flushes || null, formatCount)],
  ['Written by the host', ({ hostBytesWritten }) => formatBytes(hostBytesWritten)],
  ['Written to flash', ({ nandBytesWritten }) => formatBytes(nandBytesWritten)],
  ['Write amplification', ({ writeAmplification }) => shown(writeAmplification, formatNumber)],
  ['GC runs', ({ gcRuns }) => formatCount(gcRuns)],
  ['Erases', ({ erases }) => formatCount(erases)],
  [
    'Erases a block: min, mean, max',
    ({ erasesPerBlock: { min, mean, max } }) =>
      max > 0 ? `${min}, ${formatNumber(mean)}, ${max}` : undefined,
  ],
  ['Latency: mean', ({ meanLatencyUs }) => shown(meanLatencyUs, formatDuration)],
  ['  of reads', ({ latencyUs }) => shown(latencyUs.read?.mean, formatDuration)],
  ['  of writes', ({ latencyUs }) => shown(latencyUs.write?.mean, formatDuration)],
  ['Latency: median', ({ latencyUs }) => shown(latencyUs.all?.p50, formatDuration)],
  ['Latency: 99%', ({ latencyUs }) => shown(latencyUs.all?.p99, formatDuration)],
  ['Latency: 99.9%', ({ latencyUs }) => shown(latencyUs.all?.p999, formatDuration)],
  ['Latency: worst', ({ latencyUs }) => shown(latencyUs.all?.max, formatDuration)],
  ['Simulated time', ({ simulatedUs }) => formatDuration(simulatedUs)],
  ['Flash energy', ({ energyUj }) => formatEnergy(energyUj)],
  ['Lifetime: host writes', ({ lifetime }) => shown(lifetime?.hostBytes, formatBytes)],
  ['Lifetime: at this rate', ({ lifetime }) => shown(lifetime?.days, formatDays)],
  ['Stamps checked', ({ stampsChecked }) => shown(stampsChecked || null, formatCount)],
];

/** A row for each figure, and a column for each stack. */
export function replayTable(reports: readonly ReplayReport[]): [Figure[], Column<Figure>[]] {
  return [
    FIGURES.filter(([, cell]) => reports.some((report) => cell(report) !== undefined)),
    [
      textColumn('', ([label]) => label),
      ...reports.map((report) => ({
        title: report.stack,
        isNumeric: true,
        cell: ([, cell]: Figure) => cell(report),
      })),
    ],
  ];
}

export const describeSource = (trace: SurveyedTrace | undefined): string[] =>
  trace ? describeTrace(trace) : ['Uniform random page writes, one at a time, after warm-up.'];

/** The trace, one column for each stack, and what has to be known to read them. */
export function describeReplay(
  trace: SurveyedTrace | undefined,
  reports: readonly ReplayReport[],
): string {
  const table = formatTable(...replayTable(reports));
  const heading = describeSource(trace);
  const notes = reports.flatMap(({ stack, notes }) => notes.map((note) => `${stack}: ${note}`));
  const paragraph = (sentences: string[]): string => sentences.map((text) => wrap(text)).join('\n');
  return [paragraph(heading), table, paragraph(notes)].join('\n\n').trimEnd();
}

function describeTrace({ account, spanUs, reachBytes }: SurveyedTrace): string[] {
  const { format, timeUnit, lines, requests, skipped, devices, backwardSteps, clockJumps } =
    account;
  const reasons = Object.entries(skipped).map(
    ([reason, count]) => `${formatCount(count)} ${reason}`,
  );
  const sentences = [
    `Read ${formatCount(lines)} lines as ${format}: ${formatCount(requests)} requests, reaching ${formatBytes(reachBytes)}.`,
    reasons.length > 0 && `Lines skipped: ${reasons.join(', ')}.`,
    timeUnit
      ? `Times are taken as ${timeUnit} (see --time-unit), and span ${formatDuration(spanUs)}.`
      : 'There are no arrival times, so each request waits for the one before.',
    devices.length > 1 &&
      !skipped['other device'] &&
      `Its ${devices.length} devices share one address space (see --device).`,
    backwardSteps > 0 &&
      `Time steps back ${formatCount(backwardSteps)} time(s); such a request arrives with the latest so far.`,
    clockJumps > 0 && `${formatCount(clockJumps)} step(s) of more than a year were taken as none.`,
  ];
  return sentences.filter((sentence) => sentence !== false);
}
