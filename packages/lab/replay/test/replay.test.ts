import { type BlockDevice, KIB, MIB, Random, type Transfer } from '@floatgate/core';
import { openPageFtl } from '@floatgate/ftl-page';
import { definePart } from '@floatgate/lab';
import { mlc, mqsim } from '@floatgate/nand';
import { effort } from '@floatgate/testkit';
import { expect, test } from 'vitest';
import { replayTrace, replayUniform, surveyTrace } from '../src/index.js';

const STACK = 'ftl-page/nand-mlc';
const PAGE = 4 * KIB;
const SMALL = { capacityBytes: 2 * MIB, pagesPerBlock: 8 };
const ONE_DIE = { ...SMALL, partOptions: { 'nand-mlc': { channels: 1, diesPerChannel: 1 } } };

type Row = [timeUs: number, op: string, offset: number, size: number];
const traceOf = (rows: Row[]) =>
  surveyTrace(() => ['time_us,op,offset,size', ...rows.map((row) => row.join())]);
const refusal = (code: string, message: RegExp) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });

function randomRows(count: number, seed: number, spread = 1): Row[] {
  const random = new Random(seed);
  return Array.from({ length: count }, (_, index) => [
    100 * index,
    random.pick(['W', 'W', 'W', 'W', 'R', 'R', 'R', 'trim', ...(index % 50 ? [] : ['flush'])]),
    random.below(16) * 64 * KIB * spread + random.below(48 * KIB),
    random.between(1, 16 * KIB),
  ]);
}

test('requests queue from their arrival, and an idle device serves at once', () => {
  const times = [0, 0, 100, 1e6];
  const report = replayTrace(
    traceOf(times.map((time, page) => [time, 'W', page * PAGE, PAGE])),
    STACK,
    ONE_DIE,
  );
  const { mean, p50, max } = report.latencyUs.write ?? {};
  // The first write also reads a page, to see that its block is erased.
  const first = mlc.readUs + mlc.programUs;
  expect(max).toBe(first + 2 * mlc.programUs - 100);
  expect(p50).toBe(first);
  expect(mean).toBe((3 * first + 4 * mlc.programUs - 100) / 4);
  expect(report.simulatedUs).toBe(1e6 + mlc.programUs);
  expect(report.notes).toEqual([expect.stringMatching(/never ran/)]);
});

test('without arrival times, each request waits for the one before', () => {
  const trace = surveyTrace(() => ['op,lba,size', 'R,0,4096', 'R,8,4096', 'R,16,4096']);
  expect(replayTrace(trace, STACK, SMALL)).toMatchObject({
    meanLatencyUs: mlc.readUs,
    simulatedUs: 3 * mlc.readUs,
    energyUj: expect.closeTo(3 * mlc.readUj),
    preloadedPages: 3,
    nandBytesWritten: 0,
    writeAmplification: null,
    lifetime: null,
  });
});

test('an unaligned write counts its own bytes, and programs every page that it touches', () => {
  const report = replayTrace(traceOf([[0, 'W', PAGE - 100, 200]]), STACK, SMALL);
  expect(report).toMatchObject({ hostBytesWritten: 200, nandBytesWritten: 2 * PAGE });
  const chipLife = report.device.physicalBytes * mlc.enduranceCycles;
  expect(report.lifetime?.hostBytes).toBeCloseTo((chipLife * 200) / (2 * PAGE));
});

test('a request longer than the buffer is replayed whole', () => {
  const report = replayTrace(
    traceOf([
      [0, 'W', 512, 5 * MIB],
      [1, 'R', 0, 6 * MIB],
    ]),
    STACK,
  );
  expect(report).toMatchObject({
    preloadedPages: 255,
    nandBytesWritten: 5 * MIB + PAGE,
    stampsChecked: 6 * 256 + 1,
  });
});

test.each([{}, { writeCacheBytes: 64 * KIB }, { writeCacheBytes: PAGE, mapCacheBytes: 64 }])(
  'a ragged trace reads back through GC, with %o',
  (options) => {
    const report = replayTrace(traceOf(randomRows(effort(1500, 20_000), 1)), STACK, {
      ...SMALL,
      ...options,
    });
    expect(report.stampsChecked).toBeGreaterThan(report.reads);
    expect(report.gcRuns).toBeGreaterThan(0);
    expect(report.erasesPerBlock.mean * report.device.physicalBytes).toBeCloseTo(
      report.erases * 8 * PAGE,
    );
  },
);

