import { delimiterOf, Fields } from '../fields.js';
import { kindNamed, type TraceFormat } from '../format.js';
import { Timestamps } from '../timestamps.js';

/** Microsoft Research Cambridge. */
export const msr: TraceFormat = {
  name: 'msr',
  startsWith(line) {
    const fields = new Fields(delimiterOf(line)).split(line);
    return (
      fields.count >= 6 && /^\d/.test(fields.text(0)) && /^(read|write)$/i.test(fields.text(3))
    );
  },
  open(sample) {
    const fields = new Fields(delimiterOf(sample[0]));
    const timestamps = new Timestamps();
    return {
      timeUnit: 'tick',
      parse(line) {
        fields.split(line).requireCount(6, 7, 'time, host, disk, type, offset, length, response');
        return {
          kind: kindNamed(fields.text(3)),
          time: timestamps.read(fields, 0),
          device: fields.text(2),
          offsetBytes: fields.wholeNumber(4, 'offset'),
          lengthBytes: fields.wholeNumber(5, 'length'),
        };
      },
    };
  },
};
