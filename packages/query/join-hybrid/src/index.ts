import {
  estimateHashJoin,
  type HashJoinCounters,
  hashJoin,
  hashJoinCounters,
  type JoinAlgorithm,
  startJoin,
} from '@floatgate/join-kit';

const IS_HYBRID = true;

export function createHybridHashJoin(): JoinAlgorithm<HashJoinCounters> {
  return {
    name: 'hybrid',
    estimate: (query) => estimateHashJoin(query, IS_HYBRID),
    run: (query) =>
      startJoin(query, hashJoinCounters(), (context, counters) =>
        hashJoin(context, IS_HYBRID, counters),
      ),
  };
}
