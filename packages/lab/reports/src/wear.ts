import { cell } from '@observablehq/plot';
import { html, type Markup } from './markup.js';
import { draw, figure, HALF_WIDTH } from './plot.js';
import type { Run } from './profiles.js';

const MAX_CELLS = 1024;
const UNTOUCHED = '#e9edf2';
const RAMP = ['#fde3a7', '#fcc56b', '#f99d45', '#ee6f2e', '#d44427', '#a82226', '#6b0f22'];

/** The erases that each colour of the ramp stands for, at most. */
function stepsUpTo(most: number): number[] {
  const count = Math.min(RAMP.length, most);
  return Array.from({ length: count }, (_, at) => Math.ceil(((at + 1) * most) / count));
}

const mostOf = (counts: Uint32Array): number => counts.reduce((a, b) => Math.max(a, b), 0);
const formatCount = (count: number): string => count.toLocaleString('en-US');

/** One map for each run on NAND, all on one scale of colour. */
export function drawWear(runs: readonly Run[]): Markup | undefined {
  const chips = runs.flatMap(({ name, profile: { erasesByBlock } }) =>
    erasesByBlock ? [{ name, erases: erasesByBlock }] : [],
  );
  if (chips.length === 0) return undefined;
  const steps = stepsUpTo(Math.max(...chips.map(({ erases }) => mostOf(erases))));
  if (steps.length === 0) {
    const caption =
      'No block was erased during the run. A fresh device erases none until it fills.';
    return figure('Wear map', caption, html``, true);
  }
  const colourOf = (erases: number): string => {
    if (erases === 0) return UNTOUCHED;
    const step = steps.findIndex((limit) => erases <= limit);
    return RAMP[Math.ceil(((step + 1) * RAMP.length) / steps.length) - 1];
  };
  const swatches = [0, ...steps].map((limit, at, limits) => {
    const from = at === 0 ? 0 : limits[at - 1] + 1;
    const label =
      from === limit ? formatCount(limit) : `${formatCount(from)}–${formatCount(limit)}`;
    return html`<li><i style="background:${colourOf(limit)}"></i>${label}</li>`;
  });
  const maps = chips.map(({ name, erases }) => drawMap(name, erases, colourOf));
  return figure(
    'Wear map',
    'Each square is one erase block of the chip, coloured by its erases during the run. Pale and even is best.',
    html`<ul class="legend"><li>Erases:</li>${swatches}</ul><div class="grid">${maps}</div>`,
    true,
  );
}

function drawMap(name: string, erases: Uint32Array, colourOf: (erases: number) => string): Markup {
  const blocksPerCell = Math.ceil(erases.length / MAX_CELLS);
  const cellCount = Math.ceil(erases.length / blocksPerCell);
  const columns = cellCount > 256 ? 64 : 32;
  const cells = Array.from({ length: cellCount }, (_, at) => ({
    column: at % columns,
    row: Math.floor(at / columns),
    colour: colourOf(mostOf(erases.subarray(at * blocksPerCell, (at + 1) * blocksPerCell))),
  }));
  const svg = draw({
    width: HALF_WIDTH,
    height: (Math.ceil(cellCount / columns) * HALF_WIDTH) / columns,
    margin: 0,
    padding: 0.1,
    round: false,
    axis: null,
    x: { domain: Array.from({ length: columns }, (_, column) => column) },
    color: { type: 'identity' },
    marks: [cell(cells, { x: 'column', y: 'row', fill: 'colour' })],
  });
  const total = erases.reduce((sum, count) => sum + count, 0);
  const grouping = blocksPerCell > 1 ? ` A square shows the most worn of ${blocksPerCell}.` : '';
  const facts = `${formatCount(total)} erases over ${formatCount(erases.length)} blocks; the most worn had ${formatCount(mostOf(erases))}.${grouping}`;
  return html`<div><h4>${name}</h4>${svg}<p class="small">${facts}</p></div>`;
}
