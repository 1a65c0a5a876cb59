import { compareBytes, type Random } from '@floatgate/core';
import type { Ips, Job, ScheduleOptions, ScheduleReport } from '@floatgate/recovery-ips';
import { openBTree } from '@floatgate/tree-btree';
import { SmallTable } from './small-transactions.js';

const RECORDS = 5000;
const CLIENTS = 4;
const QUERIES_PER_CLIENT = 5000;
const WRITE_SHARE = 0.15;
/** A flush takes far longer than a query served from the cache, which is one turn. */
const COMMIT_TURNS = 10;

/** Draws rank r, from 0, with a chance in proportion to 1 / (r + 1) ** skew. */
function rankSampler(random: Random, skew: number): () => number {
  let total = 0;
  const bounds = Float64Array.from({ length: RECORDS }, (_, rank) => {
    total += (rank + 1) ** -skew;
    return total;
  });
  return () => {
    const drawn = random.fraction() * total;
    return bounds.findIndex((bound) => bound > drawn);
  };
}

/**
 * Four clients send single-record queries. Popular keys are neighbours, as they must be in the
 * paper, which finds that emptier pages spread the popular records and so cause fewer aborts.
 */
export function runClients(skew: number, options: ScheduleOptions = {}): ScheduleReport {
  const table = new SmallTable('ips').preload(RECORDS);
  table.keys.sort(compareBytes);
  const drawRank = rankSampler(table.random, skew);
  const query = (): Job => {
    const record = table.recordFor(table.keys[drawRank()]);
    const isReadOnly = !table.random.chance(WRITE_SHARE);
    return {
      isReadOnly,
      *run(nodes) {
        const tree = openBTree(nodes);
        tree.get(record.key);
        if (isReadOnly) return;
        yield;
        tree.write([record]);
      },
    };
  };
  const clients = Array.from({ length: CLIENTS }, () =>
    Array.from({ length: QUERIES_PER_CLIENT }, query),
  );
  const store = table.assembly.layers[1].instance as Ips;
  return store.interleave(clients, { commitTurns: COMMIT_TURNS, ...options });
}
