import { MIB } from '@floatgate/core';
import { assemble, crashTest } from '@floatgate/lab';
import { effort } from '@floatgate/testkit';
import { expect, test } from 'vitest';

test.each([
  ['btree/fast/pmem', undefined],
  ['btree/wal/pmem', 'blocks-on-pmem'],
  ['btree/nvwal/memory', 'pmem-on-blocks'],
  ['btree/fash/ftl-page/nand-mlc', 'pmem-on-blocks'],
])('%s reopens from its image, and names its adapter', (stack, adapter) => {
  const rig = assemble(stack, { capacityBytes: 64 * MIB });
  const key = 'k'.repeat(1024);
  rig.store.put(key, { on: true });
  expect(assemble(stack, { image: rig.image() }).store.get(key)).toEqual({ on: true });
  expect(rig.notes.map((note) => note.split(':')[0]).find((name) => name.includes('pmem'))).toBe(
    adapter,
  );
});

test.each(['fast', 'fash', 'nvwal'])(
  '%s survives power cuts on NAND',
  (scheme) => {
    const quick = { cuts: 20, warmUpSteps: 0, roundOperations: 20, reach: [] };
    expect(crashTest(`btree/${scheme}/ftl-page/nand-mlc`, effort(quick, {})).failures).toEqual([]);
  },
  600_000,
);
