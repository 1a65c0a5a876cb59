import { describe, expect, test } from 'vitest';
import { readTrace, type TraceOptions, type TraceRequest } from '../src/index.js';

function read(text: string, options?: TraceOptions) {
  const requests: TraceRequest[] = [];
  const account = readTrace(text.split('\n'), (request) => requests.push(request), options);
  const rows = requests.map(({ kind, arrivalUs, offsetBytes, lengthBytes }) => [
    kind,
    Math.round(arrivalUs * 10) / 10,
    offsetBytes,
    lengthBytes,
  ]);
  return { ...account, rows };
}

const WRITE_THEN_READ = [
  ['write', 0, 4096, 1024],
  ['read', 1500, 8192, 512],
];

describe('the same two requests', () => {
  test.each([
    ['disksim', '1000 0 8 2 0\n1501000 0 16 1 1'],
    ['disksim', '0.0\t0\t8\t2\t0\r\n1.5\t0\t16\t1\t41\r\n'],
    ['msr', '128166410318060999,h,1,Write,4096,1024,9\n128166410318075999,h,1,Read,8192,512,9'],
    ['csv', 'time_us,op,lba,size\n5.001E+03,W,8,1024\n6.501E+03,R,16,512'],
    ['spc', '0,8,1024,W,0.25\n0,16,512,r,0.2515,extra'],
    ['spc', '0;8;1024;W;0,25\n0;16;512;r;0,2515'],
    [
      'fio',
      'fio version 3 iolog\n0 f add\n10 f write 4096 1024\n1510 f read 8192 512\n1600 f close',
    ],
    ['fio', 'fio version 2 iolog\nf open\nf write 4096 1024\nf wait 1500 0\nf read 8192 512'],
    [
      'wiscsee',
      '7 D write 4096 1024 0.0 0 True\n0 C write 4096 1024 0.001 1e-3 True\n7 D read 8192 512 0.0015 5e-4 False',
    ],
    [
      'blkparse',
      `Input file sda.blktrace.0 added
  8,16 0 1 0.000000000 7 Q WS 8 + 2 [a b]
  8,16 0 2 0.000100000 7 D WS 8 + 2 [a b]
  8,16 0 3 0.000200000 7 D N 0 (00 ..) [kworker]
  8,16 0 4 0.001600000 7 D RA 16 + 1 [a b]
CPU0 (8,16):
 Reads Queued: 0, 0KiB`,
    ],
    ['blkparse', '8,0 0 1 0.000000000 7 Q W 8 + 2 [a]\n8,0 0 2 0.001500000 7 Q R 16 + 1 [a]'],
    ['csv', 'version,time,op,size,lbn\n1,5,2a,1024,8\n1,5.0015,28,512,16'],
    [
      'csv',
      '\uFEFFRun 4\n\n"Time (µs)";"Type";"Offset";"Sectors";\n0;W;4096;2;\n;;;;\n1500;R;8192;1;',
    ],
    [
      'csv',
      'note,op,offset,size,timestamp\n"a, ""b""",W,4096,1024,1577808000000000\n,R,8192,512,1577808000001500',
    ],
    [
      'csv',
      'time,op,lba,size\n2020-01-01T00:00:00Z,write,8,1024\n2020-01-01 00:00:00.0015,read,16,512',
    ],
  ])('in %s, %#', (format, text) => {
    const trace = read(text);
    expect(trace.format).toBe(format);
    expect(trace.rows).toEqual(WRITE_THEN_READ);
    const skipped = Object.values(trace.skipped).reduce((sum, count) => sum + count, 0);
    expect([trace.lines, trace.requests + skipped]).toEqual(Array(2).fill(text.split('\n').length));
  });
});

test('times above 2^53 keep their last digit', () => {
  const { rows } = read(
    '128166410318060999,h,1,Write,0,512,9\n128166410318061000,h,1,Write,0,512,9',
  );
  expect(rows[1][1]).toBe(0.1);
});

test('trims and flushes are requests', () => {
  const { rows } = read('8,0 0 1 0.0 7 D DS 8 + 8 [a]\n8,0 0 2 0.0 7 D FWS [a]');
  expect(rows).toEqual([
    ['trim', 0, 4096, 4096],
    ['flush', 0, 0, 0],
  ]);
});

test('arrivals never go back, and a wild time is no pause', () => {
  const times = [5, 7, 6, 1266874889, 8, 9];
  const trace = read(times.map((time) => `0,0,512,W,${time}`).join('\n'));
  expect(trace.rows.map((row) => row[1])).toEqual([0, 2e6, 2e6, 2e6, 2e6, 3e6]);
  expect(trace).toMatchObject({ backwardSteps: 1, clockJumps: 2 });
});

test('options choose a device and a unit', () => {
  const trace = read('0 0 8 2 0\n1 1 8 2 0\n3 1 8 2 1', { device: '1', timeUnit: 'ms' });
  expect(trace.rows.map((row) => row[1])).toEqual([0, 2000]);
  expect(trace).toMatchObject({ devices: ['0', '1'], skipped: { 'other device': 1 } });
});

test('requests are passed on before the input ends', () => {
  let visited = 0;
  function* lines() {
    for (let index = 0; index < 3000; index++) yield `${index} 0 8 8 0`;
    expect(visited).toBe(3000);
  }
  expect(readTrace(lines(), () => visited++).requests).toBe(3000);
});

test.each([
  ['', /is empty/],
  ['\nhello', /line 2: it is in none of the formats/],
  ['0 0 8 2 0\n\n1 0 x 2 0', /line 3: .*sector "x"/],
  ['0 0 8 2\n1 0 8 2 0', /line 1: .*4 fields/],
  ['0 0 8 2 0\n1 0 -8 2 0', /line 2: .*"-8"/],
  ['0 0 8 99999999 0', /line 1: .*1 GiB/],
  ['0 0 99999999999999999 8 0', /line 1: .*8 PiB/],
  ['1.28166E+17,h,1,Write,0,512,9', /rounded by a spreadsheet/],
  ['op,size\nR,512', /line 1: .*no column for the offset/],
  ['op,lba,offset,size\nR,1,512,512', /"lba" and "offset"/],
  ['op,lba,size\n1,0,512', /line 2: .*use R and W/],
  ['op;lba;size\nR;0;4.096', /line 2: .*"4.096"/],
  ['op,lba,size\nR,0,4,096', /line 2: .*4 fields/],
  ['8,0 0 1 0.0 7 D W 8 + 2 [a]\n8,0 0 2 0.1 7 D W 8', /line 2: .*sector \+ length/],
  ['8,0 0 1 0.0 7 D W 8 + 2 [a]\nrubbish', /line 2: .*neither/],
  ['fio version 9 iolog', /line 1: .*version 2/],
  ['x'.repeat(70_000), /line 1: it is longer/],
])('bad input %# is refused, by line', (text, message) => {
  expect(() => read(text)).toThrow(
    expect.objectContaining({ code: 'INVALID_INPUT', message: expect.stringMatching(message) }),
  );
});
