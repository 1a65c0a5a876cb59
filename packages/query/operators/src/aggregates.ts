import {
  type Column,
  type ColumnType,
  FloatgateError,
  fieldEnd,
  isNullField,
  readFloatField,
  readIntegerField,
} from '@floatgate/core';
import { type BatchBuilder, compareFields } from '@floatgate/rows';

export type AggregateKind = 'count' | 'sum' | 'avg' | 'min' | 'max';

export interface Aggregate {
  readonly kind: AggregateKind;
  /** Nulls are skipped. Only `count` may leave it out, and then counts rows. */
  readonly column?: string;
  /** The result's name. Default: as in SQL, such as `sum(price)`. */
  readonly as?: string;
}

/** The numbers that a group keeps for each aggregate. They start as zeros. */
export const STATE_DOUBLES = 3;

/** Where groups keep their states, and the fields that `min` and `max` hold on to. */
export interface StateMemory {
  readonly bytes: Uint8Array;
  readonly doubles: Float64Array;
  claim(lengthBytes: number): number;
}

/** One aggregate's arithmetic. `state` indexes the memory's doubles. */
export interface Accumulator {
  readonly result: Column;
  /** Whether adding a field may claim twice its size. */
  readonly keepsFields: boolean;
  /** Takes in a field of the input that is not null. */
  add(memory: StateMemory, state: number, bytes: Uint8Array, field: number): void;
  /** Takes in what `writePartial` wrote, and returns where that ends. */
  combine(memory: StateMemory, state: number, bytes: Uint8Array, field: number): number;
  writePartial(memory: StateMemory, state: number, output: BatchBuilder): void;
  writeResult(memory: StateMemory, state: number, output: BatchBuilder): void;
}

export function accumulatorFor(aggregate: Aggregate, type: ColumnType | undefined): Accumulator {
  const { kind, column = '*', as: name = `${kind}(${column})` } = aggregate;
  if (kind === 'count') return new Count({ name, type: 'integer' });
  if (type && (kind === 'min' || kind === 'max'))
    return new Extreme({ name, type }, kind === 'min' ? -1 : 1);
  if ((type === 'integer' || type === 'float') && (kind === 'sum' || kind === 'avg'))
    return new Sum({ name, type: kind === 'avg' ? 'float' : type }, type, kind === 'avg');
  throw new FloatgateError(
    'INVALID_ARGUMENT',
    `There is no ${kind}(${column}). Use count, min or max of any column, or sum or avg of numbers.`,
  );
}

class Count implements Accumulator {
  readonly keepsFields = false;

  constructor(readonly result: Column) {}

  add({ doubles }: StateMemory, state: number): void {
    doubles[state]++;
  }

  combine({ doubles }: StateMemory, state: number, bytes: Uint8Array, field: number): number {
    doubles[state] += readIntegerField(bytes, field);
    return fieldEnd(bytes, field);
  }

  writePartial({ doubles }: StateMemory, state: number, output: BatchBuilder): void {
    output.addInteger(doubles[state]);
  }

  writeResult(memory: StateMemory, state: number, output: BatchBuilder): void {
    this.writePartial(memory, state, output);
  }
}

/**
 * The state is a count, a sum, and what rounding has dropped from it (Neumaier's method). That keeps
 * an integer sum exact even where it passes 2^53 on the way.
 */
class Sum implements Accumulator {
  readonly keepsFields = false;
  private readonly isOfIntegers: boolean;

  constructor(
    readonly result: Column,
    type: 'integer' | 'float',
    private readonly isAverage: boolean,
  ) {
    this.isOfIntegers = type === 'integer';
  }

  add({ doubles }: StateMemory, state: number, bytes: Uint8Array, field: number): void {
    doubles[state]++;
    const value = this.isOfIntegers ? readIntegerField(bytes, field) : readFloatField(bytes, field);
    addCompensated(doubles, state + 1, value);
  }

  combine({ doubles }: StateMemory, state: number, bytes: Uint8Array, count: number): number {
    const sum = fieldEnd(bytes, count);
    const dropped = fieldEnd(bytes, sum);
    doubles[state] += readIntegerField(bytes, count);
    addCompensated(doubles, state + 1, readFloatField(bytes, sum));
    if (!isNullField(bytes, dropped)) doubles[state + 2] += readFloatField(bytes, dropped);
    return fieldEnd(bytes, dropped);
  }

  writePartial({ doubles }: StateMemory, state: number, output: BatchBuilder): void {
    output.addInteger(doubles[state]);
    output.addFloat(doubles[state + 1]);
    if (doubles[state + 2] === 0) output.addNull();
    else output.addFloat(doubles[state + 2]);
  }

  writeResult({ doubles }: StateMemory, state: number, output: BatchBuilder): void {
    const count = doubles[state];
    const sum = doubles[state + 1] + doubles[state + 2];
    if (count === 0 || Number.isNaN(sum)) output.addNull();
    else if (this.result.type === 'float') output.addFloat(this.isAverage ? sum / count : sum);
    else if (Number.isSafeInteger(sum)) output.addInteger(sum);
    else {
      throw new FloatgateError(
        'VALUE_TOO_LARGE',
        `${this.result.name} is about ${sum}, which an integer cannot hold. Sum a float column.`,
      );
    }
  }
}

function addCompensated(doubles: Float64Array, at: number, value: number): void {
  const before = doubles[at];
  const sum = before + value;
  doubles[at] = sum;
  if (!Number.isFinite(sum)) return;
  doubles[at + 1] +=
    Math.abs(before) >= Math.abs(value) ? before - sum + value : value - sum + before;
}

/** The state is where the best field so far is kept, and how much room it has there. */
class Extreme implements Accumulator {
  readonly keepsFields = true;

  constructor(
    readonly result: Column,
    private readonly sign: number,
  ) {}

  add(memory: StateMemory, state: number, bytes: Uint8Array, field: number): void {
    const { doubles, bytes: kept } = memory;
    const { type } = this.result;
    const roomBytes = doubles[state + 1];
    if (roomBytes > 0 && this.sign * compareFields(type, bytes, field, kept, doubles[state]) <= 0)
      return;
    const length = fieldEnd(bytes, field) - field;
    if (length > roomBytes) {
      // Doubling bounds what a group wastes when its best field keeps getting longer.
      doubles[state + 1] = Math.max(length, 2 * roomBytes);
      doubles[state] = memory.claim(doubles[state + 1]);
    }
    const place = doubles[state];
    for (let at = 0; at < length; at++) kept[place + at] = bytes[field + at];
  }

  combine(memory: StateMemory, state: number, bytes: Uint8Array, field: number): number {
    if (!isNullField(bytes, field)) this.add(memory, state, bytes, field);
    return fieldEnd(bytes, field);
  }

  writePartial({ bytes, doubles }: StateMemory, state: number, output: BatchBuilder): void {
    if (doubles[state + 1] === 0) output.addNull();
    else output.addPacked(bytes, doubles[state], fieldEnd(bytes, doubles[state]));
  }

  writeResult(memory: StateMemory, state: number, output: BatchBuilder): void {
    this.writePartial(memory, state, output);
  }
}
