import { verdictOf } from '@floatgate/claims';
import { expect, test } from 'vitest';

test.each([
  [{ paper: 2 }, 2.3, 'holds'],
  [{ paper: 2, breakEven: 1 }, 5, 'direction'],
  [{ paper: 2 }, 5, 'differs'],
  [{ paper: 2, breakEven: 1, comparison: 'at-least' }, 5, 'holds'],
  [{ paper: 2, comparison: 'at-most' }, 0, 'holds'],
  [{ paper: 1.1, breakEven: 1 }, 0.95, 'differs'],
  [{ paper: 2, breakEven: 1 }, Number.NaN, 'differs'],
])('%o measured as %d: %s', (claim, measured, verdict) => {
  expect(verdictOf({ tolerance: 0.2, ...claim }, measured)).toBe(verdict);
});
