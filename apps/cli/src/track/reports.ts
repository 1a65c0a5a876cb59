import { isFloatgateError, type MovingObject } from '@floatgate/core';
import { type InputRecord, inputError, type RecordFile } from '@floatgate/records';
import { checkMovingObject } from '@floatgate/spatial-tpr';
import { type Columns, findColumns } from './columns.js';
import { velocityOf, wrapLongitude } from './geography.js';
import { type DecimalMark, parseDecimal, parseTime, SPEED_UNITS, TIME_FORMS } from './notation.js';

export interface ReportFlags {
  readonly id?: string;
  readonly time?: string;
  readonly speedUnit?: keyof typeof SPEED_UNITS;
  readonly negativeCourse?: 'ais' | 'signed';
  readonly decimal?: DecimalMark;
}

// AIS sends tenths of a degree in 12 bits, which some exports read as a signed number.
const AIS_COURSE_WRAP = 409.6;
const AIS_UNKNOWN_COURSE = 360;
const AIS_UNKNOWN_SPEED = 102.3;

const EARLIEST_LIKELY_TIME = 1e8;
const LATEST_LIKELY_TIME = 1e11;

const quote = (text: string): string => JSON.stringify(text.slice(0, 60));

/** A file's rows as reports. Each loop reads the file again. */
export class Reports implements Iterable<MovingObject> {
  readonly columns: Columns;
  /** What had to be assumed, for the user to be told. */
  readonly notes: Set<string> = new Set();
  private readonly mark: DecimalMark;
  private readonly hasAisSpeed: boolean;
  private readonly hasAisCourse: boolean;

  constructor(
    private readonly file: RecordFile,
    private readonly flags: ReportFlags,
  ) {
    this.columns = findColumns(file, flags);
    this.mark = flags.decimal ?? this.detectMark();
    const [, , speed, course] = this.columns.motion;
    this.hasAisSpeed = /sog/i.test(speed) && (flags.speedUnit ?? 'knots') === 'knots';
    this.hasAisCourse = flags.negativeCourse ? flags.negativeCourse === 'ais' : /cog/i.test(course);
    if (this.columns.isGeographic && !flags.speedUnit && !this.hasAisSpeed) {
      this.notes.add('Speeds are taken as knots. Give --speed-unit if they are not.');
    }
  }

  *[Symbol.iterator](): Iterator<MovingObject> {
    for (const record of this.file) {
      const report = this.reportOf(record);
      try {
        checkMovingObject(report);
      } catch (error) {
        throw isFloatgateError(error) ? this.refuse(record, error.message) : error;
      }
      yield report;
    }
  }

  private reportOf(record: InputRecord): MovingObject {
    const { columns } = this;
    const id = record.text(columns.id)?.trim();
    if (!id) throw this.refuse(record, `${quote(columns.id)} is empty. Every report needs an id.`);
    const time = this.read(record, columns.time, parseTime, TIME_FORMS);
    const [x, y, third, fourth] = columns.motion.map((column) =>
      this.read(record, column, parseDecimal, `a finite number with a decimal ${this.mark}`),
    );
    if (!columns.isGeographic) return { id, time, x, y, vx: third, vy: fourth };
    if (time < EARLIEST_LIKELY_TIME || time > LATEST_LIKELY_TIME) {
      this.notes.add(
        'Some times fall before 1973 or after 5000. A number is read as seconds since 1970, so ' +
          "write milliseconds or a spreadsheet's day numbers as ISO 8601.",
      );
    }
    if (x < -180 || x > 360 || Math.abs(y) > 90) {
      throw this.refuse(record, `longitude ${x}, latitude ${y} is no place on Earth.`);
    }
    return { id, time, x: wrapLongitude(x), y, ...this.velocity(record, y, third, fourth) };
  }

  private velocity(
    record: InputRecord,
    latitude: number,
    speed: number,
    written: number,
  ): { vx: number; vy: number } {
    if (speed < 0) throw this.refuse(record, `the speed is ${speed}, which is below zero.`);
    const course = this.courseOf(record, written);
    const isUnknown =
      (this.hasAisCourse && course >= AIS_UNKNOWN_COURSE) ||
      (this.hasAisSpeed && speed === AIS_UNKNOWN_SPEED);
    if (isUnknown && speed > 0) {
      this.notes.add('Where AIS marks the course or speed as unknown, the object stands still.');
    }
    if (isUnknown || speed === 0) return { vx: 0, vy: 0 };
    return velocityOf(latitude, speed * SPEED_UNITS[this.flags.speedUnit ?? 'knots'], course);
  }

  private courseOf(record: InputRecord, written: number): number {
    if (Math.abs(written) > (this.hasAisCourse ? AIS_COURSE_WRAP : 360)) {
      throw this.refuse(record, `the course is ${written}, which is more than 360 degrees.`);
    }
    if (written >= 0 || !this.hasAisCourse) return written;
    this.notes.add(
      'A negative course gets 409.6 added, as AIS exports need. Give --negative-course signed ' +
        'if -90 means west.',
    );
    return Math.round(10 * (written + AIS_COURSE_WRAP)) / 10;
  }

  private read(record: InputRecord, column: string, parse: typeof parseTime, form: string): number {
    const text = record.text(column) ?? '';
    const value = parse(text, this.mark);
    if (Number.isFinite(value)) return value;
    throw this.refuse(record, `${quote(column)} is ${quote(text)}. It must be ${form}.`);
  }

  /** The first number that can be read in only one way decides. Until then, 1,234 is in doubt. */
  private detectMark(): DecimalMark {
    const { time, motion, isGeographic } = this.columns;
    let doubt: Error | undefined;
    for (const record of this.file) {
      for (const column of [time, ...motion]) {
        const text = record.text(column) ?? '';
        const isPoint = !Number.isNaN(parseDecimal(text, 'point'));
        const isComma = !Number.isNaN(parseDecimal(text, 'comma'));
        if (isPoint !== isComma) return isPoint ? 'point' : 'comma';
        if (!isPoint || !text.includes(',')) continue;
        // No angle or speed runs into thousands.
        if (isGeographic && column !== time) return 'comma';
        doubt ??= this.refuse(
          record,
          `the comma in ${quote(text)} may mark thousands or decimals. Give --decimal point or comma.`,
        );
      }
    }
    if (doubt) throw doubt;
    return 'point';
  }

  private refuse(record: InputRecord, problem: string): Error {
    return inputError(this.file.path, record.line, problem);
  }
}
