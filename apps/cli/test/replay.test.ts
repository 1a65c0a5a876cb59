import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { floatgate, scratchFolder } from './floatgate.js';

const { save, path } = scratchFolder();
const TRACE = '# two writes and a read\n0 0 0 8 0\n5000000 0 900000000 9 0\n9000000 0 0 8 1\n';
const file = save('a.trace', TRACE);

test('replay prints the figures as JSON, alike from gzip and UTF-16', async () => {
  const plain = (await floatgate('replay', file, '--json')).json();
  expect(plain).toMatchObject({
    reads: 1,
    writes: 2,
    trims: 0,
    hostBytesWritten: 17 * 512,
    writeAmplification: 24 / 17,
    erases: 0,
    gcRuns: 0,
    meanLatencyUs: expect.any(Number),
    trace: { format: 'disksim', lines: 4, skipped: { comment: 1 } },
  });
  for (const bytes of [gzipSync(TRACE), Buffer.from(`\uFEFF${TRACE}`, 'utf16le')]) {
    expect((await floatgate('replay', save('b.trace', bytes), '--json')).json()).toEqual(plain);
  }
});

test('stacks stand side by side, and the table says that GC never ran', async () => {
  const stacks = ['--stack', 'ftl-page/nand-slc', '--stack', 'ftl-page/nand-mlc'];
  const { stdout } = await floatgate('replay', file, ...stacks);
  expect(stdout).toMatch(/Write amplification +1\.18 +1\.41\n/);
  expect(stdout).toMatch(/Garbage collection never ran/);
});

test('flags shape the device', async () => {
  const flags =
    '--spare 25% --pages-per-block 8 --page-bytes 2k --capacity 1MB --age --write-cache 16k --json';
  expect((await floatgate('replay', 'uniform', ...flags.split(' '))).json()).toMatchObject({
    agedPasses: 1,
    device: {
      spare: 0.25,
      pagesPerBlock: 8,
      pageBytes: 2048,
      logicalBytes: 2 ** 20,
      writeCacheBytes: 16384,
    },
  });
});

test.each([
  [[save('bad.trace', `${TRACE}1 0 x 8 0\n`)], 1, /bad\.trace, line 5/],
  [[path('missing')], 1, /missing/],
  [[file, '--device', '7'], 1, /Its devices are: 0/],
  [[file, '--spare', '0'], 2, /above 0/],
  [[file, '--spare', '25'], 2, /write 25%/],
  [[file, '--format', 'nope'], 2, /The formats are/],
  [[file, '--stack', 'btree/wal/memory'], 2, /FTL on a simulated chip/],
  [['uniform', '--fold'], 2, /for trace files/],
])('mistake %# is explained', async (args, code, message) => {
  const result = await floatgate('replay', ...args);
  expect(result).toMatchObject({ code, stdout: '', stderr: expect.stringMatching(message) });
});
