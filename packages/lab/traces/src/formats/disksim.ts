import { Fields } from '../fields.js';
import { BadLine, SECTOR_BYTES, type TraceFormat } from '../format.js';
import { Timestamps } from '../timestamps.js';

const SHAPE = /^\s*\d[\d.e+-]*(\s+\d+){3}\s+[\da-f]+\s*$/i;
const FRACTIONAL_TIME = /^\s*\d*\.\d/;
const READ_FLAG = 1;

/** DiskSim writes milliseconds with a fraction. MQSim reads the same columns as whole nanoseconds. */
export const disksim: TraceFormat = {
  name: 'disksim',
  startsWith: (line) => SHAPE.test(line),
  open(sample) {
    const fields = new Fields();
    const timestamps = new Timestamps();
    return {
      timeUnit: sample.some((line) => FRACTIONAL_TIME.test(line)) ? 'ms' : 'ns',
      parse(line) {
        fields.split(line).requireCount(5, 5, 'time, device, sector, sectors, type');
        return {
          kind: flagsOf(fields.text(4)) & READ_FLAG ? 'read' : 'write',
          time: timestamps.read(fields, 0),
          device: fields.text(1),
          offsetBytes: fields.wholeNumber(2, 'sector') * SECTOR_BYTES,
          lengthBytes: fields.wholeNumber(3, 'length') * SECTOR_BYTES,
        };
      },
    };
  },
};

function flagsOf(text: string): number {
  if (text === '0') return 0;
  if (text === '1') return READ_FLAG;
  if (/^[\da-f]{1,8}$/i.test(text)) return Number.parseInt(text, 16);
  throw new BadLine(`the type "${text}" is not 0 (write), 1 (read) or DiskSim's flags in hex`);
}
