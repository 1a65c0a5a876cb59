import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { getsPerSecond, verify } from '../src/key-value/phases.js';
import { Records } from '../src/key-value/records.js';
import { summarise, toMarkdown } from '../src/report.js';

function bench(...args) {
  const folder = mkdtempSync(join(tmpdir(), 'floatgate-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const flags = ['--import=tsx', '--conditions=@floatgate/source', 'src/main.ts'];
  return spawnSync(process.execPath, [...flags, ...args, '--dir', folder], {
    cwd: fileURLToPath(new URL('..', import.meta.url)),
    encoding: 'utf8',
  });
}

test('medians are compared with the best peer, and with a probe only by name', () => {
  const metrics = [
    {
      name: 'rate',
      label: 'Rate',
      better: 'higher',
      targets: [{ ratio: 2 }, { ratio: 0.9, against: 'bare' }],
    },
    { name: 'bytes', label: 'Bytes', better: 'lower', targets: [{ ratio: 0.6 }] },
  ];
  const report = summarise(metrics, [
    { name: 'a', role: 'ours', runs: [10, 900, 80].map((rate) => ({ rate, bytes: 5 })) },
    { name: 'b', role: 'peer', runs: [{ rate: 40, bytes: 50 }] },
    { name: 'c', role: 'peer', runs: [{ rate: 20, bytes: 10 }] },
    { name: 'bare', role: 'probe', runs: [{ rate: 100, bytes: 1 }] },
  ]);
  expect(report.comparisons.map(({ against, ratio, isMet }) => [against, ratio, isMet])).toEqual([
    ['b', 2, true],
    ['bare', 0.8, false],
    ['c', 0.5, true],
  ]);
  expect(toMarkdown(metrics, report)).toMatch(/\| Rate +\| +bare \| 0.80× \| ≥ 0.9×, missed \|/);
});

test.each([
  ['loses a record', (entries) => entries.pop(), 'found 49 of 50'],
  ['breaks the order', (entries) => entries.reverse(), 'out of order'],
  ['flips a bit', (entries) => entries[7][1].fill(entries[7][1][50] ^ 1, 50, 51), 'damaged'],
  ['loses an update', (_, records) => records.update(3), 'stale'],
])('a store that %s is caught', async (_, damage, message) => {
  const records = new Records(50);
  const entries = Array.from({ length: 50 }, () => records.insert());
  entries.sort(([first], [second]) => Buffer.compare(first, second));
  const db = {
    get: () => entries[0][1],
    scan(visit) {
      for (const entry of entries) visit(...entry);
    },
  };
  await verify(db, records);
  await expect(getsPerSecond(db, records, 10)).rejects.toThrow('stale');
  damage(entries, records);
  await expect(verify(db, records)).rejects.toThrow(message);
});

test('our contenders run bundled, taking turns', () => {
  const sizes = ['--records', '1500', '--gets', '100', '--runs', '2'];
  const { stdout, stderr, status } = bench('large', ...sizes, '--only', 'ours', '--json');
  expect(status, stderr).toBe(0);
  const order = [...stderr.matchAll(/^Run \d of 2: (.*)/gm)].map((match) => match[1]);
  expect(order).toEqual(['store', 'btree/wal/file', 'btree/wal/file', 'store']);
  for (const { medians } of JSON.parse(stdout).contenders) {
    expect(medians.fileMb).toBeGreaterThan((1500 * 116) / 1e6);
  }
});

test('a mistake is answered with the choices', () => {
  const { stderr, status } = bench('kv', '--only', 'lmbd');
  expect(status).toBe(2);
  expect(stderr).toMatch(/no contender "lmbd". Choose from .*lmdb/);
});
