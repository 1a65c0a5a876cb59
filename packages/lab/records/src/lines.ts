import { ByteSource } from './byte-source.js';
import { inputError } from './errors.js';
import {
  describeLimit,
  MAX_RECORD_LENGTH,
  readText,
  type TextOptions,
  withLineFeeds,
} from './text.js';

export interface Line {
  /** Without its line end. */
  readonly text: string;
  /** From 1. */
  readonly number: number;
}

/**
 * Every line of a text file, blank ones too. It may be gzipped, and `-` is standard input. The
 * file is opened by the first step, and closed when the loop ends.
 */
export function* readLines(path: string, options: TextOptions = {}): Generator<Line, void> {
  const source = new ByteSource(path);
  let number = 1;
  try {
    for (const text of linesOf(source, options)) yield { text, number: number++ };
  } finally {
    source.close();
  }
}

export interface LineFile {
  /** One pass over the lines, without their ends. */
  readonly lines: () => Iterable<string>;
  close(): void;
}

/** Like {@link readLines}, for any number of passes. A pipe is copied to a temporary file. */
export function openLines(path: string, options: TextOptions = {}): LineFile {
  const source = new ByteSource(path, true);
  let passes = 0;
  return {
    lines: () => linesOf(source, passes++ === 0 ? options : { ...options, onNote: undefined }),
    close: () => source.close(),
  };
}

function* linesOf(source: ByteSource, options: TextOptions): Generator<string, void> {
  const { path } = source;
  const { maxRecordLength = MAX_RECORD_LENGTH } = options;
  let number = 1;
  let unfinished = '';
  const checked = (text: string): string => {
    if (text.length <= maxRecordLength) return text;
    throw inputError(path, number, `the line is longer than ${describeLimit(maxRecordLength)}.`);
  };
  for (const piece of readText(source.chunks(), path, options)) {
    const lines = withLineFeeds(piece).split('\n');
    const last = lines.length - 1;
    lines[0] = unfinished + lines[0];
    for (let index = 0; index < last; index++, number++) yield checked(lines[index]);
    unfinished = checked(lines[last]);
  }
  if (unfinished) yield unfinished;
}
