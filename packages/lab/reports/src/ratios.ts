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
/** The axis counts doublings, since a logarithmic scale would drop some of its labels. */
const REACH = 3;
const TICKS = [-3, -2, -1, 0, 1, 2, 3];

/** Bars that leave 1 to either side. One that is off the scale stops at its edge, with an open dot. */
export function drawRatios(ratios: readonly Ratio[], atOne: string): Markup {
  const rows = ratios.map(({ ratio, label, tone }, position) => {
    const doublings = Math.log2(Math.max(ratio || 0, 0));
    const x = Math.min(REACH, Math.max(-REACH, doublings));
    const colour = TONES[tone];
    return {
      position,
      x,
      colour,
      fill: x === doublings ? colour : '#fff',
      label: showControls(label),
    };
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
      axis: 'top',
      domain: [-REACH, REACH],
      ticks: TICKS,
      tickFormat: (x) => (x === 0 ? atOne : `${x < 0 ? '÷' : '×'} ${2 ** Math.abs(x)}`),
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
      ruleX([0], { stroke: MUTED, strokeWidth: 2 }),
      ruleY(rows, { y, x1: 0, x2: 'x', stroke: 'colour', strokeWidth: 4 }),
      dot(rows, { y, x: 'x', r: 4.5, stroke: 'colour', fill: 'fill' }),
      text(rows, { y, x: REACH, text: 'label', textAnchor: 'start', dx: 16 }),
    ],
  });
}
