import { assembleParts, crashTest } from '@floatgate/lab';
import { effort } from '@floatgate/testkit';
import { expect, test } from 'vitest';

test('a text index assembles on flash, and comes back from the image', () => {
  const stack = 'mfis/wal/ftl-page/nand-mlc';
  const options = { top: 'TextIndex', isTiny: true } as const;
  const rig = assembleParts(stack, options);
  rig.top.write([{ id: 'a', document: 'Flash wears out' }]);
  const again = assembleParts(stack, { ...options, image: rig.image() });
  expect(again.top.search('wearing')).toMatchObject([{ id: 'a' }]);
});

test.runIf(effort(false, true))('a text index survives power cuts over a rollback journal', () => {
  expect(crashTest('mfis/journal/memory', { cuts: 200 }).failures).toEqual([]);
});
