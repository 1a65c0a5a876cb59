import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { floatgate, scratchFolder } from './floatgate.js';

const { path, save } = scratchFolder();
const MEMORY = ['--stack', 'btree/wal/memory'];
const ships = 'id,name\n007,Zoë\n7,Bo\n007,Zoë II\n';

it('lists the parts', async () => {
  expect((await floatgate('parts', '--json')).json().parts).toContainEqual(
    expect.objectContaining({
      name: 'wal',
      package: '@floatgate/recovery-wal',
      provides: 'PageStore',
      needs: 'BlockDevice',
    }),
  );
  expect((await floatgate('parts')).stdout).toMatch(/^wal +PageStore +BlockDevice/m);
});

it('compares stacks on aged flash when given no command', async () => {
  const { code, stdout } = await floatgate();
  expect(code).toBe(0);
  expect(stdout).toMatch(/Time +Bytes written .* Write amplification +Erases/);
  expect(stdout).toMatch(/^btree\/wal\/ftl-page\/nand-mlc .* [1-9][\d,]*$/m);
  expect(stdout).toContain('Try next');
});

describe('run', () => {
  it('measures a workload on a file and on flash', async () => {
    const args =
      'run YCSB-A --records 50 --operations 60 --stack btree/wal/file --stack btree/journal/ftl-page/nand-mlc'.split(
        ' ',
      );
    const [file, flash] = (await floatgate(...args, '--json')).json().results;
    expect(file).toMatchObject({ stack: 'btree/wal/file', records: 50, operations: 60 });
    expect(file.syncs).toBeGreaterThan(10);
    expect(file).not.toHaveProperty('erases');
    expect(flash.hostBytesWritten).toBeGreaterThan(file.hostBytesWritten);
    expect(flash.nandBytesWritten).toBeGreaterThanOrEqual(flash.hostBytesWritten);
    expect(flash.simulatedUs).toBeGreaterThan(0);
    expect((await floatgate(...args)).stdout).toMatch(
      /btree\/wal\/file +real .*\n.*nand-mlc +simulated/,
    );
  });

  it.each([
    ['a.csv', ships],
    [
      'b.csv',
      Buffer.from(
        `\uFEFFShips\r\n\r\n${ships.replace('id', 'ID ').replaceAll(',', ';')}`,
        'utf16le',
      ),
    ],
    ['c.csv.gz', gzipSync(ships)],
    [
      'd.jsonl',
      '{"id":1234567890123456789}\n{"id":1234567890123456788}\n{"ID":1234567890123456789}',
    ],
  ])('ends with two records from %s', async (name, content) => {
    const { json } = await floatgate(
      'run',
      save(name, content),
      '--key',
      'id',
      ...MEMORY,
      '--json',
    );
    expect(json().results).toMatchObject([{ records: 2, operations: 3 }]);
  });

  it('appends every record when there is no key', async () => {
    const { json } = await floatgate('run', save('all.csv', ships), ...MEMORY, '--json');
    expect(json().results[0].records).toBe(3);
  });

  it('runs standard input on several stacks, as a process', () => {
    const main = fileURLToPath(new URL('../src/main.ts', import.meta.url));
    const node = ['--import=tsx', '--conditions=@floatgate/source', main];
    const args = ['run', '/dev/stdin', '--key', 'id', ...MEMORY, ...MEMORY, '--json'];
    const { status, stdout } = spawnSync(process.execPath, [...node, ...args], {
      input: ships,
      encoding: 'utf8',
    });
    expect(status).toBe(0);
    expect(JSON.parse(stdout).results).toMatchObject([{ records: 2 }, { records: 2 }]);
  });
});

it('cuts the power', async () => {
  const { code, json } = await floatgate(
    'crash',
    '--stack',
    'journal/memory',
    '--cuts',
    '30',
    '--json',
  );
  expect([code, json().failures]).toEqual([0, 0]);
  expect(json().cuts).toBeGreaterThanOrEqual(30);
});

it.each([
  [2, /neither a file nor a workload.* ycsb-a/, ['run', 'ycsb']],
  [2, /no part "wall". Did you mean wal/, ['run', 'tpcc', ...MEMORY, '--stack', 'btree/wall/file']],
  [2, /whole number of at least 1/, ['run', 'tpcc', '--batch', '0']],
  [2, /--key is for a file/, ['run', 'tpcc', '--key', 'id']],
  [2, /Put memory in its place/, ['crash', '--stack', 'btree/wal/file']],
  [1, /On btree\/wal\/memory: .*--capacity/, ['run', 'ycsb-a', ...MEMORY, '--capacity', '1MB']],
  [1, /no such file/, ['run', path('gone.csv')]],
  [
    1,
    /no column "mmsi". Its columns are "id", "name"/,
    ['run', save('ships.csv', ships), '--key', 'mmsi'],
  ],
  [
    1,
    /line 5: the key, id, is empty/,
    ['run', save('blank.csv', `${ships},Al\n`), '--key', 'id', ...MEMORY],
  ],
])('exits %i with %s', async (exitCode, message, args) => {
  const { code, stdout, stderr } = await floatgate(...args);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect({ code, stdout }).toEqual({ code: exitCode, stdout: '' });
});
