import type { Profile } from '@floatgate/lab';
import { dot, line, ruleY } from '@observablehq/plot';
import { html, type Markup } from './markup.js';
import { colourAt, draw, FULL_WIDTH, figure, MUTED } from './plot.js';

export interface Run {
  readonly name: string;
  readonly profile: Profile;
}

const FRAME = {
  width: FULL_WIDTH,
  height: 300,
  marginLeft: 64,
  marginRight: 36,
  marginBottom: 42,
  marginTop: 16,
};
const LINE = { x: 'x', y: 'y', z: 'position', stroke: 'colour', strokeWidth: 2 };
/** A logarithmic axis has no zero, which is what a read from a cache takes in simulated time. */
const FLOOR_US = 1;
const MEDIAN_NINES = Math.log10(2);

const styleAt = (position: number): { position: number; colour: string } => ({
  position,
  colour: colourAt(position),
});

/** Names only the runs that have a line. */
function legend(runs: readonly Run[], points: readonly { position: number }[]): Markup {
  const entries = [...new Set(points.map(({ position }) => position))].map(
    (at) => html`<li><i style="background:${colourAt(at)}"></i>${runs[at].name}</li>`,
  );
  return html`<ul class="legend">${entries}</ul>`;
}

function formatTick(latencyUs: number): string {
  if (latencyUs >= 1e6) return `${(latencyUs / 1e6).toLocaleString('en-US')} s`;
  return latencyUs >= 1e3 ? `${latencyUs / 1e3} ms` : `${latencyUs} µs`;
}

/** Each further nine of a percentile takes the same width, which opens up the tail. */
export function drawLatency(runs: readonly Run[], unit: string): Markup | undefined {
  const points = runs.flatMap(({ profile }, at) =>
    profile.percentiles.map(({ share, latencyUs }) => ({
      x: -Math.log10(1 - share),
      y: Math.max(FLOOR_US, latencyUs),
      ...styleAt(at),
    })),
  );
  if (points.length === 0) return undefined;
  const reach = Math.max(1, ...points.map(({ x }) => x));
  const lowest = Math.floor(Math.log10(Math.min(...points.map(({ y }) => y))));
  const highest = Math.floor(Math.log10(Math.max(...points.map(({ y }) => y)))) + 1;
  const decades = Array.from({ length: highest - lowest + 1 }, (_, at) => 10 ** (lowest + at));
  const nines = Array.from({ length: Math.floor(reach) }, (_, at) => at + 1);
  const svg = draw({
    ...FRAME,
    color: { type: 'identity' },
    x: {
      domain: [MEDIAN_NINES, reach],
      ticks: [MEDIAN_NINES, ...nines],
      tickFormat: (x) =>
        x < 1 ? 'median' : `${(100 - 100 / 10 ** x).toFixed(Math.max(0, x - 2))}%`,
      label: 'Percentile',
      labelAnchor: 'center',
      labelArrow: false,
      grid: true,
    },
    y: {
      type: 'log',
      domain: [10 ** lowest, 10 ** highest],
      ticks:
        decades.length > 3 ? decades : decades.flatMap((us) => [us, 2 * us, 5 * us]).slice(0, -2),
      tickFormat: formatTick,
      label: null,
      grid: true,
    },
    marks: [
      line(points, LINE),
      dot(
        points.filter(({ position }, at) => points[at + 1]?.position !== position),
        { x: 'x', y: 'y', fill: 'colour' },
      ),
    ],
  });
  const floorNote =
    lowest === 0 ? ' Anything quicker than 1 µs, such as a cache hit, is drawn at 1 µs.' : '';
  const caption = `How long one ${unit} took, from the median to the slowest (the dot). Lower is better; both axes are logarithmic.${floorNote}`;
  return figure(
    'Latency distribution',
    caption,
    html`${legend(runs, points)}<div class="scroll">${svg}</div>`,
    true,
  );
}

/** The ratio of each stretch of the run. One in which the host wrote nothing joins the next. */
function amplificationOf({ timeline }: Profile): { x: number; y: number }[] {
  const points: { x: number; y: number }[] = [];
  let from = { done: 0, hostBytes: 0, nandBytes: 0 };
  for (const to of timeline) {
    if (to.hostBytes === from.hostBytes) continue;
    const y = (to.nandBytes - from.nandBytes) / (to.hostBytes - from.hostBytes);
    points.push({ x: from.done, y }, { x: to.done, y });
    from = to;
  }
  return points;
}

export function drawAmplification(runs: readonly Run[], counted: string): Markup | undefined {
  const title = 'Write amplification over time';
  if (!runs.some(({ profile }) => profile.erasesByBlock)) return undefined;
  const points = runs.flatMap(({ profile }, at) =>
    profile.erasesByBlock
      ? amplificationOf(profile).map((point) => ({ ...point, ...styleAt(at) }))
      : [],
  );
  if (points.length === 0) return figure(title, 'Nothing was written.', html``, true);
  const svg = draw({
    ...FRAME,
    color: { type: 'identity' },
    x: { label: `${counted} done`, labelAnchor: 'center', labelArrow: false, ticks: 8 },
    y: {
      domain: [0, 1.1 * Math.max(1.5, ...points.map(({ y }) => y))],
      ticks: 6,
      tickFormat: (y) => `${y}×`,
      label: null,
      grid: true,
    },
    marks: [ruleY([1], { stroke: MUTED, strokeDasharray: '4 4' }), line(points, LINE)],
  });
  const caption =
    'Bytes programmed into the flash for each byte that the host wrote, in each stretch of the ' +
    'run. At 1× the device adds nothing; it rises when garbage collection has to copy live pages.';
  return figure(
    title,
    caption,
    html`${legend(runs, points)}<div class="scroll">${svg}</div>`,
    true,
  );
}