test.each([
  ['drops a write', (transfer: Transfer) => transfer.offsetBytes === 3 * PAGE && []],
  [
    'forgets the rest of a page',
    ({ offsetBytes, data }: Transfer) =>
      offsetBytes === PAGE + 512 && [
        { offsetBytes: PAGE, data: Uint8Array.from([...new Uint8Array(512), ...data]) },
      ],
  ],
])('an FTL that %s is caught', (_, spoil) => {
  const faulty = definePart({
    name: 'faulty',
    package: '',
    summary: '',
    provides: 'BlockDevice',
    needs: 'Flash',
    create(flash): BlockDevice {
      const ftl = openPageFtl(flash);
      const write = ftl.write.bind(ftl);
      return Object.assign(ftl, {
        write: ([transfer]: readonly Transfer[]) => write(spoil(transfer) || [transfer]),
      });
    },
  });
  const trace = traceOf([
    [0, 'W', 3 * PAGE, PAGE],
    [0, 'W', PAGE + 512, 512],
    [0, 'R', 0, 4 * PAGE],
  ]);
  expect(() => replayTrace(trace, 'faulty/nand-mlc', { ...SMALL, extraParts: [faulty] })).toThrow(
    refusal('CHECK_FAILED', /lost or misplaced/),
  );
});

test('folding a sparse trace gives the figures of the dense one', () => {
  const [dense, sparse] = [1, 2 ** 24].map((spread) =>
    replayTrace(traceOf(randomRows(1000, 2, spread)), STACK, { fold: true, pagesPerBlock: 8 }),
  );
  expect(sparse).toEqual(dense);
  expect(sparse.folded?.sizeBytes).toBeLessThanOrEqual(MIB);
  expect(sparse.gcRuns).toBeGreaterThan(0);
});

test('a trace is folded only if it must be, and by whole blocks if those fit', () => {
  const at = (offset: number) =>
    traceOf([
      [0, 'W', 0, 512],
      [0, 'W', offset, 512],
      [0, 'trim', 0, 2 ** 40],
    ]);
  expect(replayTrace(at(MIB), STACK, SMALL).folded).toBeNull();
  expect(replayTrace(at(2 ** 35), STACK, SMALL).folded).toEqual({
    unitBytes: 8 * PAGE,
    sizeBytes: 16 * PAGE,
  });
  expect(replayTrace(at(2 ** 30), STACK, { fold: false }).device.logicalBytes).toBeGreaterThan(
    2 ** 30,
  );
});

test('the write cache absorbs overwrites and hides programs until it is full', () => {
  const rows = (pages: number): Row[] =>
    Array.from({ length: 200 }, (_, index) => [10 * index, 'W', (index % pages) * PAGE, PAGE]);
  const options = { ...SMALL, writeCacheBytes: 32 * PAGE };
  const hot = replayTrace(traceOf(rows(4)), STACK, options);
  expect(hot.nandBytesWritten).toBe(4 * PAGE);
  expect(hot.latencyUs.all?.max).toBeLessThan(2);
  const flood = replayTrace(traceOf(rows(200)), STACK, options);
  expect(flood.writeAmplification).toBe(1);
  expect(flood.latencyUs.all?.max).toBeGreaterThan(mlc.programUs);
});

test("on MQSim's device, a page's first read also fetches its map entry", () => {
  const trace = traceOf([
    [0, 'R', 0, 8 * KIB],
    [1e4, 'R', 0, 8 * KIB],
  ]);
  const run = (mapCacheBytes?: number) =>
    replayTrace(trace, 'ftl-page/nand-mqsim', { capacityBytes: 64 * MIB, mapCacheBytes });
  const readUs = run(0).meanLatencyUs ?? 0;
  expect(readUs).toBeCloseTo(mqsim.readUs + (8 * KIB) / mqsim.channelBytesPerUs, 0);
  expect(run().latencyUs.read).toMatchObject({
    p50: expect.closeTo(readUs),
    max: expect.closeTo(readUs + mqsim.readUs + 512 / mqsim.channelBytesPerUs),
  });
});

test('one write of a map page cleans all of its entries', () => {
  const trace = traceOf(Array.from({ length: 40 }, (_, page) => [0, 'W', page * PAGE, PAGE]));
  expect(replayTrace(trace, STACK, { ...SMALL, mapCacheBytes: 64 }).counters.mapPagesWritten).toBe(
    4,
  );
});

