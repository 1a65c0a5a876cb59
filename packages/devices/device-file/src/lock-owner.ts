import { spawnSync } from 'node:child_process';
import { readFileSync, readlinkSync } from 'node:fs';
import { systemCodeOf } from './system-errors.js';

/** Names one thread for ever, although ids are reused. A field that is unknown is empty. */
export interface Owner {
  readonly processId: number;
  /** On Linux, the kernel's id for the thread. Elsewhere, the process id again. */
  readonly threadId: number;
  /** When the thread began. It is only ever compared for equality, so clock changes do no harm. */
  readonly startMark: string;
  readonly bootId: string;
  /** Ids and start marks mean something only among processes that share this, as in a container. */
  readonly namespace: string;
}

let self: Owner | undefined;

export function currentOwner(): Owner {
  self ??= describeSelf();
  return self;
}

function describeSelf(): Owner {
  const thread = readThread('thread-self');
  const bootId = orEmpty(() => readFileSync('/proc/sys/kernel/random/boot_id', 'latin1'));
  const namespaces = ['pid', 'time'].map((kind) =>
    orEmpty(() => readlinkSync(`/proc/self/ns/${kind}`)),
  );
  return {
    processId: process.pid,
    threadId: thread?.id ?? process.pid,
    startMark: thread?.startMark ?? askForStartMark(process.pid),
    bootId: alphanumeric(bootId).slice(0, 16),
    namespace: namespaces.join('').replace(/\D/g, ''),
  };
}

/** Says `dead` only when that is certain, and `unseen` for an owner in another container. */
export function livenessOf(owner: Owner): 'alive' | 'dead' | 'unseen' {
  const { bootId, namespace } = currentOwner();
  if (differ(owner.bootId, bootId)) return 'dead';
  if (owner.namespace !== namespace) return 'unseen';
  const thread = readThread(owner.threadId);
  if (thread) {
    return thread.hasEnded || differ(owner.startMark, thread.startMark) ? 'dead' : 'alive';
  }
  // Either there is no /proc, or it hides other users' threads. Signal 0 only asks.
  try {
    process.kill(owner.threadId, 0);
  } catch (error) {
    if (systemCodeOf(error) === 'ESRCH') return 'dead';
  }
  return differ(owner.startMark, askForStartMark(owner.processId)) ? 'dead' : 'alive';
}

interface Thread {
  readonly id: number;
  readonly startMark: string;
  readonly hasEnded: boolean;
}

function readThread(id: number | 'thread-self'): Thread | undefined {
  const stat = orEmpty(() => readFileSync(`/proc/${id}/stat`, 'latin1'));
  if (stat === '') return undefined;
  // Numbered as in proc(5). Field 2 is a name in brackets, and may itself hold any character.
  const rest = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const [state, threadCount, startTicks] = [3, 20, 22].map((field) => rest[field - 3]);
  return {
    id: Number.parseInt(stat, 10),
    startMark: startTicks,
    // A killed process stays listed until its parent collects it, and its other threads may still
    // be inside a write.
    hasEnded: 'ZX'.includes(state) && Number(threadCount) <= 1,
  };
}

/** For macOS and the BSDs. Linux has /proc, and Windows has no quick way to ask. */
function askForStartMark(processId: number): string {
  if (['linux', 'android', 'win32'].includes(process.platform)) return '';
  const { stdout } = spawnSync('/bin/ps', ['-o', 'lstart=', '-p', String(processId)], {
    encoding: 'latin1',
    env: { TZ: 'UTC', LC_ALL: 'C' },
  });
  return alphanumeric(stdout ?? '');
}

function differ(first: string, second: string): boolean {
  return first !== '' && second !== '' && first !== second;
}

function alphanumeric(text: string): string {
  return text.replace(/[^0-9a-z]/gi, '');
}

function orEmpty(read: () => string): string {
  try {
    return read();
  } catch {
    return '';
  }
}
