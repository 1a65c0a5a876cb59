import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { floatgate } from '../../apps/cli/test/floatgate.js';
import { parts } from '../../packages/lab/lab/src/index.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const tracePath = (name: string) =>
  resolve(root, process.env.FLOATGATE_DATA ?? '../shared/data', 'traces', name);

async function replay(trace: string, ...flags: string[]) {
  const { code, stderr, json } = await floatgate('replay', trace, '--json', ...flags);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return json();
}

const FTLS = parts
  .filter(
    ({ needs, provides, isAdapter }) =>
      needs === 'Flash' && provides.endsWith('Device') && !isAdapter,
  )
  .map(({ name }) => name);

/** File, format, lines, reads, writes, trims, bytes written. */
const TRACES = [
  ['tpcc-small.trace', 'disksim', 6999, 4381, 2618, 0, 23_403_520],
  ['wsrch-small.trace', 'disksim', 24_783, 24_779, 4, 0, 32_768],
  ['msr-wdev_1.csv', 'msr', 1055, 0, 1055, 0, 5_537_792],
  ['cloudphysics.csv', 'csv', 113_873, 46_974, 66_898, 0, 2_408_565_760],
  ['blkparse-ext4.txt', 'blkparse', 29_706, 9039, 848, 0, 251_944_960],
  ['blkparse-with-summary.txt', 'blkparse', 757, 161, 512, 0, 134_217_728],
  ['wiscsee-sqlite-wal.txt', 'wiscsee', 10_000, 4, 5003, 1, 69_115_904],
] as const;

test('the catalogue has FTLs to try', () => expect(FTLS).toContain('ftl-page'));

describe.each(FTLS)('%s', (ftl) => {
  test.each(TRACES)(
    'replays %s',
    async (file, format, lines, reads, writes, trims, hostBytesWritten) => {
      // Short blocks of large pages keep a block-mapped FTL's merges affordable.
      const shape = ['--pages-per-block', '8', '--page-bytes', '16k'];
      const report = await replay(tracePath(file), '--stack', `${ftl}/nand-mlc`, ...shape);
      expect(report).toMatchObject({
        reads,
        writes,
        trims,
        hostBytesWritten,
        trace: { format, lines },
      });
      expect(report.writeAmplification).toBeGreaterThanOrEqual(1);
      // A read meets the stamp of every page whose start it covers.
      expect(report.stampsChecked).toBeGreaterThanOrEqual(report.hostBytesRead / 16_384 - reads);
    },
  );
});

test('the footprint of the SQLite trace is the 2,170 pages that it writes, and at most four more', async () => {
  const { folded, gcRuns } = await replay(tracePath('wiscsee-sqlite-wal.txt'), '--fold');
  expect(folded.sizeBytes / 4096).toBeGreaterThanOrEqual(2170);
  expect(folded.sizeBytes / 4096).toBeLessThanOrEqual(2174);
  expect(gcRuns).toBeGreaterThan(0);
});

test("the web search trace is within 25% of MQSim's 181 µs", async () => {
  const { meanLatencyUs } = await replay(
    tracePath('wsrch-small.trace'),
    '--stack',
    'ftl-page/nand-mqsim',
  );
  expect(Math.abs(meanLatencyUs / 181 - 1)).toBeLessThan(0.25);
});
