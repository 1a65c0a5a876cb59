import { delimiterOf, Fields } from '../fields.js';
import {
  BadLine,
  kindNamed,
  type RequestKind,
  type TimeUnit,
  type TraceFormat,
} from '../format.js';
import { Timestamps } from '../timestamps.js';
import { findColumns, isHeader } from './csv-columns.js';

/** READ and WRITE (6, 10, 12 and 16), UNMAP and SYNCHRONIZE CACHE, in hex. */
const SCSI_OPCODES = new Map<string, RequestKind>([
  ...['08', '8', '28', 'a8', '88'].map((code) => [code, 'read'] as const),
  ...['0a', 'a', '2a', 'aa', '8a'].map((code) => [code, 'write'] as const),
  ['42', 'trim'],
  ['35', 'flush'],
  ['91', 'flush'],
]);
const ISO_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(\.\d+)?(Z|[+-]\d\d:\d\d)?$/;

/** Delimited text whose first line names the columns. */
export const csv: TraceFormat = {
  name: 'csv',
  startsWith: (line) => isHeader(new Fields(delimiterOf(line)).split(line).texts()),
  open([headerLine, ...rows]) {
    const fields = new Fields(delimiterOf(headerLine));
    const header = fields.split(headerLine).texts();
    const columns = findColumns(header);
    const { operation, offset, length, time, device } = columns;
    const needed = Math.max(operation, offset, length, time) + 1;
    const layout = header.join(', ');
    const firstTime = time < 0 ? '' : fields.split(rows[0] ?? '').text(time);
    const hasDates = ISO_TIME.test(firstTime);
    const timestamps = new Timestamps();
    const readTime = (): number =>
      hasDates ? microsecondsOf(fields.text(time)) : timestamps.read(fields, time);
    return {
      timeUnit: time < 0 ? undefined : hasDates ? 'us' : (columns.timeUnit ?? unitOf(firstTime)),
      parse(line) {
        if (line === headerLine) return 'header';
        fields.split(line).requireCount(needed, header.length, layout);
        return {
          kind: kindOf(fields.text(operation)),
          time: time < 0 ? 0 : readTime(),
          device: device < 0 ? '' : fields.text(device),
          offsetBytes: fields.wholeNumber(offset, header[offset]) * columns.offsetUnitBytes,
          lengthBytes: fields.wholeNumber(length, header[length]) * columns.lengthUnitBytes,
        };
      },
    };
  },
};

function kindOf(word: string): RequestKind {
  if (word === '0' || word === '1') {
    throw new BadLine(`traces disagree on whether ${word} is a read or a write, so use R and W`);
  }
  return SCSI_OPCODES.get(word.toLowerCase().replace(/^0x/, '')) ?? kindNamed(word);
}

/** A date of this century has a size that gives its unit away. Anything smaller is seconds. */
function unitOf(firstTime: string): TimeUnit {
  const time = Number(firstTime);
  if (time >= 9e17) return 'ns';
  if (time >= 1e17) return 'tick';
  if (time >= 9e14) return 'us';
  return time >= 9e11 ? 'ms' : 's';
}

function microsecondsOf(text: string): number {
  const [, day, clock, fraction = '0', zone = 'Z'] = ISO_TIME.exec(text) ?? [];
  const milliseconds = Date.parse(`${day}T${clock}${zone}`);
  if (Number.isNaN(milliseconds)) throw new BadLine(`the time "${text}" is not an ISO 8601 date`);
  return milliseconds * 1e3 + Number(fraction) * 1e6;
}
