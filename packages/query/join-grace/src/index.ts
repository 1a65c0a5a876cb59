import {
  estimateHashJoin,
  type HashJoinCounters,
  hashJoin,
  hashJoinCounters,
  type JoinAlgorithm,
  startJoin,
} from '@floatgate/join-kit';

const IS_HYBRID = false;

export function createGraceJoin(): JoinAlgorithm<HashJoinCounters> {
  return {
    name: 'grace',
    estimate: (query) => estimateHashJoin(query, IS_HYBRID),
    run: (query) =>
      startJoin(query, hashJoinCounters(), (context, counters) =>
        hashJoin(context, IS_HYBRID, counters),
      ),
  };
}
