import { Random } from '@floatgate/core';
import { isUnsafe, type MatrixOptions, matrixCells } from './stacks.js';

/** Each two parts of a name, the upper one first. */
function pairsOf(stack: string): string[] {
  const names = stack.split('/');
  return names.flatMap((upper, depth) =>
    names.slice(depth + 1).map((lower) => `${upper} ${lower}`),
  );
}

/**
 * A few hundred stacks of the full matrix, chosen by the seed, in which every pair of parts meets
 * that meets anywhere in it. A refused stack runs nothing, so it stands only for the pairs that no
 * safe one has.
 */
export function coveringSet(options: MatrixOptions = {}): string[] {
  const cells = new Random(options.seed ?? 1)
    .shuffle(matrixCells(options))
    .map((cell) => ({ ...cell, pairs: pairsOf(cell.name) }));
  const unmet = new Set(cells.flatMap(({ pairs }) => pairs));
  const mostPairs = cells.reduce((most, { pairs }) => Math.max(most, pairs.length), 0);
  const verdicts = new Map<string, boolean>();
  const isRefused = (footing: string): boolean => {
    if (!verdicts.has(footing)) verdicts.set(footing, isUnsafe(footing, options));
    return verdicts.get(footing) === true;
  };
  const chosen: string[] = [];
  for (const takesRefused of [false, true]) {
    // Greedy: gains only fall, so one pass for each gain finds every stack that still has it.
    for (let gain = mostPairs; gain > 0; gain--) {
      for (const { name, footing, pairs } of cells) {
        if (pairs.filter((pair) => unmet.has(pair)).length < gain) continue;
        if (!takesRefused && isRefused(footing)) continue;
        chosen.push(name);
        for (const pair of pairs) unmet.delete(pair);
      }
    }
  }
  return chosen.sort();
}
