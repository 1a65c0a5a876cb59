import { Random } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openJournal } from '@floatgate/recovery-journal';
import { openWal } from '@floatgate/recovery-wal';
import { checkPowerCuts, effort, errorCodeOf, movingObjectWorkload } from '@floatgate/testkit';
import { expect, test } from 'vitest';
import {
  type MovingObject,
  type MovingObjectEdit,
  openTprTree,
  positionAt,
  type TprOptions,
} from '../src/index.js';
import {
  EVERYWHERE,
  expectBruteForce,
  fleet,
  idsOf,
  open,
  randomBox,
  randomObject,
} from './fixtures.js';

const TALL = { maxEntries: 5, cacheEntries: 6 };
const VARIANTS: [string, TprOptions][] = [
  ['a tall tree', TALL],
  ['caches that never overflow', { maxEntries: 8 }],
  ['a saturated filter', { ...TALL, filterBytes: 1, filterHashes: 30 }],
  ['room for one cache', { ...TALL, memoryBytes: 1000 }],
  ['write-through', { ...TALL, tightening: 'write-through' }],
  ['never tightening', { ...TALL, tightening: 'never' }],
  ['pages that fill by bytes', {}],
];

test.each(VARIANTS)('equals brute force through growth and shrinking, with %s', (_, options) => {
  // Eight pages of memory, so that transactions spill.
  const { index, pages, reopen } = open(options, 8 * 4096);
  const random = new Random(3);
  const model = new Map<string, MovingObject>();
  const rounds = effort(50, 200);
  for (let round = 0; round < rounds; round++) {
    const deleteShare = round % 50 < 35 ? 0.1 : 0.9;
    const edits = Array.from({ length: random.between(1, 30) }, (): MovingObjectEdit => {
      const number = random.below(300);
      const id = number % 3 === 0 ? `${number}${'é'.repeat(number % 126)}` : String(number);
      if (random.chance(deleteShare)) return { id, delete: true };
      return randomObject(random, id, 5 * round - random.below(40));
    });
    index.write(edits);
    for (const edit of edits) {
      if ('delete' in edit) model.delete(edit.id);
      else if (edit.time >= (model.get(edit.id)?.time ?? edit.time)) model.set(edit.id, edit);
    }
    expect(index.get(edits[0].id)).toEqual(model.get(edits[0].id));
    expectBruteForce(
      index,
      [...model.values()],
      randomBox(random, 4000),
      5 * round + random.below(90),
      200,
    );
    if (round % 5 === 0) index.check();
  }
  expectBruteForce(reopen(), [...model.values()], randomBox(random, 5000), 5 * rounds, 200);
  if (options.filterBytes) expect(index.counters.falsePositives).toBeGreaterThan(100);

  for (const id of model.keys()) expect(index.delete(id)).toBe(true);
  expect([index.size, index.now, index.within(EVERYWHERE, 0)]).toEqual([0, undefined, []]);
  expect(pages.pagesInUse).toBe(1);
  expect(index.counters.dissolves).toBeGreaterThan(0);
});

test('equals brute force on a large fleet, through updates, reopening and deleting it all', () => {
  const objects = fleet(effort(3000, 100_000));
  const { index, pages, reopen } = open();
  const random = new Random(5);
  const compare = (subject: typeof index, time: number) => {
    subject.check();
    for (let query = 0; query < 8; query++) {
      expectBruteForce(subject, objects, randomBox(random, 400), time + random.below(60), 30);
    }
  };
  index.write(objects);
  compare(index, 0);
  for (let time = 10; time <= 50; time += 10) {
    const edits = Array.from({ length: objects.length / 10 }, () => {
      const number = random.below(objects.length);
      objects[number] = randomObject(random, String(number), time);
      return objects[number];
    });
    index.write(edits);
  }
  compare(index, 50);
  compare(reopen({ filterBytes: 1 }), 50);
  index.write(objects.splice(objects.length / 4).map(({ id }) => ({ id, delete: true })));
  compare(index, 50);
  index.write(objects.splice(0).map(({ id }) => ({ id, delete: true })));
  compare(index, 0);
  expect(pages.pagesInUse).toBe(1);
}, 120_000);

test.each([1e-42, 1e-3, 1, 1e11])(
  'finds each object in a box of no size, at a scale of %s',
  (scale) => {
    const { index } = open(TALL);
    const objects = fleet(150).map(({ id, x, y, vx, vy }, number) => {
      const time = 1.6e9 + number / 7;
      return {
        id,
        time,
        x: x * scale,
        y: number % 2 ? 0 : -y * scale,
        vx: vx * scale,
        vy: vy * scale,
      };
    });
    index.write(objects);
    for (const time of [1.6e9 + 149 / 7, 1.7e9, 1e15]) {
      for (const object of objects) {
        const { x, y } = positionAt(object, time);
        expect(idsOf(index.within({ minX: x, minY: y, maxX: x, maxY: y }, time))).toContain(
          object.id,
        );
      }
    }
  },
);

test('holds any number of objects at one place', () => {
  const { index } = open();
  index.write(fleet(1000).map(({ id }) => ({ id, time: 0, x: 0, y: 0, vx: 0, vy: 0 })));
  index.check();
  expect(index.within({ minX: 0, minY: 0, maxX: 0, maxY: 0 }, 9)).toHaveLength(1000);
});

test('loses nothing, in pages or in caches, to a write that finds the device full', () => {
  const pages = openWal(createMemoryDevice({ capacityBytes: 2 << 20 }));
  const index = openTprTree(pages, { maxEntries: 8 });
  const objects = fleet(200);
  index.write(objects);
  const deletes = objects.slice(0, 60).map(({ id }) => ({ id, delete: true as const }));
  const flood = fleet(6000).map((object) => ({ ...object, id: `new ${object.id}` }));
  expect(errorCodeOf(() => index.write([...deletes, ...flood]))).toBe('DEVICE_FULL');
  index.check();
  const random = new Random(1);
  for (let query = 0; query < 20; query++)
    expectBruteForce(index, objects, randomBox(random, 2000), 0, 9);
});

test.each([
  [
    'a write-ahead log',
    (device: Parameters<typeof openWal>[0]) => openWal(device, { checkpointPages: 24 }),
  ],
  ['a journal', openJournal],
])(
  'survives power cuts on %s',
  (_, openPages) => {
    checkPowerCuts(
      {
        medium: (options) => createMemoryDevice(options),
        mount: (device) => openTprTree(openPages(device), { maxEntries: 6, cacheEntries: 2 }),
      },
      movingObjectWorkload(),
      {
        reach: ['splits', 'dissolves', 'cacheOverflows'],
        warmUpSteps: 40,
        roundOperations: effort(40, 100),
      },
    );
  },
  120_000,
);
