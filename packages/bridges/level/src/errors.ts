import { type ErrorCode, isFloatgateError } from '@floatgate/core';

const LEVEL_CODES: Partial<Record<ErrorCode, string>> = {
  LOCKED: 'LEVEL_LOCKED',
  READ_ONLY: 'LEVEL_READONLY',
  CORRUPT: 'LEVEL_CORRUPTION',
  IO_FAILED: 'LEVEL_IO_ERROR',
  DEVICE_FULL: 'LEVEL_IO_ERROR',
  KEY_TOO_LARGE: 'LEVEL_INVALID_KEY',
  VALUE_TOO_LARGE: 'LEVEL_INVALID_VALUE',
};

/** Runs `work`. A failure that Level has a code for gets that code, with ours as its cause. */
export function withLevelCodes<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    if (!isFloatgateError(cause)) throw cause;
    const code = LEVEL_CODES[cause.code];
    throw code ? Object.assign(new Error(cause.message, { cause }), { code }) : cause;
  }
}
