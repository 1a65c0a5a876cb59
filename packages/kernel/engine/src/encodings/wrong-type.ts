import { FloatgateError } from '@floatgate/core';

export function wrongType(expectation: string, found: unknown, remedy: string): FloatgateError {
  const kind =
    typeof found === 'object' && found ? (found.constructor?.name ?? 'an object') : typeof found;
  return new FloatgateError(
    'INVALID_ARGUMENT',
    `${expectation}, but this is ${found === null ? 'null' : kind}. ${remedy}`,
  );
}

/** Unlike `instanceof`, this also knows arrays from another realm, such as a test sandbox. */
export function isBytes(value: unknown): value is Uint8Array {
  return (
    value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array')
  );
}
