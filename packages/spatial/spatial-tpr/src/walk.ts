import { readTree } from '@floatgate/btree-kit';
import { FloatgateError, NO_PAGE, type PageId, type PageReader } from '@floatgate/core';
import { DataPage } from './data-page.js';
import type { Header } from './header.js';
import { keyOf, pageOfKey } from './id-table.js';
import { MovingBox } from './moving-box.js';
import { NodePage } from './node-page.js';
import { DATA_LEVEL } from './page.js';

export function* dataPagesUnder(pages: PageReader, id: PageId): Generator<DataPage> {
  if (id === NO_PAGE) return;
  const node = new NodePage(pages.read(id));
  if (node.level === DATA_LEVEL) yield new DataPage(node.bytes);
  else for (const entry of node.entries()) yield* dataPagesUnder(pages, node.childOf(entry));
}

function expect(condition: boolean, problem: string): void {
  if (!condition) throw new FloatgateError('CORRUPT', `In this index, ${problem}. Restore a copy.`);
}

/** Checks levels, parent pointers, the id table, and that every rectangle holds its objects. */
export function checkTree(pages: PageReader, { treeRoot, idRoot, size, now }: Header): void {
  const ids = readTree(pages, idRoot);
  let objectCount = 0;

  const boundOfData = (id: PageId, data: DataPage): MovingBox => {
    const bound = new MovingBox();
    const point = new MovingBox();
    for (const entry of data.entries()) {
      const object = data.objectOf(entry);
      expect(pageOfKey(ids, keyOf(object.id)) === id, `an id does not lead to page ${id}`);
      point.minX = point.maxX = object.x + object.vx * (now - object.time);
      point.minY = point.maxY = object.y + object.vy * (now - object.time);
      point.minVx = point.maxVx = object.vx;
      point.minVy = point.maxVy = object.vy;
      bound.include(point);
    }
    objectCount += data.count;
    return bound;
  };

  const boundOf = (id: PageId, parent: PageId, level: number): MovingBox => {
    const node = new NodePage(pages.read(id));
    expect(node.level === level && node.parent === parent, `page ${id} is out of place`);
    expect(node.count > 0, `page ${id} is empty`);
    if (level === DATA_LEVEL) return boundOfData(id, new DataPage(node.bytes));
    const bound = new MovingBox();
    for (const entry of node.entries()) {
      const objects = boundOf(node.childOf(entry), id, level - 1);
      const holds = node.load(entry, now, new MovingBox()).contains(objects);
      expect(holds && node.timeOf(entry) <= now, `a rectangle of page ${id} misses an object`);
      bound.include(objects);
    }
    return bound;
  };

  if (treeRoot !== NO_PAGE) boundOf(treeRoot, NO_PAGE, new NodePage(pages.read(treeRoot)).level);
  let idCount = 0;
  for (const cursor = ids.scan(); cursor.next(); ) idCount++;
  expect(objectCount === size && idCount === size, 'the counts of objects and ids disagree');
}
