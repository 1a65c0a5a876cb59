import { isAscii, isUtf8 } from 'node:buffer';
import { FloatgateError } from '@floatgate/core';
import iconv from 'iconv-lite';

/** Turns chunks of bytes into text. A character may straddle two chunks. */
export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

/** Bytes that are no text. The caller knows the line, given what came before them. */
export class DecodingFault extends Error {
  constructor(
    message: string,
    readonly textBefore: string,
  ) {
    super(message);
  }
}

/** Longest first: the mark of UTF-32LE starts with that of UTF-16LE. */
const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const SAMPLE_BYTES = 512;
const FALLBACK = 'windows-1252';

/** A byte-order mark decides first, then the caller, then the look of the bytes. */
export function chooseDecoder(
  head: Buffer,
  stated: string | undefined,
  note: (text: string) => void,
): Decoder {
  const start = head.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const encoding = marked ?? stated ?? detectUtf16(head);
  if (encoding === undefined) return new Utf8Decoder(note);
  if (/^utf-?8$/i.test(encoding)) return new Utf8Decoder(undefined);
  if (iconv.encodingExists(encoding)) return iconv.getDecoder(encoding);
  throw new FloatgateError(
    'INVALID_ARGUMENT',
    `There is no encoding "${encoding}". Use a name such as utf-8, windows-1251 or shift_jis.`,
  );
}

/** Digits and separators leave a zero in every second byte of UTF-16, and other text has none. */
function detectUtf16(head: Buffer): string | undefined {
  const sample = head.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (const [at, byte] of sample.entries()) if (byte === 0) zeros[at % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= sample.length / 10) return undefined;
  if (odd > 2 * even) return 'utf-16le';
  return even > 2 * odd ? 'utf-16be' : undefined;
}

/** Strict UTF-8, which may turn to Windows-1252 as long as it has seen nothing but ASCII. */
class Utf8Decoder implements Decoder {
  private unfinished: Buffer = Buffer.alloc(0);
  private fallback: Decoder | undefined;

  /** @param onFallback Undefined once the text is known to be UTF-8. */
  constructor(private onFallback: ((note: string) => void) | undefined) {}

  write(chunk: Buffer): string {
    const bytes = this.unfinished.length > 0 ? Buffer.concat([this.unfinished, chunk]) : chunk;
    const end = endOfWholeCharacters(bytes);
    this.unfinished = bytes.subarray(end);
    return this.decode(bytes.subarray(0, end));
  }

  end(): string {
    return this.decode(this.unfinished);
  }

  private decode(bytes: Buffer): string {
    if (isAscii(bytes)) return bytes.toString('latin1');
    if (!this.fallback && isUtf8(bytes)) {
      this.onFallback = undefined;
      return bytes.toString();
    }
    if (!this.onFallback || hasMuchUtf8(bytes)) throw mixedEncodings(bytes);
    if (!this.fallback) {
      this.onFallback(
        'it is not UTF-8, so it was read as Windows-1252. Name its encoding if that is wrong.',
      );
      this.fallback = iconv.getDecoder(FALLBACK);
    }
    return this.fallback.write(bytes);
  }
}

/** Text in a code page forms a UTF-8 character only by rare accident. */
function hasMuchUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString().replace(/\p{ASCII}+/gu, '');
  return beyondAscii.replaceAll('\uFFFD', '').length > beyondAscii.length / 10;
}

function mixedEncodings(bytes: Buffer): DecodingFault {
  const advice = 'Save the file as UTF-8, or name its encoding.';
  if (isUtf8(bytes)) {
    const before = bytes.toString(
      'latin1',
      0,
      bytes.findIndex((byte) => byte >= 0x80),
    );
    return new DecodingFault(`this is UTF-8, though the text before it is not. ${advice}`, before);
  }
  const at = firstInvalidByte(bytes);
  return new DecodingFault(
    `byte 0x${bytes[at].toString(16)} is not UTF-8, though the rest of the text seems to be. ${advice}`,
    bytes.toString('utf8', 0, at),
  );
}

/** Leaves out a last character whose remaining bytes are in the next chunk. */
function endOfWholeCharacters(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const leadingOnes = Math.clz32(~(bytes[bytes.length - back] << 24));
    if (leadingOnes !== 1) return leadingOnes > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

function firstInvalidByte(bytes: Buffer): number {
  const repaired = Buffer.from(bytes.toString());
  let at = 0;
  while (at < bytes.length && bytes[at] === repaired[at]) at++;
  // The bad sequence may begin like the replacement character that took its place.
  return endOfWholeCharacters(bytes.subarray(0, at));
}
