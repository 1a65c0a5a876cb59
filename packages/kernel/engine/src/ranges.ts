import {
  type Cursor,
  compareBytes,
  type KeyRange,
  keyAfter,
  requireInteger,
} from '@floatgate/core';
import type { KeySpace } from './catalogue.js';
import type { Pin } from './pins.js';
import type { Scope } from './scopes.js';
import type { RangeOptions } from './types.js';

export function toKeyRange({ keys, from, to }: KeySpace, options: RangeOptions<unknown>): KeyRange {
  const { gt, gte, lt, lte, prefix, reverse } = options;
  const starts = [from];
  const ends = [to];
  if (gte !== undefined) starts.push(keys.encode(gte));
  if (gt !== undefined) starts.push(keyAfter(keys.encode(gt)));
  if (lt !== undefined) ends.push(keys.encode(lt));
  if (lte !== undefined) ends.push(keyAfter(keys.encode(lte)));
  if (prefix !== undefined) {
    const stem = keys.encodeStem(prefix);
    starts.push(stem);
    ends.push(pastStem(stem));
  }
  return { from: starts.sort(compareBytes).at(-1), to: ends.sort(compareBytes)[0], reverse };
}

/** The least key above all that start with `stem`. A collection's prefix is never all 0xff. */
function pastStem(stem: Uint8Array): Uint8Array {
  const past = stem.slice(0, stem.findLastIndex((byte) => byte !== 0xff) + 1);
  past[past.length - 1]++;
  return past;
}

/** An iterator that is dropped half way still lets go of its state, once it is collected. */
const abandoned = new FinalizationRegistry<Pin>((pin) => pin.release());

export class RangeIterator<Item> implements IterableIterator<Item> {
  private remaining: number;
  private readonly cursor: Cursor;
  private pin: Pin | undefined;

  constructor(
    private readonly scope: Scope,
    range: KeyRange,
    limit: number,
    private readonly decode: (cursor: Cursor) => Item,
  ) {
    this.remaining = limit === Number.POSITIVE_INFINITY ? limit : requireInteger('limit', limit, 0);
    const { pin, reader } = scope.view();
    this.pin = pin;
    this.cursor = reader.scan(range);
    abandoned.register(this, pin, this);
  }

  next(): IteratorResult<Item> {
    if (!this.pin) return this.return();
    this.scope.requireStoreOpen();
    try {
      if (this.remaining-- > 0 && this.cursor.next())
        return { done: false, value: this.decode(this.cursor) };
    } catch (error) {
      this.return();
      throw error;
    }
    return this.return();
  }

  return(): IteratorResult<Item> {
    abandoned.unregister(this);
    this.pin?.release();
    this.pin = undefined;
    return { done: true, value: undefined };
  }

  [Symbol.iterator](): this {
    return this;
  }
}
