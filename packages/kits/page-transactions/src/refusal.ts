import { FloatgateError, isFloatgateError } from '@floatgate/core';

const PLAIN_REFUSALS = ['DEVICE_FULL', 'TRANSACTION_TOO_LARGE', 'CONFLICT', 'READ_ONLY'] as const;

/**
 * Why no transaction may follow a write that threw `error`, or undefined if one may. After anything
 * but a plain refusal, only recovery can tell what reached the device.
 */
export function refusalAfter(error: unknown): FloatgateError | undefined {
  if (PLAIN_REFUSALS.some((code) => isFloatgateError(error, code))) return undefined;
  return new FloatgateError(
    isFloatgateError(error, 'POWER_CUT') ? 'POWER_CUT' : 'IO_FAILED',
    'An earlier write failed, and its outcome is unknown. Reopen the store to recover.',
    { cause: error },
  );
}
