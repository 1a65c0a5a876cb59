import { FloatgateError, GIB } from '@floatgate/core';
import { Arrivals } from './arrivals.js';
import { detect } from './detect.js';
import {
  BadLine,
  type LineParser,
  MICROSECONDS_PER,
  type RequestKind,
  type SkipReason,
  type TimeUnit,
  TRACE_FORMATS,
  type TraceEvent,
  type TraceFormatName,
} from './format.js';

export interface TraceRequest {
  readonly kind: RequestKind;
  /** From the first request. It never goes back. */
  readonly arrivalUs: number;
  readonly offsetBytes: number;
  readonly lengthBytes: number;
  /** Counted from 1. */
  readonly line: number;
}

export interface TraceOptions {
  /** What to call the trace in a message. */
  readonly name?: string;
  /** Default: detected. */
  readonly format?: TraceFormatName;
  /** Default: the format's own. */
  readonly timeUnit?: TimeUnit;
  /** Keeps only this device, disk or file, as the trace spells it. Default: all of them. */
  readonly device?: string;
}

/** Every line is a request or is skipped for a reason: `lines` is the sum of those. */
export interface TraceAccount {
  readonly format: TraceFormatName;
  /** Undefined if the trace has no arrival times. */
  readonly timeUnit: TimeUnit | undefined;
  readonly lines: number;
  readonly requests: number;
  readonly skipped: Readonly<Partial<Record<SkipReason, number>>>;
  /** Those that the trace names, kept or not, up to 1,000. */
  readonly devices: readonly string[];
  /** Requests with an earlier time than the one before. They arrive with the latest so far. */
  readonly backwardSteps: number;
  /** Steps of more than a year, which are taken as no step. */
  readonly clockJumps: number;
}

export type RequestVisitor = (request: TraceRequest) => void;

