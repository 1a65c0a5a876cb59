import { median } from './measure.js';
import type { Contender, Measurements, Metric } from './suite.js';

export interface ContenderResult {
  readonly name: string;
  readonly role: Contender['role'];
  /** With the exact versions that ran. */
  readonly packages: readonly string[];
  readonly runs: readonly Measurements[];
}

interface Summary extends ContenderResult {
  readonly medians: Measurements;
}

export interface Comparison {
  readonly contender: string;
  readonly metric: string;
  readonly against: string;
  /** Our median divided by theirs. */
  readonly ratio: number;
  readonly target?: number;
  readonly isMet?: boolean;
}

export interface Report {
  readonly contenders: readonly Summary[];
  readonly comparisons: readonly Comparison[];
}

export function summarise(metrics: readonly Metric[], results: readonly ContenderResult[]): Report {
  const contenders = results.map((result) => {
    const medians: Measurements = {};
    for (const { name } of metrics) {
      const samples = samplesOf(result, name);
      if (samples.length > 0) medians[name] = median(samples);
    }
    return { ...result, medians };
  });
  const comparisons = contenders
    .filter(({ role }) => role === 'ours')
    .flatMap((ours) => metrics.flatMap((metric) => compare(ours, metric, contenders)));
  return { contenders, comparisons };
}

function samplesOf({ runs }: ContenderResult, metric: string): number[] {
  return runs.map((run) => run[metric]).filter((value): value is number => Number.isFinite(value));
}

function compare(ours: Summary, metric: Metric, all: readonly Summary[]): Comparison[] {
  const sign = metric.better === 'higher' ? 1 : -1;
  const figureOf = ({ medians }: Summary): number => medians[metric.name] ?? Number.NaN;
  const targets: readonly { ratio?: number; against?: string }[] = metric.targets ?? [{}];
  return targets.flatMap(({ ratio: target, against }) => {
    const [best] = all
      .filter(({ name, role }) => (against ? name === against : role === 'peer'))
      .filter((other) => !Number.isNaN(figureOf(other)))
      .sort((first, second) => sign * (figureOf(second) - figureOf(first)));
    const ratio = best ? figureOf(ours) / figureOf(best) : Number.NaN;
    if (!Number.isFinite(ratio)) return [];
    const isMet = target === undefined ? undefined : sign * ratio >= sign * target;
    return [
      { contender: ours.name, metric: metric.name, against: best.name, ratio, target, isMet },
    ];
  });
}

export function toMarkdown(metrics: readonly Metric[], report: Report): string {
  const { contenders, comparisons } = report;
  const medians = table(
    ['Median', ...contenders.map(({ name }) => name)],
    metrics.map(({ name, label }) => [label, ...contenders.map((each) => cell(each, name))]),
  );
  const ratios = contenders.flatMap(({ name }) => {
    const rows = metrics.flatMap((metric) =>
      comparisons
        .filter((each) => each.contender === name && each.metric === metric.name)
        .map((each) => [
          metric.label,
          each.against,
          `${each.ratio.toFixed(2)}×`,
          goal(metric, each),
        ]),
    );
    return rows.length > 0 ? [table([name, 'Against', 'Ratio', 'Target'], rows)] : [];
  });
  return [medians, ...ratios].join('\n\n');
}

function goal({ better }: Metric, { target, isMet }: Comparison): string {
  if (target === undefined) return '';
  return `${better === 'higher' ? '≥' : '≤'} ${target}×, ${isMet ? 'met' : 'missed'}`;
}

/** The median, and half the range of the runs as a share of it. */
function cell(summary: Summary, metric: string): string {
  const middle = summary.medians[metric];
  if (middle === undefined) return '';
  const figure = middle.toLocaleString('en-US', { maximumSignificantDigits: 3 });
  const samples = samplesOf(summary, metric);
  if (samples.length < 2 || middle === 0) return figure;
  return `${figure} ±${Math.round((50 * (Math.max(...samples) - Math.min(...samples))) / middle)}%`;
}

function table(header: readonly string[], rows: readonly string[][]): string {
  const widths = header.map((title, at) =>
    Math.max(4, title.length, ...rows.map((row) => row[at].length)),
  );
  const rule = widths.map((width, at) => (at === 0 ? '-'.repeat(width) : ':'.padStart(width, '-')));
  const pad = (text: string, at: number): string =>
    at === 0 ? text.padEnd(widths[at]) : text.padStart(widths[at]);
  return [header, rule, ...rows].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n');
}
