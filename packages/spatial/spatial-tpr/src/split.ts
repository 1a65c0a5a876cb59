import { MovingBox } from './moving-box.js';

/** The least share of the weight that either half gets. No entry weighs more than the gap left. */
const MIN_SHARE = 0.35;

export interface SplitItem {
  readonly entry: number;
  readonly box: MovingBox;
  readonly weight: number;
}

interface Plan {
  readonly order: readonly SplitItem[];
  /** The cut that leaves the least area. */
  readonly cut: number;
  /** Over all allowed cuts. It is low along an axis that makes square halves. */
  readonly margin: number;
}

/** The R*-tree's split, as the TPR-tree has it: velocities are axes too, and costs are integrals. */
export function splitItems(items: readonly SplitItem[], horizon: number): SplitItem[][] {
  const middle = horizon / 2;
  const axes: ((box: MovingBox) => number)[] = [
    (box) => box.minX + box.maxX + (box.minVx + box.maxVx) * middle,
    (box) => box.minY + box.maxY + (box.minVy + box.maxVy) * middle,
    (box) => box.minVx + box.maxVx,
    (box) => box.minVy + box.maxVy,
  ];
  const { order, cut } = axes
    .map((axis) => planCut(sortAlong(items, axis), horizon))
    .reduce((best, plan) => (plan.margin < best.margin ? plan : best));
  return [order.slice(0, cut), order.slice(cut)];
}

function sortAlong(items: readonly SplitItem[], axis: (box: MovingBox) => number): SplitItem[] {
  const places = items.map(({ box }) => axis(box));
  return items
    .map((_, index) => index)
    .sort((left, right) => places[left] - places[right])
    .map((index) => items[index]);
}

function planCut(order: readonly SplitItem[], horizon: number): Plan {
  const tailAreas = new Array<number>(order.length);
  const tailMargins = new Array<number>(order.length);
  const tail = new MovingBox();
  let totalWeight = 0;
  for (let index = order.length - 1; index >= 0; index--) {
    tailAreas[index] = tail.include(order[index].box).meanArea(horizon);
    tailMargins[index] = tail.meanMargin(horizon);
    totalWeight += order[index].weight;
  }
  const head = new MovingBox();
  let [headWeight, margins, cuts] = [0, 0, 0];
  let best = { cut: order.length >> 1, area: Number.POSITIVE_INFINITY };
  for (let cut = 1; cut < order.length; cut++) {
    head.include(order[cut - 1].box);
    headWeight += order[cut - 1].weight;
    if (Math.min(headWeight, totalWeight - headWeight) < MIN_SHARE * totalWeight) continue;
    margins += head.meanMargin(horizon) + tailMargins[cut];
    cuts++;
    const area = head.meanArea(horizon) + tailAreas[cut];
    if (area < best.area) best = { cut, area };
  }
  return { order, cut: best.cut, margin: margins / cuts };
}
