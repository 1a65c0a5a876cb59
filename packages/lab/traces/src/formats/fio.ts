import { Fields } from '../fields.js';
import { BadLine, kindNamed, type TraceFormat } from '../format.js';

const HEADER = /^\s*fio version (\d+) iolog\s*$/;
const FILE_ACTIONS = new Set(['add', 'open', 'close']);

/** fio's I/O log. Version 3 starts each line with a time in microseconds; version 2 has none. */
export const fio: TraceFormat = {
  name: 'fio',
  startsWith: (line) => HEADER.test(line),
  open(sample) {
    const version = HEADER.exec(sample[0])?.[1];
    if (version !== '2' && version !== '3') {
      throw new BadLine('it is not "fio version 2 iolog" or "fio version 3 iolog"');
    }
    const hasTimes = version === '3';
    const fileAt = hasTimes ? 1 : 0;
    const layout = `${hasTimes ? 'time, ' : ''}file, action, offset, length`;
    const fields = new Fields();
    let waitedUs = 0;
    return {
      timeUnit: hasTimes ? 'us' : undefined,
      parse(line) {
        if (HEADER.test(line)) return 'header';
        const action = fields.split(line).text(fileAt + 1);
        if (FILE_ACTIONS.has(action)) return 'no data';
        if (action === 'wait') {
          waitedUs += fields.wholeNumber(fileAt + 2, 'wait');
          return 'no data';
        }
        fields.requireCount(fileAt + 4, fileAt + 4, layout);
        return {
          kind: kindNamed(action),
          time: hasTimes ? fields.decimal(0, 'time') : waitedUs,
          device: fields.text(fileAt),
          offsetBytes: fields.wholeNumber(fileAt + 2, 'offset'),
          lengthBytes: fields.wholeNumber(fileAt + 3, 'length'),
        };
      },
    };
  },
};
