import type { Fields } from './fields.js';
import { BadLine } from './format.js';

const LONG_INTEGER = /^\d{16,}$/;
const ROUNDED_BY_SPREADSHEET = /^\d[.,]\d{1,8}E\+\d\d$/;

/**
 * Reads times relative to the first. Windows file times and Unix nanoseconds pass 2^53, so the
 * subtraction has to come before the conversion to a number, which would round them.
 */
export class Timestamps {
  private origin: bigint | undefined;

  read(fields: Fields, index: number): number {
    const text = fields.text(index);
    if (LONG_INTEGER.test(text)) {
      this.origin ??= BigInt(text);
      return Number(BigInt(text) - this.origin);
    }
    if (ROUNDED_BY_SPREADSHEET.test(text)) {
      throw new BadLine(
        `the time "${text}" was rounded by a spreadsheet, so use the original file`,
      );
    }
    const time = fields.decimal(index, 'time');
    this.origin ??= BigInt(Math.floor(time));
    return time - Number(this.origin);
  }
}
