import { effort } from '@floatgate/testkit';
import { expect, test } from 'vitest';
import { crashTest } from '../src/index.js';

test.each(effort(['tpr/wal/memory'], ['tpr/wal/ftl-page/nand-mlc', 'tpr/ipl/nand-slc']))(
  '%s survives power cuts',
  (stack) => {
    const { failures, reached } = crashTest(stack, { cuts: effort(100, 1000) });
    expect(failures).toEqual([]);
    expect(reached['tpr.cacheOverflows']).toBeGreaterThan(0);
  },
  120_000,
);
