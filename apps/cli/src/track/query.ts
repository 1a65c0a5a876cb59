import { type Box, FloatgateError, type MovingObject, type Point } from '@floatgate/core';
import { positionAt, type TprTree } from '@floatgate/spatial-tpr';
import { formatTable, numberColumn, textColumn } from '../table.js';
import type { Terminal } from '../terminal.js';
import { copiesOf, GEOGRAPHIC, wrapLongitude } from './geography.js';
import { useTrackIndex } from './index-file.js';
import { formatTime } from './notation.js';

export interface QueryFlags {
  readonly box: Box;
  readonly at?: number;
  readonly until?: number;
  readonly geojson?: boolean;
  readonly json?: boolean;
}

/** A time is ISO 8601 on the globe, and seconds on a plane. */
type Time = string | number;

/** Where an object is at the query's time. */
interface Prediction extends Point {
  readonly id: string;
  readonly reportedAt: Time;
}

interface Answer {
  readonly isGeographic: boolean;
  readonly at: Time;
  readonly objects: readonly Prediction[];
}

export function queryObjects(db: string, flags: QueryFlags, terminal: Terminal): void {
  const answer = useTrackIndex(db, 'read', {}, (index) => predict(index, flags));
  const { at, objects } = answer;
  if (flags.geojson) terminal.print(toGeoJson(answer));
  else
    terminal.report(flags, { at, ids: objects.map(({ id }) => id), objects }, () => table(answer));
}

function predict(index: TprTree, { box, ...flags }: QueryFlags): Answer {
  const isGeographic = index.units === GEOGRAPHIC;
  const show = (seconds: number): Time => (isGeographic ? formatTime(seconds) : seconds);
  const { at = index.now ?? 0, until = at } = flags;
  const { now = at } = index;
  if (at < now || until < at) {
    const problem =
      at < now
        ? `--at is before the latest report, at ${show(now)}, and the index keeps no history.`
        : `--until is before the query's start, at ${show(at)}.`;
    throw new FloatgateError('INVALID_ARGUMENT', `${problem} Give that time or a later one.`);
  }
  const found = new Map<string, MovingObject>();
  for (const copy of isGeographic ? copiesOf(box) : [box]) {
    for (const object of index.within(copy, at, until)) found.set(object.id, object);
  }
  const objects = Array.from(found.values(), (object) => {
    const { x, y } = positionAt(object, at);
    const reportedAt = show(object.time);
    return { id: object.id, x: isGeographic ? wrapLongitude(x) : x, y, reportedAt };
  });
  const { compare } = new Intl.Collator('en', { numeric: true });
  objects.sort((left, right) => compare(left.id, right.id) || (left.id < right.id ? -1 : 1));
  return { isGeographic, at: show(at), objects };
}

/** One feature a line. */
function toGeoJson({ at, objects }: Answer): string {
  const features = objects.map(({ id, x, y, reportedAt }) =>
    JSON.stringify({
      type: 'Feature',
      id,
      geometry: { type: 'Point', coordinates: [x, y] },
      properties: { id, at, reportedAt },
    }),
  );
  return `{"type":"FeatureCollection","features":[\n${features.join(',\n')}\n]}`;
}

function table({ isGeographic, at, objects }: Answer): string {
  if (objects.length === 0) return `No object is in the box, as predicted for ${at}.`;
  const format = (value: number): string =>
    isGeographic ? value.toFixed(5) : String(Number(value.toPrecision(10)));
  return formatTable(objects, [
    textColumn('Id', ({ id }) => id),
    numberColumn(isGeographic ? 'Longitude' : 'x', ({ x }) => x, format),
    numberColumn(isGeographic ? 'Latitude' : 'y', ({ y }) => y, format),
    textColumn('Reported at', ({ reportedAt }) => String(reportedAt)),
  ]);
}
