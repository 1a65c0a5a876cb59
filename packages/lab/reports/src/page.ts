import { type BarChart, drawBarCharts } from './bars.js';
import { html, Markup } from './markup.js';
import { drawAmplification, drawLatency, type Run } from './profiles.js';
import { drawRatios, type Ratio } from './ratios.js';
import { STYLE } from './style.js';
import { drawTable, type Table, TONES, type Tone } from './table.js';
import { drawWear } from './wear.js';

/** Every string in a page is shown as text. A bare string is a paragraph. */
export type Block =
  | string
  | { readonly kind: 'finding' | 'code'; readonly text: string }
  | ({ readonly kind: 'table' } & Table)
  | { readonly kind: 'bars'; readonly charts: readonly BarChart[] }
  | { readonly kind: 'ratios'; readonly ratios: readonly Ratio[]; readonly atOne: string }
  | {
      /** Latency distribution, write amplification over time, and wear maps. */
      readonly kind: 'profiles';
      readonly runs: readonly Run[];
      /** What one latency is of, such as "transaction". */
      readonly timed: string;
      /** What the timelines count, such as "Operations". */
      readonly counted: string;
    }
  | {
      readonly kind: 'entry';
      readonly title: string;
      readonly badge: { readonly text: string; readonly tone: Tone };
      readonly facts: readonly (readonly [name: string, text: string])[];
    };

export interface Section {
  readonly title?: string;
  readonly blocks: readonly Block[];
}

export interface Page {
  /** What made the page, such as `floatgate run`. */
  readonly origin: string;
  readonly title: string;
  readonly sections: readonly Section[];
}

/** One whole HTML document. Its policy forbids scripts and requests, and it has neither. */
export function renderPage({ origin, title, sections }: Page): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="Floatgate">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<p class="command">${origin}</p>
<h1>${title}</h1>
${sections.map(drawSection)}</body>
</html>
`.source;
}

function drawSection({ title, blocks }: Section): Markup | undefined {
  if (blocks.length === 0) return undefined;
  const heading = title === undefined ? undefined : html`<h2>${title}</h2>`;
  return html`<section>${heading}${blocks.map(drawBlock)}</section>\n`;
}

function drawBlock(block: Block): Markup {
  if (typeof block === 'string') return html`<p>${block}</p>\n`;
  switch (block.kind) {
    case 'finding':
      return html`<p class="finding">${block.text}</p>\n`;
    case 'code':
      return html`<pre><code>${block.text}</code></pre>\n`;
    case 'table':
      return drawTable(block);
    case 'bars':
      return drawBarCharts(block.charts);
    case 'ratios':
      return html`<div class="scroll">${drawRatios(block.ratios, block.atOne)}</div>`;
    case 'profiles': {
      const { runs, timed, counted } = block;
      return html`${drawLatency(runs, timed)}${drawAmplification(runs, counted)}${drawWear(runs)}`;
    }
    case 'entry': {
      const { title, badge, facts } = block;
      const list = facts.map(([name, text]) => html`<dt>${name}</dt><dd>${text}</dd>`);
      return html`<article><h3><span class="badge" style="background:${TONES[badge.tone]}">${badge.text}</span>${title}</h3><dl>${list}</dl></article>\n`;
    }
  }
}
