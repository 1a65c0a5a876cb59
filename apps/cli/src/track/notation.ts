// How people write numbers and times. Whatever cannot be read is NaN.

/** In metres a second. */
export const SPEED_UNITS = {
  knots: 1852 / 3600,
  'm/s': 1,
  'km/h': 1000 / 3600,
  mph: 1609.344 / 3600,
} as const;

export const TIME_FORMS = 'seconds, or a time such as 2020-06-30T14:05:00Z';

export type DecimalMark = 'point' | 'comma';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}(?:[,'’\s]\d{3})+(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(?:[.'’\s]\d{3})+(?:,\d*)?$/,
};
const ISO_TIME =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?)? ?(?:Z|UTC|GMT|([+-])(\d\d)(?::?(\d\d))?)?$/i;

export function parseDecimal(text: string, mark: DecimalMark = 'point'): number {
  if (mark === 'point' && PLAIN.test(text)) return Number(text);
  let plain = text.trim().replace('\u2212', '-');
  if (GROUPED[mark].test(plain)) {
    plain = plain.replace(mark === 'point' ? /[,'’\s]/g : /[.'’\s]/g, '');
  }
  if (mark === 'comma') plain = plain.includes('.') ? '' : plain.replace(',', '.');
  return PLAIN.test(plain) ? Number(plain) : Number.NaN;
}

/** Seconds, counted from 1970 for a date. A time without a zone is in UTC. */
export function parseTime(text: string, mark: DecimalMark = 'point'): number {
  const match = ISO_TIME.exec(text.trim());
  if (!match) return parseDecimal(text, mark);
  const [year, month, day, hour, minute, second, , zoneHours, zoneMinutes] = match
    .slice(1)
    .map((part = '0') => Number(part.replace(',', '.')));
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const isDate = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  const isTime = hour < 24 && minute < 60 && second < 61 && zoneHours < 24 && zoneMinutes < 60;
  if (!isDate || !isTime) return Number.NaN;
  const zone = (match[7] === '-' ? -1 : 1) * (60 * zoneHours + zoneMinutes);
  return date.getTime() / 1000 + 60 * (60 * hour + minute - zone) + second;
}

/** ISO 8601 in UTC, or plain seconds beyond the reach of dates. */
export function formatTime(seconds: number): string {
  const date = new Date(Math.round(1000 * seconds));
  return Number.isNaN(date.getTime()) ? String(seconds) : date.toISOString().replace('.000Z', 'Z');
}
