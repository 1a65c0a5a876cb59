// The suites bring their own assertions, so that they run under any framework and in the CLI.
import { crc32, type ErrorCode, FloatgateError, isFloatgateError } from '@floatgate/core';

export function check(condition: boolean, expectation: string): asserts condition {
  if (!condition) throw new FloatgateError('CHECK_FAILED', `Expected ${expectation}.`);
}

export function checkEqual<Value>(actual: Value, expected: Value, what: string): void {
  check(actual === expected, `${what} to be ${String(expected)}, but found ${String(actual)}`);
}

/** A short stand-in for bytes, for models and messages. */
export function digest(bytes: Uint8Array | undefined): string {
  return bytes ? `${bytes.length} bytes with CRC ${crc32(bytes)}` : 'absent';
}

export function checkBytes(
  actual: Uint8Array | undefined,
  expected: Uint8Array | undefined,
  what: string,
): void {
  checkEqual(digest(actual), digest(expected), what);
}

/** The code of the error that `action` throws, or undefined if it returns. */
export function errorCodeOf(action: () => unknown): ErrorCode | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (isFloatgateError(error)) return error.code;
    throw error;
  }
}

export function checkThrows(action: () => unknown, code: ErrorCode, what: string): void {
  checkEqual(errorCodeOf(action), code, `the error from ${what}`);
}

const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** Hexadecimal strings sort as their bytes do. */
export function toHex(bytes: Uint8Array): string {
  let hex = '';
  for (const byte of bytes) hex += HEX_PAIRS[byte];
  return hex;
}
