import { BadLine, SECTOR_BYTES, type TimeUnit } from '../format.js';

export interface Columns {
  readonly operation: number;
  readonly offset: number;
  readonly offsetUnitBytes: number;
  readonly length: number;
  readonly lengthUnitBytes: number;
  /** These two are -1 where the trace has no such column. */
  readonly time: number;
  readonly device: number;
  /** If the header gives it. */
  readonly timeUnit: TimeUnit | undefined;
}

const NAMES = {
  operation: /^(io|req|request)?(op|opcode|operation|type|rw|readwrite|direction|cmd|command)$/,
  offset: /^(start|byte)?((offset|address|addr)(bytes?|sectors?)?|lba|lbn|sector)$/,
  length: /^(io|req|request)?((size|length|len)(bytes?|sectors?)?|n?bytes|n?sectors)$/,
  time: /^(arrival|arrivaltime|time|timestamp|ts)(s|secs?|seconds|ms|us|ns|ticks?)?$/,
  device: /^(device|dev|disk|volume|lun|asu)(id|number)?$/,
};
const REQUIRED = ['operation', 'offset', 'length'] as const;
const IN_SECTORS = /lba|lbn|sector/;
const TIME_UNITS: Readonly<Record<string, TimeUnit>> = {
  s: 's',
  sec: 's',
  secs: 's',
  seconds: 's',
  ms: 'ms',
  us: 'us',
  ns: 'ns',
  tick: 'tick',
  ticks: 'tick',
};

/** "Time (µs)", "time_us" and "timeUs" are one name. */
const normalise = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[µμ]/g, 'u')
    .replace(/[^a-z]/g, '');

/** Two of the three columns make a header, so that a missing one can be named. */
export function isHeader(header: readonly string[]): boolean {
  const names = header.map(normalise);
  return REQUIRED.filter((role) => names.some((name) => NAMES[role].test(name))).length >= 2;
}

export function findColumns(header: readonly string[]): Columns {
  const names = header.map(normalise);
  const find = (role: keyof typeof NAMES): number => {
    const matches = header.filter((_, index) => NAMES[role].test(names[index]));
    if (matches.length < 2) return header.indexOf(matches[0]);
    throw new BadLine(`"${matches.join('" and "')}" could each be the ${role}, so rename one`);
  };
  const missing = REQUIRED.find((role) => find(role) < 0);
  if (missing) {
    throw new BadLine(
      `the header has no column for the ${missing}. It needs "op", "offset" or "lba", and ` +
        '"size" or "sectors"',
    );
  }
  const [operation, offset, length] = REQUIRED.map(find);
  const time = find('time');
  return {
    operation,
    offset,
    offsetUnitBytes: IN_SECTORS.test(names[offset]) ? SECTOR_BYTES : 1,
    length,
    lengthUnitBytes: IN_SECTORS.test(names[length]) ? SECTOR_BYTES : 1,
    time,
    device: find('device'),
    timeUnit: time < 0 ? undefined : TIME_UNITS[NAMES.time.exec(names[time])?.[2] ?? ''],
  };
}