const SAMPLE_LINES = 1000;
const MAX_LINE_LENGTH = 65_536;
const MAX_TRANSFER_BYTES = GIB;
const MAX_DEVICES = 1000;
const QUOTED_LENGTH = 100;
/** Spreadsheets save an empty row as its delimiters. */
const BLANK = /^[\s,;|"]*$/;
const COMMENT = /^\s*#/;

/**
 * Passes each request to `visit` as its line is read, and keeps none. Throws `INVALID_INPUT` at the
 * first line that it cannot read.
 */
export function readTrace(
  lines: Iterable<string>,
  visit: RequestVisitor,
  options: TraceOptions = {},
): TraceAccount {
  const reader = new TraceReader(visit, options);
  for (const line of lines) reader.add(line);
  return reader.finish();
}

interface Opened {
  readonly format: TraceFormatName;
  readonly parser: LineParser;
  readonly timeUnit: TimeUnit | undefined;
  readonly arrivals: Arrivals;
}

class TraceReader {
  private lines = 0;
  private requests = 0;
  private readonly skipped: Partial<Record<SkipReason, number>> = {};
  private readonly devices = new Set<string>();
  private lastDevice = '';
  /** Lines wait here, by number, until there are enough to tell the format. */
  private readonly sample = new Map<number, string>();
  private opened: Opened | undefined;
  private readonly name: string;

  constructor(
    private readonly visit: RequestVisitor,
    private readonly options: TraceOptions,
  ) {
    this.name = options.name ?? 'The trace';
  }

  add(text: string): void {
    const number = ++this.lines;
    const line = number === 1 ? text.replace(/^\uFEFF/, '') : text;
    if (line.length > MAX_LINE_LENGTH) {
      throw this.refusal(number, line, `it is longer than ${MAX_LINE_LENGTH} characters`);
    }
    const startsWithDigit = line.charCodeAt(0) >= 0x30 && line.charCodeAt(0) <= 0x39;
    if (!startsWithDigit && BLANK.test(line)) this.skip('blank');
    else if (!startsWithDigit && COMMENT.test(line)) this.skip('comment');
    else if (this.opened) this.parse(this.opened, number, line);
    else if (this.sample.set(number, line).size === SAMPLE_LINES) this.open();
  }

  finish(): TraceAccount {
    const { format, timeUnit, arrivals } = this.opened ?? this.open();
    const { lines, requests, skipped } = this;
    const { backwardSteps, clockJumps } = arrivals;
    const devices = [...this.devices];
    return { format, timeUnit, lines, requests, skipped, devices, backwardSteps, clockJumps };
  }

  private open(): Opened {
    const numbers = [...this.sample.keys()];
    const sample = [...this.sample.values()];
    if (sample.length === 0) throw new FloatgateError('INVALID_INPUT', `${this.name} is empty.`);
    const detection = detect(sample, this.options.format);
    if (!detection) {
      const reason = `it is in none of the formats ${TRACE_FORMATS.join(', ')} (which needs a header)`;
      throw this.refusal(numbers[0], sample[0], reason);
    }
    const { format, titleLines } = detection;
    let parser: LineParser;
    try {
      parser = format.open(sample.slice(titleLines));
    } catch (error) {
      throw this.located(error, format.name, numbers[titleLines], sample[titleLines]);
    }
    const timeUnit = parser.timeUnit && (this.options.timeUnit ?? parser.timeUnit);
    const arrivals = new Arrivals(MICROSECONDS_PER[timeUnit ?? 'us']);
    this.opened = { format: format.name, parser, timeUnit, arrivals };
    for (const [position, line] of sample.entries()) {
      if (position < titleLines) this.skip('header');
      else this.parse(this.opened, numbers[position], line);
    }
    return this.opened;
  }

  private parse({ format, parser, arrivals }: Opened, number: number, line: string): void {
    let event: TraceEvent | SkipReason;
    try {
      event = parser.parse(line);
      if (typeof event !== 'string') event = this.screen(event);
    } catch (error) {
      throw this.located(error, format, number, line);
    }
    if (typeof event === 'string') {
      this.skip(event);
      return;
    }
    const { kind, time, offsetBytes, lengthBytes } = event;
    this.requests++;
    this.visit({ kind, arrivalUs: arrivals.next(time), offsetBytes, lengthBytes, line: number });
  }

  private screen(event: TraceEvent): TraceEvent | SkipReason {
    const { kind, device, offsetBytes, lengthBytes } = event;
    if (device !== this.lastDevice && this.devices.size < MAX_DEVICES) this.devices.add(device);
    this.lastDevice = device;
    if (this.options.device !== undefined && device !== this.options.device) return 'other device';
    if (kind === 'flush') return { ...event, offsetBytes: 0, lengthBytes: 0 };
    if (offsetBytes + lengthBytes > Number.MAX_SAFE_INTEGER) {
      throw new BadLine('it reaches past 8 PiB, the highest address that can be replayed');
    }
    if (kind !== 'trim' && lengthBytes > MAX_TRANSFER_BYTES) {
      throw new BadLine(`it moves ${lengthBytes} bytes, and the limit for one request is 1 GiB`);
    }
    return lengthBytes === 0 ? 'no data' : event;
  }

  private skip(reason: SkipReason): void {
    this.skipped[reason] = (this.skipped[reason] ?? 0) + 1;
  }

  private located(error: unknown, format: string, number: number, line: string): unknown {
    if (!(error instanceof BadLine)) return error;
    return this.refusal(number, line, `read as ${format}, ${printable(error.message, 400)}`);
  }

  private refusal(number: number, line: string, reason: string): FloatgateError {
    return new FloatgateError(
      'INVALID_INPUT',
      `${this.name}, line ${number}: ${reason}. The line is: ${printable(line, QUOTED_LENGTH)}`,
    );
  }
}

/** A file's own text goes into messages, where control characters would drive the terminal. */
function printable(text: string, maxLength: number): string {
  const shown = text
    .slice(0, maxLength)
    .replace(/\p{Cc}/gu, ' ')
    .trim();
  return text.length > maxLength ? `${shown}…` : shown;
}