test('ageing sets GC going, stays out of the figures, and is bounded', () => {
  const trace = traceOf(Array.from({ length: 50 }, (_, page) => [0, 'W', page * PAGE, PAGE]));
  const aged = replayTrace(trace, STACK, { ...SMALL, agePasses: 1 });
  expect(aged.nandBytesWritten).toBe((50 + aged.counters.pagesCopied) * PAGE);
  expect(aged.gcRuns).toBeGreaterThan(0);
  expect(aged.notes).toEqual([]);
  const limited = replayTrace(trace, STACK, { ...SMALL, agePasses: 1e9, maxAgePrograms: 2000 });
  expect(limited.notes).toEqual([expect.stringMatching(/reached its limit/)]);
  expect(() => replayTrace(trace, STACK, { agePasses: 1, maxAgePrograms: 2000 })).toThrow(
    refusal('INVALID_ARGUMENT', /Ageing is limited/),
  );
});

/** Greedy cleaning with nothing but arrays, for a figure that owes nothing to the FTL. */
function modelAmplification(blocks: number, pagesPerBlock: number, spare: number): number {
  const pages = Math.floor(blocks / (1 + spare)) * pagesPerBlock;
  const random = new Random(7);
  const blockOf = Int32Array.from({ length: pages }, (_, page) => page / pagesPerBlock);
  const live = new Int32Array(blocks).fill(pagesPerBlock, 0, pages / pagesPerBlock);
  let [open, room, copies] = [0, 0, 0];
  for (let write = -3 * pages; write < 2 * pages; write++, room--) {
    if (room === 0) {
      open = live.indexOf(live.reduce((least, count) => Math.min(least, count)));
      room = pagesPerBlock - live[open];
      if (write >= 0) copies += live[open];
    }
    const page = random.below(pages);
    live[blockOf[page]]--;
    blockOf[page] = open;
    live[open]++;
  }
  return 1 + copies / (2 * pages);
}

test.each(
  effort(
    [[0.25, 16, 0.05]],
    [
      [0.25, 64, 0.05],
      [0.07, 64, 0.1],
    ],
  ),
)(
  'uniform writes at a spare of %d amplify as greedy cleaning does',
  (spare, pagesPerBlock, tolerance) => {
    const { writeAmplification } = replayUniform(STACK, { spare, pagesPerBlock, pageBytes: 512 });
    const ratio = (writeAmplification ?? 0) / modelAmplification(2048, pagesPerBlock, spare);
    expect(Math.abs(ratio - 1)).toBeLessThan(tolerance);
  },
);

test.each([
  [STACK, { spare: 0 }, 'INVALID_ARGUMENT', /above 0/],
  [STACK, { ...SMALL, spare: 0.001 }, 'INVALID_ARGUMENT', /blocks to spare/],
  [STACK, { pageBytes: 1000 }, 'INVALID_ARGUMENT', /whole sectors/],
  [STACK, { pagesPerBlock: 0 }, 'INVALID_ARGUMENT', /pagesPerBlock/],
  [STACK, { capacityBytes: 2 ** 50 }, 'INVALID_ARGUMENT', /limit/],
  [STACK, SMALL, 'INVALID_ARGUMENT', /touches 8 MiB/],
  [STACK, { ...SMALL, fold: false }, 'INVALID_ARGUMENT', /reaches 8 MiB/],
  [STACK, { writeCacheBytes: 100 }, 'INVALID_ARGUMENT', /write cache/],
  ['memory', {}, 'INVALID_STACK', /FTL on a simulated chip/],
  ['ftl-page/memory', {}, 'INVALID_STACK', /FTL on a simulated chip/],
  ['ftl-page/nand-mcl', {}, 'INVALID_STACK', /no part "nand-mcl"/],
])('%s with %o is refused', (stack, options, code, message) => {
  expect(() => replayTrace(traceOf([[0, 'W', 0, 8 * MIB]]), stack, options)).toThrow(
    refusal(code, message),
  );
});

test('a trace that is kept gives the same requests as one that is read again', () => {
  const lines = ['time_us,op,offset,size', ...randomRows(17_000, 3).map((row) => row.join())];
  const [kept, reread] = [17_000, 16_999].map((maxKeptRequests) => {
    const requests: string[] = [];
    surveyTrace(() => lines, { maxKeptRequests }).forEach((request) => {
      requests.push(JSON.stringify(request));
    });
    return requests.join();
  });
  expect(kept).toBe(reread);
});

test('a trace without requests, or one that changes, is refused', () => {
  expect(() => traceOf([])).toThrow(refusal('INVALID_INPUT', /no requests/));
  const lines = ['0 0 0 8 0', '1 0 0 8 0'];
  const trace = surveyTrace(() => lines, { maxKeptRequests: 1 });
  lines.pop();
  expect(() => replayTrace(trace, STACK, SMALL)).toThrow(refusal('INVALID_INPUT', /changed/));
});
