import { delimiterOf, Fields } from '../fields.js';
import { kindNamed, SECTOR_BYTES, type TraceFormat } from '../format.js';

/** The Storage Performance Council's format, as in the UMass traces. Later fields are optional. */
export const spc: TraceFormat = {
  name: 'spc',
  startsWith(line) {
    const fields = new Fields(delimiterOf(line)).split(line);
    return fields.count >= 5 && /^\d+$/.test(fields.text(0)) && /^[rw]$/i.test(fields.text(3));
  },
  open(sample) {
    const fields = new Fields(delimiterOf(sample[0]));
    return {
      timeUnit: 's',
      parse(line) {
        fields.split(line).requireCount(5, Infinity, 'unit, sector, bytes, opcode, time');
        return {
          kind: kindNamed(fields.text(3)),
          time: fields.decimal(4, 'time'),
          device: fields.text(0),
          offsetBytes: fields.wholeNumber(1, 'sector') * SECTOR_BYTES,
          lengthBytes: fields.wholeNumber(2, 'length'),
        };
      },
    };
  },
};
