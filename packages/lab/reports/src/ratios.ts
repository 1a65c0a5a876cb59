import { dot, ruleX, ruleY, text } from '@observablehq/plot';
import { type Markup, showControls } from './markup.js';
import { draw, FULL_WIDTH, MUTED, widthOfLongest } from './plot.js';
import { TONES, type Tone } from './table.js';

/** One figure as a multiple of another. */
export interface Ratio {
  readonly name: string;
  readonly ratio: number;
  readonly label: string;
  readonly tone: Tone;
}

const ROW_HEIGHT = 21;
const REACH = 8;
const TICKS = [1 / 8, 1 / 4, 1 / 2, 1, 2, 4, 8];

/** Bars that leave 1 to either side. One that is off the scale stops at its edge, with an open dot. */
export function drawRatios(ratios: readonly Ratio[], atOne: string): Markup {
  const rows = ratios.map(({ ratio, label, tone }, position) => {
    const x = Math.min(REACH, Math.max(1 / REACH, Number.isNaN(ratio) ? 0 : ratio));
    const colour = TONES[tone];
    return { position, x, colour, fill: x === ratio ? colour : '#fff', label: showControls(label) };
  });
  const names = ratios.map(({ name }) => showControls(name));
  const y = 'position';
  return draw({
    width: FULL_WIDTH,
    height: ROW_HEIGHT * rows.length + 36,
    marginTop: 30,
    marginBottom: 6,
    marginLeft: widthOfLongest(names) + 10,
    marginRight: widthOfLongest(rows.map(({ label }) => label)) + 16,
    color: { type: 'identity' },
    x: {
      type: 'log',
      axis: 'top',
      domain: [1 / REACH, REACH],
      ticks: TICKS,
      tickFormat: (x) => (x === 1 ? atOne : x < 1 ? `÷ ${1 / x}` : `× ${x}`),
      label: null,
      grid: true,
    },
    y: {
      type: 'point',
      label: null,
      tickSize: 0,
      tickPadding: 14,
      grid: true,
      tickFormat: (at) => names[at],
    },
    marks: [
      ruleX([1], { stroke: MUTED, strokeWidth: 2 }),
      ruleY(rows, { y, x1: 1, x2: 'x', stroke: 'colour', strokeWidth: 4 }),
      dot(rows, { y, x: 'x', r: 4.5, stroke: 'colour', fill: 'fill' }),
      text(rows, { y, x: REACH, text: 'label', textAnchor: 'start', dx: 16 }),
    ],
  });
}
