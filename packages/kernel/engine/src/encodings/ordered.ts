import { ByteWriter, FloatgateError } from '@floatgate/core';
import { decodeText, encodeText } from './text.js';
import { isBytes, wrongType } from './wrong-type.js';

/** Kinds sort in this order; within a kind, by value. Arrays compare element by element. */
export type OrderedKey =
  null | boolean | number | bigint | Date | string | Uint8Array | readonly OrderedKey[];

const Tag = {
  end: 0,
  null: 1,
  false: 2,
  true: 3,
  number: 4,
  bigint: 5,
  date: 6,
  string: 7,
  bytes: 8,
  array: 9,
} as const;
const MAX_DEPTH = 16;
const word = new DataView(new ArrayBuffer(8));
const wordBytes = new Uint8Array(word.buffer);

export function encodeOrdered(key: unknown): Uint8Array {
  const writer = new ByteWriter();
  write(writer, key, 0);
  return writer.bytes();
}

function write(writer: ByteWriter, key: unknown, depth: number): void {
  if (key === null) writer.uint8(Tag.null);
  else if (typeof key === 'boolean') writer.uint8(key ? Tag.true : Tag.false);
  else if (typeof key === 'number') writeNumber(writer.uint8(Tag.number), key);
  else if (typeof key === 'bigint') writeBigInt(writer.uint8(Tag.bigint), key);
  else if (typeof key === 'string') writeTerminated(writer.uint8(Tag.string), encodeText(key));
  else if (key instanceof Date) writeNumber(writer.uint8(Tag.date), key.getTime());
  else if (isBytes(key)) writeTerminated(writer.uint8(Tag.bytes), key);
  else if (Array.isArray(key)) {
    if (depth === MAX_DEPTH)
      throw new FloatgateError('INVALID_ARGUMENT', `A key may nest ${MAX_DEPTH} arrays at most.`);
    writer.uint8(Tag.array);
    for (const element of key) write(writer, element, depth + 1);
    writer.uint8(Tag.end);
  } else {
    throw wrongType(
      'An ordered key is made of null, booleans, numbers, dates, strings, bytes and arrays',
      key,
      'Convert it first.',
    );
  }
}

/** A big-endian double sorts as bytes once its sign is flipped, or for a negative one, every bit. */
function writeNumber(writer: ByteWriter, value: number): void {
  if (Number.isNaN(value))
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      'NaN, or an invalid date, has no place in the order of keys.',
    );
  word.setFloat64(0, value === 0 ? 0 : value);
  flip(value < 0);
  writer.raw(wordBytes);
}

function writeBigInt(writer: ByteWriter, value: bigint): void {
  if (BigInt.asIntN(64, value) !== value)
    throw new FloatgateError('INVALID_ARGUMENT', 'A bigint in a key must fit in 64 signed bits.');
  word.setBigInt64(0, value);
  flip(false);
  writer.raw(wordBytes);
}

function flip(everyBit: boolean): void {
  if (!everyBit) wordBytes[0] ^= 0x80;
  else for (let index = 0; index < wordBytes.length; index++) wordBytes[index] ^= 0xff;
}

/** Bytes 0 and 1 become `01 01` and `01 02`, which keeps their order and frees 0 to mark the end. */
function writeTerminated(writer: ByteWriter, bytes: Uint8Array): void {
  for (const byte of bytes) {
    if (byte <= 1) writer.uint8(1).uint8(byte + 1);
    else writer.uint8(byte);
  }
  writer.uint8(Tag.end);
}

export function decodeOrdered(bytes: Uint8Array): OrderedKey {
  const parser = new Parser(bytes);
  const key = parser.key();
  if (parser.offset !== bytes.length) throw new RangeError('Bytes follow the key.');
  return key;
}

class Parser {
  offset = 0;

  constructor(private readonly bytes: Uint8Array) {}

  key(): OrderedKey {
    const tag = this.byte();
    switch (tag) {
      case Tag.null:
        return null;
      case Tag.false:
        return false;
      case Tag.true:
        return true;
      case Tag.number:
        return this.word(true).getFloat64(0);
      case Tag.bigint:
        return this.word(false).getBigInt64(0);
      case Tag.date:
        return new Date(this.word(true).getFloat64(0));
      case Tag.string:
        return decodeText(this.terminated());
      case Tag.bytes:
        return this.terminated();
      case Tag.array:
        return this.array();
      default:
        throw new RangeError(`No kind of key has the tag ${tag}.`);
    }
  }

  private byte(): number {
    if (this.offset === this.bytes.length) throw new RangeError('The key ends early.');
    return this.bytes[this.offset++];
  }

  private word(isFloat: boolean): DataView {
    for (let index = 0; index < wordBytes.length; index++) wordBytes[index] = this.byte();
    flip(isFloat && wordBytes[0] < 0x80);
    return word;
  }

  private terminated(): Uint8Array {
    const found: number[] = [];
    for (let byte = this.byte(); byte !== Tag.end; byte = this.byte())
      found.push(byte === 1 ? this.byte() - 1 : byte);
    return Uint8Array.from(found);
  }

  private array(): OrderedKey[] {
    const elements: OrderedKey[] = [];
    while (this.bytes[this.offset] !== Tag.end) elements.push(this.key());
    this.offset++;
    return elements;
  }
}
