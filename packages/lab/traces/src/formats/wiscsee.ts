import { Fields } from '../fields.js';
import { BadLine, kindNamed, type TraceFormat } from '../format.js';

const SHAPE = /^\s*\d+\s+[A-Z]\s+(read|write|discard)\s/i;

/** WiscSee's events. Each request is there twice: issued (`D`) and completed (`C`). */
export const wiscsee: TraceFormat = {
  name: 'wiscsee',
  startsWith: (line) => SHAPE.test(line),
  open() {
    const fields = new Fields();
    return {
      timeUnit: 's',
      parse(line) {
        fields.split(line).requireCount(8, 8, 'pid, action, type, offset, length, time, gap, sync');
        const action = fields.text(1).toUpperCase();
        if (action === 'C') return 'other stage of a request';
        if (action !== 'D') throw new BadLine(`the action "${action}" is not D or C`);
        return {
          kind: kindNamed(fields.text(2)),
          time: fields.decimal(5, 'time'),
          device: '',
          offsetBytes: fields.wholeNumber(3, 'offset'),
          lengthBytes: fields.wholeNumber(4, 'length'),
        };
      },
    };
  },
};
