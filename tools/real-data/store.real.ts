import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { floatgate, scratchFolder } from '../../apps/cli/test/floatgate.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const data = resolve(root, process.env.FLOATGATE_DATA ?? '../shared/data');
const { path, save } = scratchFolder();

/** These files have no quotes, so splitting them is a reading independent of the product's. */
function lastRecords(file, column) {
  const lines = readFileSync(file, 'utf8').trimEnd().split(/\r?\n/);
  const [names, ...rows] = lines.map((line) => line.split(','));
  const records = rows.map((row) => Object.fromEntries(names.map((name, at) => [name, row[at]])));
  return new Map(records.map((record) => [record[column], record]));
}

it.each([
  ['moving/ais-new-york-harbor.csv', 'id', 5607],
  ['traces/cloudphysics.csv', 'lbn', 113_872],
])('keeps the last record of each key of %s, cell for cell', async (name, column, records) => {
  const file = resolve(data, name);
  const expected = lastRecords(file, column);
  const [db, copy, restored] = ['db', 'copy', 'restored'].map((end) => path(`${column}.${end}`));
  const duplicates = records - expected.size;
  const load = async () => (await floatgate('import', db, file, '--key', column, '--json')).json();
  expect(await load()).toMatchObject({ records, added: expected.size, duplicates });
  expect(await load()).toMatchObject({ added: 0, replaced: expected.size, duplicates });

  await floatgate('compact', db);
  await floatgate('backup', db, copy);
  const report = (await floatgate('check', copy, '--json')).json();
  expect(report).toMatchObject({ ok: true, records: expected.size });

  const { stdout } = await floatgate('export', copy);
  const entries = stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(entries.map(({ key }) => key)).toEqual([...expected.keys()].sort());
  expect(entries.map(({ value }) => value)).toEqual(entries.map(({ key }) => expected.get(key)));
  await floatgate('import', restored, save(`${column}.jsonl`, stdout));
  expect((await floatgate('export', restored)).stdout).toBe(stdout);
});
