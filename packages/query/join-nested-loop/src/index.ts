import {
  type JoinAlgorithm,
  nestedLoop,
  startJoin,
  tableBytes,
  workingBytes,
} from '@floatgate/join-kit';

export type NestedLoopCounters = {
  /** Memoryfuls of the smaller input, and so scans of the larger. */
  blocks: number;
};

export function createNestedLoopJoin(): JoinAlgorithm<NestedLoopCounters> {
  return {
    name: 'nested-loop',
    run: (query) => startJoin(query, { blocks: 0 }, nestedLoop),
    estimate(query) {
      const [parentBytes, childBytes] = [query.parent.size, query.child.size].map(tableBytes);
      const blocks = Math.max(
        1,
        Math.ceil(Math.min(parentBytes, childBytes) / workingBytes(query)),
      );
      const isParentOuter = parentBytes <= childBytes;
      return {
        parentScans: isParentOuter ? 1 : blocks,
        childScans: isParentOuter ? blocks : 1,
        tempBytes: 0,
        plan:
          blocks > 1
            ? `scans the ${isParentOuter ? 'child' : 'parent'} ${blocks} times`
            : 'holds the smaller input in memory',
      };
    },
  };
}
