import { type InputRecord, inputError, type RecordFile } from '@floatgate/records';

export interface KeyColumn {
  readonly name: string;
  /** Compare by value, so that `7`, `007` and `7.0` are one key. Default: as text, exactly. */
  readonly isNumeric?: boolean;
}

/** A field of a record as it is compared. Empty where it matches nothing. */
export type FieldReader = (record: InputRecord) => string;

const PLAIN_INTEGER = /^[1-9]\d{0,38}$/;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,9}))?$/i;
const MAX_PLAIN_DIGITS = 39;
const MAX_SHOWN_LENGTH = 60;

/** One spelling for each decimal number, with no rounding, or undefined for anything else. */
export function canonicalNumber(text: string): string | undefined {
  if (PLAIN_INTEGER.test(text)) return text;
  const parts = DECIMAL.exec(text);
  if (!parts) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = parts;
  const digits = (whole + fraction).replace(/^0+/, '');
  let length = digits.length;
  while (digits[length - 1] === '0') length--;
  if (length === 0) return '0';
  const power = Number(exponent) - fraction.length + digits.length - length;
  const significant = (sign === '-' ? '-' : '') + digits.slice(0, length);
  return power >= 0 && length + power <= MAX_PLAIN_DIGITS
    ? significant + '0'.repeat(power)
    : `${significant}e${power}`;
}

export function keyReader(
  file: RecordFile,
  { name, isNumeric }: KeyColumn,
  onNote?: (note: string) => void,
): FieldReader {
  // A JSON file with no records has no columns either.
  const column = file.columns.length > 0 ? file.column(name) : name;
  const show = (text: string): string => JSON.stringify(text.slice(0, MAX_SHOWN_LENGTH));
  let hasNoted = false;
  return (record) => {
    const text = record.text(column) ?? '';
    const trimmed = text.trim();
    if (trimmed === '') return '';
    if (isNumeric) {
      const number = canonicalNumber(trimmed);
      if (number !== undefined) return number;
      throw inputError(
        file.path,
        record.line,
        `the key ${show(column)} is ${show(text)}, which is not a number such as -1234.5. Correct it, or join as text.`,
      );
    }
    if (!hasNoted && trimmed.length < text.length) {
      hasNoted = true;
      onNote?.(
        `${file.path}, line ${record.line}: the key ${show(text)} has spaces round it. Text keys match only exactly.`,
      );
    }
    return text;
  };
}
