import type { MovingObject, MovingObjectEdit, MovingObjectIndex, Random } from '@floatgate/core';
import { checkEqual } from '../checks.js';
import type { CrashWorkload } from '../crash-model.js';

const OBJECTS = 120;
const SIDE = 1000;
const QUERY_SHARE = 0.15;

const describe = (object: MovingObject | undefined): string | undefined =>
  object && [object.time, object.x, object.y, object.vx, object.vy].join();

function randomEdit(random: Random, time: number): MovingObjectEdit {
  const id = `object ${random.below(OBJECTS)}`;
  if (random.chance(0.3)) return { id, delete: true };
  const [x, y] = [random.below(SIDE), random.below(SIDE)];
  return { id, time, x, y, vx: random.between(-9, 9), vy: random.between(-9, 9) };
}

/** Batches of reports and deletes, and queries, since a query may write what it has tightened. */
export function movingObjectWorkload(): CrashWorkload<MovingObjectIndex> {
  return {
    atomicity: 'step',
    plan(index, _state, random) {
      const time = (index.now ?? 0) + random.below(4);
      if (random.chance(QUERY_SHARE)) {
        const box = { minX: 0, minY: 0, maxX: random.below(SIDE), maxY: SIDE };
        return { changes: new Map(), run: () => index.within(box, time) };
      }
      const edits = Array.from({ length: random.between(1, 6) }, () => randomEdit(random, time));
      return {
        changes: new Map(
          edits.map((edit) => [edit.id, 'delete' in edit ? undefined : describe(edit)]),
        ),
        run: () => index.write(edits),
      };
    },
    observe(index) {
      index.check();
      const state = new Map<string, string>();
      for (const object of index.objects()) state.set(object.id, String(describe(object)));
      checkEqual(index.size, state.size, 'the number of objects');
      return state;
    },
  };
}
