import { barX, ruleX, text } from '@observablehq/plot';
import { html, type Markup, showControls } from './markup.js';
import { colourAt, draw, figure, HALF_WIDTH, MUTED, widthOfLongest } from './plot.js';

export interface Bar {
  readonly name: string;
  /** Undefined where there is no such figure. */
  readonly value: number | undefined;
  /** Grey, for a run that the page's other plots leave out. */
  readonly isMuted?: boolean;
}

export interface BarChart {
  readonly title: string;
  readonly caption: string;
  readonly bars: readonly Bar[];
  format(value: number): string;
}

const ROW_HEIGHT = 25;
const MAX_NAME_WIDTH = 270;

/** A chart in which no bar has a value is left out. */
export function drawBarCharts(charts: readonly BarChart[]): Markup {
  const shown = charts.filter(({ bars }) => bars.some(({ value }) => value !== undefined));
  return html`<div class="grid">${shown.map(drawBars)}</div>`;
}

function drawBars({ title, caption, bars, format }: BarChart): Markup {
  const rows = bars.map(({ value, isMuted }, position) => ({
    position,
    length: value ?? 0,
    label: value === undefined ? 'does not apply' : format(value),
    colour: isMuted ? MUTED : colourAt(position),
  }));
  const names = bars.map(({ name }) => showControls(name));
  const place = { x: 'length', y: 'position' };
  const svg = draw({
    width: HALF_WIDTH,
    height: ROW_HEIGHT * bars.length + 8,
    marginTop: 4,
    marginBottom: 4,
    marginLeft: Math.min(MAX_NAME_WIDTH, widthOfLongest(names)),
    marginRight: widthOfLongest(rows.map(({ label }) => label)),
    x: { axis: null, domain: [0, Math.max(...rows.map(({ length }) => length)) || 1] },
    y: { type: 'band', label: null, tickSize: 0, padding: 0.25, tickFormat: (at) => names[at] },
    color: { type: 'identity' },
    marks: [
      barX(rows, { ...place, fill: 'colour' }),
      text(rows, { ...place, text: 'label', textAnchor: 'start', dx: 5 }),
      ruleX([0], { stroke: MUTED }),
    ],
  });
  return figure(title, caption, svg);
}
