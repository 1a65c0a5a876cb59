import type { Box } from '@floatgate/core';

/** What an index's `units` say. */
export const GEOGRAPHIC = 'longitude and latitude';
export const PLANAR = 'x and y';

const RADIANS_PER_DEGREE = Math.PI / 180;
/** On a sphere of the Earth's mean radius. */
const METRES_PER_DEGREE = 6_371_008.8 * RADIANS_PER_DEGREE;
/** At a pole, a degree of longitude has no length. */
const MAX_LATITUDE = 89.99;

/** In degrees a second. The course is in degrees clockwise from north. */
export function velocityOf(
  latitude: number,
  metresPerSecond: number,
  course: number,
): { vx: number; vy: number } {
  const speed = metresPerSecond / METRES_PER_DEGREE;
  const parallel = Math.cos(Math.min(Math.abs(latitude), MAX_LATITUDE) * RADIANS_PER_DEGREE);
  return {
    vx: (speed * Math.sin(course * RADIANS_PER_DEGREE)) / parallel,
    vy: speed * Math.cos(course * RADIANS_PER_DEGREE),
  };
}

export function wrapLongitude(longitude: number): number {
  return Math.abs(longitude) <= 180 ? longitude : longitude - 360 * Math.round(longitude / 360);
}

/** The index is flat, so what crosses the 180th meridian goes on into a copy of the map. */
export function copiesOf(box: Box): Box[] {
  return [0, -360, 360].map((shift) => ({
    ...box,
    minX: box.minX + shift,
    maxX: box.maxX + shift,
  }));
}
