import type { Box } from '@floatgate/core';
import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  delimiterOption,
  encodingOption,
  type FileOptions,
  jsonOption,
  openRecords,
} from '../arguments.js';
import { formatCount } from '../format.js';
import { formatTable, numberColumn } from '../table.js';
import type { Terminal } from '../terminal.js';
import type { AddFlags } from '../track/add.js';
import { parseDecimal, parseTime, SPEED_UNITS, TIME_FORMS } from '../track/notation.js';
import type { QueryFlags } from '../track/query.js';

function parseBox(text: string): Box {
  const edges = text.split(',').map((edge) => parseDecimal(edge));
  if (edges.length !== 4 || !edges.every(Number.isFinite)) {
    throw new InvalidArgumentError(
      'Give two corners as four numbers, such as -74.1,40.6,-74,40.7.',
    );
  }
  const [x1, y1, x2, y2] = edges;
  return {
    minX: Math.min(x1, x2),
    minY: Math.min(y1, y2),
    maxX: Math.max(x1, x2),
    maxY: Math.max(y1, y2),
  };
}

function parseTimeOption(text: string): number {
  const seconds = parseTime(text);
  if (Number.isFinite(seconds)) return seconds;
  throw new InvalidArgumentError(`Give ${TIME_FORMS}.`);
}

function parseHorizon(text: string): number {
  const seconds = parseDecimal(text);
  if (seconds > 0 && Number.isFinite(seconds)) return seconds;
  throw new InvalidArgumentError('Give a number of seconds above zero.');
}

const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);

export function track(program: Command, terminal: Terminal): void {
  const group = program.command('track').description('index moving objects, and predict them');

  group
    .command('add')
    .description("keep each object's latest report from a file")
    .argument('<db>', 'the index, which is created if need be')
    .argument('<file>', 'columns id,time,x,y,vx,vy or id,time,lon,lat,speed,course; - for stdin')
    .option('--id <column>', 'the column of ids (default: id or mmsi)')
    .option('--time <column>', 'the column of times (default: time, timestamp or the like)')
    .addOption(choice('--speed-unit <unit>', 'default: knots', Object.keys(SPEED_UNITS)))
    .addOption(
      choice('--negative-course <meaning>', 'default: ais in a column named cog', [
        'ais',
        'signed',
      ]),
    )
    .addOption(choice('--decimal <mark>', 'default: detected', ['point', 'comma']))
    .option(
      '--horizon <seconds>',
      'how far ahead to shape the index for (at first 60)',
      parseHorizon,
    )
    .addOption(encodingOption())
    .addOption(delimiterOption())
    .addOption(jsonOption())
    .action(async (db: string, path: string, flags: AddFlags & FileOptions) => {
      const { addReports } = await import('../track/add.js');
      const expectedColumns = [flags.id, flags.time].filter((name) => name !== undefined);
      const file = await openRecords(path, flags, terminal, {
        expectedColumns,
        isRewindable: true,
      });
      try {
        const counts = addReports(db, file, flags, terminal);
        terminal.report(flags, counts, () =>
          formatTable(
            [counts],
            [
              numberColumn('Reports', ({ reports }) => reports, formatCount),
              numberColumn('New', ({ inserted }) => inserted, formatCount),
              numberColumn('Updates', ({ updated }) => updated, formatCount),
              numberColumn('Outdated', ({ outdated }) => outdated, formatCount),
              numberColumn('Objects', ({ objects }) => objects, formatCount),
            ],
          ),
        );
      } finally {
        file.close();
      }
    });

  group
    .command('query')
    .description('list the objects that will be in a box, if they hold their course')
    .argument('<db>', 'the index')
    .requiredOption('--box <x1,y1,x2,y2>', 'two opposite corners; x is longitude', parseBox)
    .option('--at <time>', 'seconds or ISO 8601 (default: the latest report)', parseTimeOption)
    .option('--until <time>', 'take all that are in the box at any moment to then', parseTimeOption)
    .addOption(new Option('--geojson', 'print a GeoJSON FeatureCollection').conflicts('json'))
    .addOption(jsonOption())
    .action(async (db: string, flags: QueryFlags) => {
      const { queryObjects } = await import('../track/query.js');
      queryObjects(db, flags, terminal);
    });
}
