import { FloatgateError } from '@floatgate/core';
import { TRACE_FORMATS, type TraceFormat, type TraceFormatName } from './format.js';
import { blkparse } from './formats/blkparse.js';
import { csv } from './formats/csv.js';
import { disksim } from './formats/disksim.js';
import { fio } from './formats/fio.js';
import { msr } from './formats/msr.js';
import { spc } from './formats/spc.js';
import { wiscsee } from './formats/wiscsee.js';

const FORMATS = [fio, blkparse, wiscsee, disksim, msr, spc, csv];

export interface Detection {
  readonly format: TraceFormat;
  /** How many lines of the sample are a title, or the like, above the trace. */
  readonly titleLines: number;
}

/** @param sample The first lines that are not blank or comments. There is at least one. */
export function detect(sample: readonly string[], name?: TraceFormatName): Detection | undefined {
  const candidates = FORMATS.filter((format) => name === undefined || format.name === name);
  if (candidates.length === 0) {
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `There is no trace format "${name}". The formats are: ${TRACE_FORMATS.join(', ')}.`,
    );
  }
  const startOfNumbers = sample.findIndex((line) => /^[\s"]*\d/.test(line));
  for (const [position, line] of sample.entries()) {
    const format = candidates.find((candidate) => candidate.startsWith(line));
    if (!format) continue;
    // Above a header anything is a title. Elsewhere a line that starts with a number may be a
    // damaged request, so it goes to the parser, which will say what is wrong with it.
    const hasHeader = format === csv || format === fio;
    return { format, titleLines: hasHeader ? position : startOfNumbers };
  }
  return name === undefined ? undefined : { format: candidates[0], titleLines: 0 };
}
