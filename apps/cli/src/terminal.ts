import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { FloatgateError } from '@floatgate/core';
import { escapeControls } from './format.js';

export interface Streams {
  out(text: string): void;
  err(text: string): void;
  /** Whether standard error is a screen, on which a line can be redrawn. */
  readonly isInteractive: boolean;
  nowMs(): number;
}

const SCREEN_PROGRESS_MS = 200;
const LOG_PROGRESS_MS = 5000;
const PROGRESS_WIDTH = 78;
const ERASE_LINE = '\r\x1b[K';

/** Where a command talks: results go to standard output, and all else to standard error. */
export class Terminal {
  /** A command whose check failed sets this to 1, and still prints its report. */
  exitCode = 0;
  private isProgressShown = false;
  private lastProgressMs: number;

  constructor(private readonly streams: Streams) {
    this.lastProgressMs = streams.nowMs();
  }

  /** Writes `text` as it is, and a line end. */
  print(text = ''): void {
    this.write(`${text}\n`);
  }

  write(text: string): void {
    this.clearProgress();
    this.streams.out(text);
  }

  /** Prints `result` under `--json`, and otherwise what `forPeople` makes. */
  report(options: { readonly json?: boolean }, result: object, forPeople: () => string): void {
    this.print(options.json ? JSON.stringify(result, null, 2) : forPeople());
  }

  /** Tells of something that is no result, such as an assumption. It may quote users' text. */
  readonly note = (text: string): void => {
    this.clearProgress();
    this.streams.err(`${text.split('\n').map(escapeControls).join('\n')}\n`);
  };

  /**
   * Call it often: it shows a line only now and then, and so never for short work. A milestone,
   * which starts a long step that cannot report, is always shown on a screen.
   */
  progress(text: string, { isMilestone = false } = {}): void {
    const { isInteractive } = this.streams;
    const nowMs = this.streams.nowMs();
    const screenIntervalMs = isMilestone ? 0 : SCREEN_PROGRESS_MS;
    if (nowMs - this.lastProgressMs < (isInteractive ? screenIntervalMs : LOG_PROGRESS_MS)) return;
    this.lastProgressMs = nowMs;
    this.isProgressShown = isInteractive;
    const line = escapeControls(text);
    this.streams.err(isInteractive ? ERASE_LINE + line.slice(0, PROGRESS_WIDTH) : `${line}\n`);
  }

  clearProgress(): void {
    if (this.isProgressShown) this.streams.err(ERASE_LINE);
    this.isProgressShown = false;
  }
}

/** Commands are synchronous, so `process.stdout` would queue all their output until they end. */
function writeNow(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (cause) {
      const { code, message } = cause as NodeJS.ErrnoException;
      if (code !== 'EAGAIN') {
        throw new FloatgateError('IO_FAILED', `Cannot write the output: ${message}.`, { cause });
      }
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function processTerminal(): Terminal {
  return new Terminal({
    out: (text) => writeNow(1, text),
    err(text): void {
      try {
        writeNow(2, text);
      } catch {
        // There is nowhere left to complain, and the work itself can go on.
      }
    },
    isInteractive: isatty(2) && process.env.TERM !== 'dumb',
    nowMs: () => performance.now(),
  });
}
