import { parseHTML } from 'linkedom';
import { expect, it } from 'vitest';
import { renderPage } from '../src/index.js';

const profile = {
  percentiles: [
    { share: 0.5, latencyUs: 0 },
    { share: 0.99, latencyUs: 4000 },
  ],
  timeline: [
    { done: 10, hostBytes: 100, nandBytes: 100 },
    { done: 20, hostBytes: 100, nandBytes: 200 },
    { done: 30, hostBytes: 200, nandBytes: 400 },
  ],
  erasesByBlock: Uint32Array.of(0, 1, 3, 3),
};

function render(...blocks) {
  const text = renderPage({ origin: 'test', title: 'Title', sections: [{ blocks }] });
  expect(text).not.toMatch(/NaN|undefined|Infinity/);
  return parseHTML(text).document;
}

const profiles = (...all) => ({
  kind: 'profiles',
  runs: all.map((each, at) => ({ name: `run ${at}`, profile: each })),
  timed: 'request',
  counted: 'Requests',
});

const bars = (...values) => ({
  kind: 'bars',
  charts: [
    {
      title: 'T',
      caption: 'C',
      format: String,
      bars: values.map((value) => ({ name: 'same', value })),
    },
  ],
});

it('shows markup in any string as text', () => {
  const text = `</title></svg><script>x</script><img src="a.png"> &amp; 'ü'`;
  const blocks = [
    text,
    { kind: 'finding', text },
    { kind: 'code', text },
    { kind: 'table', columns: [{ title: text, isNumeric: false }], rows: [[text]] },
    {
      kind: 'bars',
      charts: [
        { title: text, caption: text, format: () => text, bars: [{ name: text, value: 1 }] },
      ],
    },
    { kind: 'ratios', atOne: text, ratios: [{ name: text, label: text, ratio: 2, tone: 'good' }] },
    { kind: 'profiles', runs: [{ name: text, profile }], timed: text, counted: text },
    { kind: 'entry', title: text, badge: { text, tone: 'poor' }, facts: [[text, text]] },
  ];
  const page = renderPage({ origin: text, title: text, sections: [{ title: text, blocks }] });
  expect(page).not.toMatch(/<script|<img|url\(|@import/);
  const { document } = parseHTML(page);
  expect(document.querySelectorAll('[src], [href]')).toHaveLength(0);
  for (const selector of ['h1', 'h2', 'code', 'td', 'dd', 'h4', 'svg text'])
    expect(document.querySelector(selector).textContent, selector).toBe(text);
});

it('makes control characters visible', () => {
  expect(render('a\u202Eb\0').querySelector('section p').textContent).toBe('a\\u202eb\\u0000');
});

it('draws bars in proportion, even under one name', () => {
  const widths = [...render(bars(1, 4, undefined)).querySelectorAll('rect')].map((bar) =>
    Number(bar.getAttribute('width')),
  );
  expect(widths).toHaveLength(3);
  expect(widths[1] / widths[0]).toBeCloseTo(4);
  expect(widths[2]).toBe(0);
  expect(render(bars(undefined)).querySelector('svg')).toBeNull();
});

it('plots the write amplification of each stretch, and not of the total', () => {
  const [, figure] = render(profiles(profile)).querySelectorAll('figure');
  const path = figure.querySelector('[aria-label="line"] path').getAttribute('d');
  const heights = [...path.matchAll(/,([\d.]+)/g)].map(([, y]) => Number(y));
  const zero = Number(figure.querySelector('svg').getAttribute('height')) - 42;
  expect((zero - heights.at(-1)) / (zero - heights[0])).toBeCloseTo(3);
});

it('colours blocks by their erases, and groups those of a large chip', () => {
  const fills = (erasesByBlock) =>
    [...render(profiles({ ...profile, erasesByBlock })).querySelectorAll('rect')].map((cell) =>
      cell.getAttribute('fill'),
    );
  const few = fills(profile.erasesByBlock);
  expect(new Set(few).size).toBe(3);
  expect(few[2]).toBe(few[3]);
  const many = fills(new Uint32Array(262_144).fill(50, 1000, 1001));
  expect(many).toHaveLength(1024);
  expect(many.filter((fill) => fill !== few[0])).toHaveLength(1);
});

it('says so when there is nothing to plot', () => {
  const idle = { percentiles: [], timeline: [{ done: 0, hostBytes: 0, nandBytes: 0 }] };
  const { body } = render(profiles({ ...idle, erasesByBlock: new Uint32Array(8) }), bars(0, 0));
  expect(body.textContent).toMatch(/Nothing was written.*No block was erased/s);
  expect(
    render(profiles({ ...idle, erasesByBlock: undefined })).querySelector('figure'),
  ).toBeNull();
});

it('labels every tick, however far the data reaches', () => {
  const labels = (block) =>
    [...render(block).querySelectorAll('svg text')].map((text) => text.textContent);
  const percentiles = [0.5, 1 - 5e-8].map((share) => ({ share, latencyUs: 40 / (1 + share) }));
  expect(labels(profiles({ ...profile, percentiles }))).toEqual(
    expect.arrayContaining(['median', '90%', '99.9%', '99.99999%', '20 µs', '50 µs']),
  );
  const ratios = [-1, 0, 3, 1e9].map((ratio) => ({ name: 'n', label: 'l', tone: 'fair', ratio }));
  expect(labels({ kind: 'ratios', atOne: 'same', ratios })).toEqual(
    expect.arrayContaining(['÷ 8', 'same', '× 8']),
  );
});
