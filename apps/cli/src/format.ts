/** What would move the cursor, start an escape sequence or reorder the line. */
const CONTROLS = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;
const NAMED_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function escapeControls(text: string): string {
  return text.replace(
    CONTROLS,
    (control) =>
      NAMED_ESCAPES[control] ?? `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A whole number with thousands separators. */
export function formatCount(count: number): string {
  return Math.round(count).toLocaleString('en-US');
}

/** Three significant digits, or all of those before the point. */
export function formatNumber(value: number): string {
  if (!Number.isFinite(value) || value === 0) return String(value);
  return Math.abs(value) >= 99.95 ? formatCount(value) : value.toPrecision(3);
}

function withUnit(value: number, step: number, units: readonly string[]): string {
  let scaled = value;
  let unit = 0;
  for (; Math.abs(scaled) >= step && unit < units.length - 1; unit++) scaled /= step;
  return `${unit === 0 && Number.isInteger(scaled) ? formatCount(scaled) : formatNumber(scaled)} ${units[unit]}`;
}

export const formatBytes = (bytes: number): string =>
  withUnit(bytes, 1024, ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB']);

export const formatDuration = (microseconds: number): string =>
  withUnit(microseconds, 1000, ['µs', 'ms', 's']);

export const formatDays = (days: number): string =>
  days > 730 ? `${formatNumber(days / 365.25)} years` : `${formatNumber(days)} days`;

export const formatEnergy = (microjoules: number): string =>
  withUnit(microjoules, 1000, ['µJ', 'mJ', 'J', 'kJ']);

/** Breaks prose at spaces, and starts every line with `indent`. */
export function wrap(text: string, indent = '', width = 100): string {
  const lines: string[] = [];
  for (const word of escapeControls(text).split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(indent + word);
  }
  return lines.join('\n');
}
