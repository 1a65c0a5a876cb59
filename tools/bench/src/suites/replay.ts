import { execFileSync } from 'node:child_process';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GIB, KIB, Random } from '../../../../packages/kernel/core/src/index.js';
import { MB } from '../measure.js';
import { type Contender, defineSuite, type Measurements, wrongResult } from '../suite.js';

const REQUEST_BYTES = 8 * KIB;
const REQUEST_SECTORS = REQUEST_BYTES / 512;
const GAP_NS = 50_000;
const LINES_PER_WRITE = 10_000;

/** Loaded into the command's process. On Linux, maxRSS would start from the parent's size. */
const USAGE_HOOK = `
const fs = require('node:fs');
process.on('exit', () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const status = process.platform === 'linux' ? fs.readFileSync('/proc/self/status', 'latin1') : '';
  const peakKib = Number(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? maxRSS);
  fs.writeFileSync(__filename + '.json', JSON.stringify({ peakKib, cpuUs: userCPUTime + systemCPUTime }));
});`;

/** In the ASCII form that MQSim reads too. Returns how many of the requests are writes. */
function writeTrace(path: string, requests: number): number {
  const random = new Random(1);
  let writes = 0;
  for (let index = 0; index < requests; ) {
    const lines: string[] = [];
    for (; index < requests && lines.length < LINES_PER_WRITE; index++) {
      const isRead = random.chance(0.5);
      const sector = random.below((8 * GIB) / REQUEST_BYTES) * REQUEST_SECTORS;
      lines.push(`${index * GAP_NS} 0 ${sector} ${REQUEST_SECTORS} ${Number(isRead)}\n`);
      if (!isRead) writes++;
    }
    appendFileSync(path, lines.join(''));
  }
  return writes;
}

function measure(folder: string, requests: number, flags: readonly string[]): Measurements {
  const [trace, hook] = [join(folder, 'random.trace'), join(folder, 'usage.cjs')];
  const writes = writeTrace(trace, requests);
  writeFileSync(hook, USAGE_HOOK);
  execFileSync(process.execPath, ['tools/build/bundle.mjs']);
  const args = ['--require', hook, 'dist/floatgate.js', 'replay', trace, '--json', ...flags];
  const startMs = performance.now();
  const output = execFileSync(process.execPath, args, { encoding: 'utf8' });
  const seconds = (performance.now() - startMs) / 1000;
  const report = JSON.parse(output);
  if (report.writes !== writes || report.stampsChecked !== requests - writes) {
    throw wrongResult('the replay did not make every write and check every read');
  }
  const { peakKib, cpuUs } = JSON.parse(readFileSync(`${hook}.json`, 'utf8'));
  return {
    seconds,
    cpuSeconds: cpuUs / 1e6,
    memory: (peakKib * KIB) / MB,
    perRequest: (1e6 * seconds) / requests,
    latency: report.meanLatencyUs,
  };
}

export const suite = defineSuite({
  summary: 'floatgate replay as a whole process: random 8 KiB requests over 8 GiB, half writes',
  sizes: { requests: { default: 500_000, help: 'Requests, 50 µs apart' } },
  defaultStacks: ['ftl-page/nand-mqsim'],
  metrics: [
    { name: 'seconds', label: 'Time, s', better: 'lower', targets: [] },
    { name: 'cpuSeconds', label: 'CPU time, s', better: 'lower', targets: [] },
    { name: 'memory', label: 'Peak memory, MB', better: 'lower', targets: [] },
    {
      name: 'perRequest',
      label: 'Time a request, µs',
      better: 'lower',
      targets: [{ ratio: 1.1, against: 'once' }],
    },
    { name: 'latency', label: 'Simulated mean latency, µs', better: 'lower', targets: [] },
  ],
  contenders({ sizes: { requests }, stacks }): Contender[] {
    const flags = ['--stack', stacks[0]];
    return [
      { name: 'once', role: 'probe', run: ({ folder }) => measure(folder, requests, flags) },
      {
        name: 'write-cache',
        role: 'probe',
        run: ({ folder }) => measure(folder, requests, [...flags, '--write-cache', '256MB']),
      },
      {
        name: 'ten-times',
        role: 'ours',
        run: ({ folder }) => measure(folder, 10 * requests, flags),
      },
    ];
  },
});
