import { type Box, FloatgateError, type MovingObject, type Point } from '@floatgate/core';

export const MAX_ID_BYTES = 255;
/** Any position that follows from such numbers still fits the float32 of a stored bound. */
export const MAX_MAGNITUDE = 1e15;

const LONE_SURROGATE = /\p{Surrogate}/u;
const encoder = new TextEncoder();

/** Where the object is at `time`, by the same arithmetic that queries use. */
export function positionAt(object: MovingObject, time: number): Point {
  const elapsed = time - object.time;
  return { x: object.x + object.vx * elapsed, y: object.y + object.vy * elapsed };
}

/** Throws what a write of this object would throw, so that input can be checked beforehand. */
export function checkMovingObject(object: MovingObject): void {
  checkId(object?.id);
  checkNumber('time', object.time);
  checkNumber('x', object.x);
  checkNumber('y', object.y);
  checkNumber('vx', object.vx);
  checkNumber('vy', object.vy);
}

export function checkId(id: string): void {
  if (typeof id !== 'string' || id === '' || LONE_SURROGATE.test(id)) {
    throw invalid('An id must be a string of well-formed Unicode that is not empty.');
  }
  if (3 * id.length > MAX_ID_BYTES && encoder.encode(id).length > MAX_ID_BYTES) {
    throw new FloatgateError('KEY_TOO_LARGE', `An id may take ${MAX_ID_BYTES} bytes of UTF-8.`);
  }
}

export function checkNumber(name: string, value: number): void {
  if (typeof value === 'number' && Math.abs(value) <= MAX_MAGNITUDE) return;
  throw invalid(`${name} must be a finite number within ±1e15, but is ${show(value)}.`);
}

export function checkBox(box: Box): void {
  for (const edge of ['minX', 'minY', 'maxX', 'maxY'] as const) {
    if (Number.isFinite(box?.[edge])) continue;
    throw invalid(`The box's ${edge} must be a finite number, but is ${show(box?.[edge])}.`);
  }
  if (box.minX > box.maxX || box.minY > box.maxY) {
    throw invalid("The box's minimum is above its maximum. Swap them.");
  }
}

export function invalid(message: string): FloatgateError {
  return new FloatgateError('INVALID_ARGUMENT', message);
}

const show = (value: unknown): string => (typeof value === 'string' ? 'a string' : String(value));
