import { linkSync, readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { floatgate, scratchFolder } from './floatgate.js';

const { folder, path, save } = scratchFolder();
const CSV = 'id,name\n1,Zoë\n2,Ann\n1,Bo\n3,Cy\n';
const QUICK = ['--device', 'slc', '--capacity', '8MB', '--stack', 'btree/wal'];

describe('advise', () => {
  const file = save('ships.csv', CSV);

  it('ranks stacks on a file, explains the others, and prints the code', async () => {
    const more = ['--stack', 'btree/journal', '--stack', 'btree/ips', '--rate', '0.5'];
    const { code, stdout } = await floatgate('advise', file, '--key', 'id', ...QUICK, ...more);
    expect(code).toBe(0);
    expect(stdout).toMatch(/^btree\/wal .*\(1\).*\nbtree\/journal .*\(2\)/m);
    expect(stdout).toContain('Lifetime assumes 0.5 of these operations a second');
    expect(stdout).toMatch(/Could not run:\n {2}btree\/ips: Safe only with atomic page writes/);
    expect(stdout).toContain('const pages = openWal(file, { memoryBytes: 4 * 2 ** 20 });');
  });

  it('says when it took only the start of a file', async () => {
    const { json } = await floatgate(
      'advise',
      file,
      '--key',
      'id',
      '--operations',
      '3',
      ...QUICK,
      '--json',
    );
    expect(json()).toMatchObject({
      workload: `${file} (first 3 records)`,
      results: [{ operations: 3, records: 2 }],
    });
  });

  it('exits 1 when no stack can run, and 2 on bad usage', async () => {
    expect(await floatgate('advise', file, ...QUICK, '--memory', '100')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('Could not run'),
    });
    for (const usage of [
      ['--rate', '0'],
      ['--rate', '0,5'],
      ['--device', 'hdd'],
      ['--records', '5'],
    ])
      expect((await floatgate('advise', file, ...usage)).code, usage.join(' ')).toBe(2);
  });
});

describe('--html', () => {
  const name = "a&b 'é'.csv";
  const input = save(name, CSV);
  const trace = save('trace.txt', '0 0 0 8 0\n1000 0 8 8 0\n2000 0 0 8 1\n');
  const PLOTS = ['Latency distribution', 'Write amplification over time', 'Wear map'];

  it.each([
    [
      ['run', input, '--capacity', '32MB'],
      ['a&#38;b &#39;é&#39;.csv</h1>', ...PLOTS],
    ],
    [
      ['advise', input, ...QUICK],
      ['openWal(file', ...PLOTS],
    ],
    [['replay', trace, '--format', 'disksim'], PLOTS],
  ])('writes a page for %j', async (args, expected) => {
    const page = path('report.html');
    const { code, json } = await floatgate(...args, '--json', '--html', page);
    expect(code).toBe(0);
    expect(json().results.length).toBeGreaterThan(0);
    const text = readFileSync(page, 'utf8');
    for (const words of expected) expect(text).toContain(words);
    expect(text).not.toMatch(/<script|\b(src|href)=|NaN/);
  });

  it("writes a page of the papers' claims", async () => {
    const page = path('claims.html');
    const { json } = await floatgate('reproduce', 'dhl', '--json', '--html', page);
    expect(readFileSync(page, 'utf8').match(/<article>/g)).toHaveLength(json().claims.length);
  });

  it('replaces neither the input, by any name, nor a file that is not its own', async () => {
    symlinkSync(input, path('soft.html'));
    linkSync(input, path('hard.html'));
    const other = save('index.html', '<!doctype html><p>Mine');
    const refusals = [
      [input, 'the input file'],
      [path('soft.html'), 'the input file'],
      [path('hard.html'), 'the input file'],
      [other, 'not a page that Floatgate wrote'],
      [folder, 'a folder'],
      [path('missing/report.html'), 'folder does not exist'],
      ['--json', 'the name of a file'],
    ];
    for (const command of ['run', 'advise', 'replay']) {
      for (const [target, reason] of refusals) {
        const { code, stderr } = await floatgate(command, input, '--html', target);
        expect([code, stderr]).toEqual([2, expect.stringContaining(reason)]);
      }
    }
    expect(readFileSync(input, 'utf8')).toBe(CSV);
    expect(readFileSync(other, 'utf8')).toContain('Mine');
  });
});
