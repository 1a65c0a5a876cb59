import { FloatgateError } from '@floatgate/core';
import { createAnlj } from '@floatgate/join-anlj';
import { createGraceJoin } from '@floatgate/join-grace';
import { createHybridHashJoin } from '@floatgate/join-hybrid';
import type { JoinAlgorithm } from '@floatgate/join-kit';
import { createNestedLoopJoin } from '@floatgate/join-nested-loop';
import { createParaHashJoin } from '@floatgate/join-parahash';
import { createSortMergeJoin } from '@floatgate/join-sort-merge';

/** Every join, in the order to prefer them when their I/O costs the same. */
export const joinAlgorithms: readonly JoinAlgorithm[] = [
  createHybridHashJoin(),
  createNestedLoopJoin(),
  createAnlj(),
  createGraceJoin(),
  createParaHashJoin(),
  createSortMergeJoin(),
];

/** As the papers write them. */
const INITIALS = new Map([
  ['bnlj', 'nested-loop'],
  ['ghj', 'grace'],
  ['hhj', 'hybrid'],
  ['smj', 'sort-merge'],
]);

export function findAlgorithm(name: string): JoinAlgorithm {
  const wanted = INITIALS.get(name.toLowerCase()) ?? name.toLowerCase();
  const found = joinAlgorithms.find((algorithm) => algorithm.name === wanted);
  if (found) return found;
  const names = joinAlgorithms.map((algorithm) => algorithm.name).join(', ');
  throw new FloatgateError(
    'INVALID_ARGUMENT',
    `There is no join "${name}". Choose from auto, ${names}.`,
  );
}
