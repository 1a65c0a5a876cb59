import { Fields } from '../fields.js';
import {
  BadLine,
  type RequestKind,
  SECTOR_BYTES,
  type SkipReason,
  type TraceEvent,
  type TraceFormat,
} from '../format.js';

const EVENT = /^\s*\d+,\d+\s+\d+\s+\d+\s+\d+\.\d+\s+\d+\s+([A-Za-z]{1,2})\s/;
const FILE_NOTICE = /^Input file .* added/;
const SUMMARY =
  /^\s*(CPU\d+ \(|Total \(|(PC )?(Reads?|Writes?) [A-Za-z.]+:|IO unplugs:|Throughput \(|Events \(|Skips:)/;
/** Issued, queued, inserted, completed: the first that the capture has stands for the request. */
const STAGES = ['D', 'Q', 'I', 'C'];

/** The default text output of blkparse. */
export const blkparse: TraceFormat = {
  name: 'blkparse',
  startsWith: (line) => EVENT.test(line),
  open(sample) {
    const fields = new Fields();
    const actions = new Set(sample.map((line) => EVENT.exec(line)?.[1]));
    const stage = STAGES.find((action) => actions.has(action)) ?? STAGES[0];
    return {
      timeUnit: 's',
      parse(line) {
        const action = EVENT.exec(line)?.[1];
        if (action === stage) return eventOf(fields.split(line));
        if (action) return 'other stage of a request';
        if (SUMMARY.test(line) || FILE_NOTICE.test(line)) return 'summary';
        throw new BadLine('it is neither an event nor a line of the summary');
      },
    };
  },
};

function eventOf(fields: Fields): TraceEvent | SkipReason {
  const flags = fields.text(6);
  const time = fields.decimal(3, 'time');
  const device = fields.text(0);
  const hasRange = fields.text(8) === '+';
  // A command without sectors still ends in its process. Anything else was cut short.
  if (!hasRange && !fields.text(fields.count - 1).endsWith(']')) {
    throw new BadLine('it has no "sector + length"');
  }
  const kind = kindOf(flags);
  const lengthBytes = hasRange ? fields.wholeNumber(9, 'length') * SECTOR_BYTES : 0;
  if (kind && lengthBytes > 0) {
    const offsetBytes = fields.wholeNumber(7, 'sector') * SECTOR_BYTES;
    return { kind, time, device, offsetBytes, lengthBytes };
  }
  if (!flags.startsWith('F')) return 'no data';
  return { kind: 'flush', time, device, offsetBytes: 0, lengthBytes: 0 };
}

function kindOf(flags: string): RequestKind | undefined {
  if (flags.includes('D')) return 'trim';
  if (flags.includes('W')) return 'write';
  if (flags.includes('R')) return 'read';
  if (/^[FN]/.test(flags)) return undefined;
  throw new BadLine(`the flags "${flags}" name no operation`);
}
