import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const MB = 1e6;

/** The nearest-rank quantile: 0.99 gives p99, and 1 the largest. */
export function quantile(samples: ArrayLike<number>, share: number): number {
  return Float64Array.from(samples).sort()[Math.max(0, Math.ceil(share * samples.length) - 1)];
}

export function median(samples: readonly number[]): number {
  const sorted = Float64Array.from(samples).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export async function ratePerSecond(count: number, work: () => unknown): Promise<number> {
  const startMs = performance.now();
  await work();
  return (1000 * count) / (performance.now() - startMs);
}

/** Times each step. It awaits only a promise, so a synchronous contender pays for none. */
export async function timeSteps(
  count: number,
  step: (index: number) => unknown,
): Promise<{ perSecond: number; latenciesMs: Float64Array }> {
  const latenciesMs = new Float64Array(count);
  const startMs = performance.now();
  let lastMs = startMs;
  for (let index = 0; index < count; index++) {
    const result = step(index);
    if (result instanceof Promise) await result;
    const nowMs = performance.now();
    latenciesMs[index] = nowMs - lastMs;
    lastMs = nowMs;
  }
  return { perSecond: (1000 * count) / (lastMs - startMs), latenciesMs };
}

export function peakMemoryMb(): number {
  // On Linux, maxRSS starts from the parent's size, which would hide a small contender's.
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'latin1') : '';
  return (1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS)) / MB;
}

export function folderMb(folder: string): number {
  const entries = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = entries.map((name) => statSync(join(folder, name))).filter((s) => s.isFile());
  return files.reduce((sum, file) => sum + file.size, 0) / MB;
}

const QUIET_WINDOW_MS = 250;
/** A profiler's own thread is never idle. */
const QUIET_CPU_US = process.execArgv.includes('--cpu-prof') ? 100_000 : 2500;
const MAX_SETTLE_MS = 600_000;

/**
 * Waits until this process's background threads are idle and the file system has written all that
 * it holds. Returns the bytes that the whole disk has ever written, or NaN where that is unknown.
 */
export async function settle(folder: string): Promise<number> {
  for (let waitedMs = 0; ; waitedMs += QUIET_WINDOW_MS) {
    spawnSync('sync', ['-f', folder]);
    const before = process.cpuUsage();
    await sleep(QUIET_WINDOW_MS);
    const { user, system } = process.cpuUsage(before);
    if (user + system < QUIET_CPU_US) return diskBytesWritten(folder);
    if (waitedMs > MAX_SETTLE_MS) throw new Error('Background work did not end in ten minutes.');
  }
}

function diskBytesWritten(folder: string): number {
  const { dev } = statSync(folder, { bigint: true });
  const major = (dev >> 8n) & 0xfffn;
  const minor = (dev & 0xffn) | ((dev >> 12n) & 0xffffff00n);
  const path = `/sys/dev/block/${major}:${minor}/stat`;
  if (!existsSync(path)) return Number.NaN;
  // Field 7 counts sectors written, always of 512 bytes.
  return 512 * Number(readFileSync(path, 'latin1').trim().split(/\s+/)[6]);
}
