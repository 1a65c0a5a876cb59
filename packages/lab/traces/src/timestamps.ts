import type { Fields } from './fields.js';
import { BadLine } from './format.js';

const LONG_INTEGER = /^\d{16,}$/;
const SCIENTIFIC = /^\d[.,](\d+)E\+(\d\d)$/;

/** As spreadsheets save long numbers: 1.28166E+17 has lost twelve digits. */
function isRounded(text: string): boolean {
  const match = SCIENTIFIC.exec(text);
  return match !== null && match[1].length < Number(match[2]);
}

/**
 * Reads times relative to the first. Windows file times and Unix nanoseconds pass 2^53, so the
 * subtraction has to come before the conversion to a number, which would round them.
 */
export class Timestamps {
  private exactOrigin: bigint | undefined;
  private origin = 0;

  read(fields: Fields, index: number): number {
    const short = fields.digits(index);
    if (short >= 0 && this.exactOrigin !== undefined) return short - this.origin;
    const text = fields.text(index);
    if (isRounded(text)) {
      throw new BadLine(
        `the time "${text}" was rounded by a spreadsheet, so use the original file`,
      );
    }
    const exact = LONG_INTEGER.test(text) ? BigInt(text) : undefined;
    const time = fields.decimal(index, 'time');
    this.exactOrigin ??= exact ?? BigInt(Math.floor(time));
    this.origin = Number(this.exactOrigin);
    return exact === undefined ? time - this.origin : Number(exact - this.exactOrigin);
  }
}
