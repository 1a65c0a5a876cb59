import { FloatgateError } from '@floatgate/core';
import type { RecordFile } from '@floatgate/records';

/** The names under which each column is looked for, the usual one first. */
const NAMES = {
  id: ['id', 'mmsi'],
  time: ['time', 'timestamp', 'datetime', 'basedatetime', 't'],
  x: ['x'],
  y: ['y'],
  vx: ['vx'],
  vy: ['vy'],
  lon: ['lon', 'longitude', 'lng', 'long'],
  lat: ['lat', 'latitude'],
  speed: ['speed', 'sog'],
  course: ['course', 'cog', 'bearing'],
} as const;

const PLANAR_MOTION = ['x', 'y', 'vx', 'vy'] as const;
const GEOGRAPHIC_MOTION = ['lon', 'lat', 'speed', 'course'] as const;

export interface Columns {
  readonly id: string;
  readonly time: string;
  readonly isGeographic: boolean;
  /** x, y, vx and vy; or longitude, latitude, speed and course. */
  readonly motion: readonly string[];
}

export function findColumns(
  file: RecordFile,
  chosen: { readonly id?: string; readonly time?: string },
): Columns {
  const find = (role: keyof typeof NAMES): string | undefined =>
    NAMES[role].map((name) => file.findColumn(name)).find((column) => column !== undefined);
  const demand = (role: keyof typeof NAMES): string => {
    const column = find(role);
    if (column !== undefined) return column;
    const remedy =
      role === 'id' || role === 'time'
        ? `Name it with --${role}.`
        : 'It needs x, y, vx and vy, or lon, lat, speed and course.';
    const found = file.columns.slice(0, 20).join(', ');
    throw new FloatgateError(
      'INVALID_INPUT',
      `${file.path} has no column "${role}" among ${found}. ${remedy}`,
    );
  };
  const isGeographic = GEOGRAPHIC_MOTION.filter(find).length > PLANAR_MOTION.filter(find).length;
  return {
    id: chosen.id === undefined ? demand('id') : file.column(chosen.id),
    time: chosen.time === undefined ? demand('time') : file.column(chosen.time),
    isGeographic,
    motion: (isGeographic ? GEOGRAPHIC_MOTION : PLANAR_MOTION).map(demand),
  };
}
