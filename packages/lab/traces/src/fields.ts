import { BadLine } from './format.js';

const DELIMITERS = [',', ';', '\t', '|'];
const DECIMAL = /^\+?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const HEXADECIMAL = /^0x[\da-f]+$/i;
/** 1,234 and 1.234 are a thousand in one country and a fraction in the next. */
const PLAIN_WHOLE = /^\+?\d+(\.0{1,2})?$/;
const QUOTE = 0x22;
const ZERO = 0x30;
/** A number holds any 15 digits exactly. */
const EXACT_DIGITS = 15;

const isSpace = (code: number): boolean => code <= 0x20 || code === 0xa0;

/** The delimiter that cuts the line into most fields. */
export function delimiterOf(line: string): string {
  const counts = DELIMITERS.map((delimiter) => new Fields(delimiter).split(line).count);
  return DELIMITERS[counts.indexOf(Math.max(...counts))];
}

/** One line at a time, cut into fields. Numbers are read in place, with no string for each. */
export class Fields {
  count = 0;
  private line = '';
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];

  /** @param delimiter Default: any run of white space. */
  constructor(private readonly delimiter?: string) {}

  split(line: string): this {
    this.line = line;
    this.count = 0;
    if (this.delimiter === undefined) this.splitAtSpaces();
    else this.splitAt(this.delimiter);
    return this;
  }

  /** @param layout The names of the fields, for the message. */
  requireCount(min: number, max: number, layout: string): void {
    if (this.count >= min && this.count <= max) return;
    throw new BadLine(`it has ${this.count} fields, where this format has: ${layout}`);
  }

  /** Empty past the last field. */
  text(index: number): string {
    return index < this.count ? this.line.slice(this.starts[index], this.ends[index]) : '';
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, index) => this.text(index));
  }

  wholeNumber(index: number, name: string): number {
    const quick = this.digits(index);
    if (quick >= 0) return quick;
    const text = this.text(index);
    if (PLAIN_WHOLE.test(text) || HEXADECIMAL.test(text)) return Number(text);
    throw new BadLine(`the ${name} "${text}" is not a whole number in plain digits`);
  }

  /** A decimal comma is accepted, except where it could be grouping thousands. */
  decimal(index: number, name: string): number {
    const quick = this.digits(index);
    if (quick >= 0) return quick;
    const text = this.text(index);
    const value = Number(text.replace(',', '.'));
    const mayBeGrouped = this.delimiter !== ';' && /^[1-9]\d{0,2},\d{3}$/.test(text);
    if (DECIMAL.test(text) && Number.isFinite(value) && !mayBeGrouped) return value;
    throw new BadLine(`the ${name} "${text}" is not a number in plain digits, of zero or more`);
  }

  /** The value of a field of nothing but a few digits, and otherwise -1. */
  digits(index: number): number {
    if (index >= this.count) return -1;
    const start = this.starts[index];
    const end = this.ends[index];
    if (end === start || end - start > EXACT_DIGITS) return -1;
    let value = 0;
    for (let at = start; at < end; at++) {
      const digit = this.line.charCodeAt(at) - ZERO;
      if (digit < 0 || digit > 9) return -1;
      value = value * 10 + digit;
    }
    return value;
  }

  private splitAtSpaces(): void {
    const { line } = this;
    for (let at = 0; at < line.length; at++) {
      if (isSpace(line.charCodeAt(at))) continue;
      this.starts[this.count] = at;
      while (at < line.length && !isSpace(line.charCodeAt(at))) at++;
      this.ends[this.count++] = at;
    }
  }

  /** Empty fields at the end, which spreadsheets add, are dropped. */
  private splitAt(delimiter: string): void {
    const { line } = this;
    for (let start = 0; start <= line.length; ) {
      const found = line.indexOf(delimiter, this.afterQuotes(start));
      const end = found < 0 ? line.length : found;
      this.addTrimmed(start, end);
      start = end + 1;
    }
    while (this.count > 0 && this.starts[this.count - 1] === this.ends[this.count - 1])
      this.count--;
  }

  /** A doubled quote inside a quoted field reads as one stretch that ends and one that starts. */
  private afterQuotes(start: number): number {
    let at = start;
    while (this.line[at] === ' ') at++;
    while (this.line.charCodeAt(at) === QUOTE) {
      at = this.line.indexOf('"', at + 1) + 1;
      if (at === 0) return this.line.length;
    }
    return at;
  }

  private addTrimmed(from: number, to: number): void {
    const isPadding = (at: number): boolean =>
      isSpace(this.line.charCodeAt(at)) || this.line.charCodeAt(at) === QUOTE;
    let start = from;
    let end = to;
    while (start < end && isPadding(start)) start++;
    while (start < end && isPadding(end - 1)) end--;
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
  }
}
