import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { floatgate } from '../../apps/cli/test/floatgate.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const data = resolve(root, process.env.FLOATGATE_DATA ?? '../shared/data');

it('ends an hour of ship positions with one record for each vessel', async () => {
  const stacks = [
    'btree/wal/file',
    'btree/wal/ftl-page/nand-mlc',
    'btree/journal/ftl-page/nand-mlc',
  ];
  const { code, json } = await floatgate(
    ...[
      'run',
      resolve(data, 'moving/ais-new-york-harbor.csv'),
      '--key',
      'id',
      '--batch',
      '1',
      '--json',
    ],
    ...stacks.flatMap((stack) => ['--stack', stack]),
  );
  expect(code).toBe(0);
  const { results } = json();
  expect(results).toMatchObject(stacks.map((stack) => ({ stack, records: 159, operations: 5607 })));
  const [, wal, journal] = results;
  expect(wal.syncs).toBeGreaterThanOrEqual(5607);
  expect(journal.nandBytesWritten).toBeGreaterThan(wal.nandBytesWritten);
});
