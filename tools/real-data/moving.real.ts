import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { Reports } from '../../apps/cli/src/track/reports.js';
import { floatgate, scratchFolder } from '../../apps/cli/test/floatgate.js';
import { type MovingObject, Random } from '../../packages/kernel/core/src/index.js';
import { readRecords } from '../../packages/lab/records/src/index.js';
import { positionAt } from '../../packages/spatial/spatial-tpr/src/index.js';
import {
  expectBruteForce,
  idsOf,
  open,
  visits,
} from '../../packages/spatial/spatial-tpr/test/fixtures.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const file = resolve(
  root,
  process.env.FLOATGATE_DATA ?? '../shared/data',
  'moving/ais-new-york-harbor.csv',
);
const reports = [...new Reports(readRecords(file), {})];
const { path } = scratchFolder();

it.each([{}, { maxEntries: 6, cacheEntries: 5, filterBytes: 1 }])(
  'equals brute force through an hour of ship positions, with %j',
  (options) => {
    const { index, reopen } = open(options);
    const latest = new Map<string, MovingObject>();
    const random = new Random(1);
    const compare = (subject: typeof index, { x, y }: MovingObject, time: number) => {
      const reach = 0.05 * random.fraction();
      const box = { minX: x - reach, minY: y - reach, maxX: x + reach, maxY: y + reach };
      expectBruteForce(subject, [...latest.values()], box, time + random.below(300), 600);
    };
    for (const report of reports) {
      index.upsert(report);
      latest.set(report.id, report);
      compare(index, report, report.time);
    }
    const reopened = reopen();
    const now = reports[reports.length - 1].time;
    for (const ship of [...latest.values()]) {
      reopened.check();
      compare(reopened, ship, now);
      expect(reopened.delete(ship.id)).toBe(true);
      latest.delete(ship.id);
    }
    expect(reopened.size).toBe(0);
  },
  120_000,
);

it("predicts a moving ship's next report far better than standing still would", () => {
  const previous = new Map<string, MovingObject>();
  const errors = reports.flatMap((report) => {
    const last = previous.get(report.id);
    previous.set(report.id, report);
    if (!last || Math.hypot(last.vx, last.vy) < 3e-5 || last.time === report.time) return [];
    const { x, y } = positionAt(last, report.time);
    return [
      Math.hypot(x - report.x, y - report.y) / Math.hypot(last.x - report.x, last.y - report.y),
    ];
  });
  expect(errors.length).toBeGreaterThan(500);
  expect(errors.sort((left, right) => left - right)[errors.length >> 1]).toBeLessThan(0.15);
});

it('gives the same ships from the command line', async () => {
  const added = await floatgate('track', 'add', path('ships.db'), file, '--json');
  expect(added.json()).toMatchObject({ reports: 5607, inserted: 159, objects: 159 });
  const at = '2020-06-30T01:05:00Z';
  const time = Date.parse(at) / 1000;
  const box = { minX: -74.1, minY: 40.6, maxX: -74, maxY: 40.7 };
  const latest = new Map(reports.map((report) => [report.id, report]));
  const expected = idsOf([...latest.values()].filter((ship) => visits(ship, box, time, time)));
  const found = await floatgate(
    'track',
    'query',
    path('ships.db'),
    '--box',
    '-74.1,40.6,-74,40.7',
    '--at',
    at,
    '--json',
  );
  expect(expected.length).toBeGreaterThan(10);
  expect(found.json().ids.sort()).toEqual(expected);
});
