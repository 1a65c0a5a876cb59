import { type ErrorCode, FloatgateError } from '@floatgate/core';
import { Script } from './script.js';
import { bind, readColumn, type SqlValue } from './values.js';
import type { Mount } from './vfs.js';
import { allocate, readInt32, SQLITE, type Wasm } from './wasm.js';

export interface StatementResult {
  /** Where the statement starts, from 1. */
  readonly line: number;
  /** Empty unless it is a query. */
  readonly columns: readonly string[];
  /** The first `maxRows` of them. */
  readonly rows: SqlValue[][];
  readonly rowCount: number;
}

export interface ScriptOptions {
  /** What errors call the script, such as its path. Default `SQL`. */
  readonly name?: string;
  /** The rows of each query to keep. The rest are still computed and counted. Default: all. */
  readonly maxRows?: number;
  /** Values for the `?` marks, which each statement that has any must use up exactly. */
  readonly parameters?: readonly SqlValue[];
  readonly onResult?: (result: StatementResult) => void;
}

const OPEN_READ_WRITE_CREATE = 0x6;
const ERROR_CODES: Readonly<Record<number, ErrorCode>> = {
  [SQLITE.IOERR]: 'IO_FAILED',
  [SQLITE.CORRUPT]: 'CORRUPT',
  [SQLITE.NOTADB]: 'CORRUPT',
  [SQLITE.FULL]: 'DEVICE_FULL',
};

/** For the messages of SQLite that leave their cause unsaid. */
const REMEDIES: readonly (readonly [RegExp, string])[] = [
  [/^near "\.":/, " Dot commands belong to SQLite's shell, and cannot run here."],
  [/^unable to open database/, " A device holds one database; only ':memory:' can be attached."],
  [
    /[\u00A0\u2000-\u200B\u202F\u3000]/,
    ' It holds a no-break or other special space: use a plain one.',
  ],
];

/** One `sqlite3*`, driven through the C functions. */
export class Connection {
  private handle: number;
  /** Room for the two pointers that C functions hand back. */
  private readonly out: number;

  constructor(
    private readonly wasm: Wasm,
    private readonly mount: Mount,
    path: string,
  ) {
    this.out = allocate(wasm, new Uint8Array(8));
    const name = allocate(wasm, Buffer.from(path));
    const code = wasm._sqlite3_open_v2(name, this.out, OPEN_READ_WRITE_CREATE, 0);
    wasm._sqlite3_free(name);
    this.handle = readInt32(wasm, this.out);
    if (code === SQLITE.OK) return;
    const error = this.errorOf(code, 'Opening the database');
    this.close();
    throw error;
  }

  get isInTransaction(): boolean {
    return this.handle !== 0 && this.wasm._sqlite3_get_autocommit(this.handle) === 0;
  }

  execute(sql: string, options: ScriptOptions): void {
    const { name = 'SQL' } = options;
    const script = new Script(sql);
    const placeOf = (offset: number): string => `${name}, line ${script.lineAt(offset)}`;
    const zero = script.bytes.indexOf(0);
    if (zero >= 0) throw new FloatgateError('INVALID_INPUT', `${placeOf(zero)}: a zero byte.`);
    const text = allocate(this.wasm, script.bytes);
    try {
      for (let at = script.nextToken(0); at < script.bytes.length; ) {
        const statement = this.prepare(text + at, (within) => placeOf(at + within));
        const end = (readInt32(this.wasm, this.out + 4) >>> 0) - text;
        if (statement !== 0) {
          const result = this.run(statement, placeOf(at), options);
          options.onResult?.({ line: script.lineAt(at), ...result });
        }
        at = script.nextToken(end);
      }
    } finally {
      this.wasm._sqlite3_free(text);
    }
  }

  /** Returns what the device threw meanwhile, if anything: SQLite itself closes regardless. */
  close(): unknown {
    if (this.handle === 0) return undefined;
    this.mount.failure = undefined;
    this.wasm._sqlite3_close_v2(this.handle);
    this.wasm._sqlite3_free(this.out);
    this.handle = 0;
    return this.mount.failure;
  }

  private prepare(text: number, placeOf: (offset: number) => string): number {
    const { wasm, handle, out } = this;
    if (handle === 0) throw new FloatgateError('CLOSED', 'This database is closed. Open it again.');
    this.mount.failure = undefined;
    const code = wasm._sqlite3_prepare_v2(handle, text, -1, out, out + 4);
    if (code === SQLITE.OK) return readInt32(wasm, out);
    throw this.errorOf(code, placeOf(Math.max(0, wasm._sqlite3_error_offset(handle))));
  }

  private run(
    statement: number,
    place: string,
    { parameters = [], maxRows = Number.POSITIVE_INFINITY }: ScriptOptions,
  ): Omit<StatementResult, 'line'> {
    const { wasm } = this;
    try {
      this.bindAll(statement, place, parameters);
      let code = wasm._sqlite3_step(statement);
      // The first step may compile the statement again, with other columns.
      const columns = Array.from({ length: wasm._sqlite3_column_count(statement) }, (_, column) =>
        wasm.UTF8ToString(wasm._sqlite3_column_name(statement, column)),
      );
      const rows: SqlValue[][] = [];
      let rowCount = 0;
      for (; code === SQLITE.ROW; code = wasm._sqlite3_step(statement)) {
        if (rowCount++ < maxRows)
          rows.push(columns.map((_, at) => readColumn(wasm, statement, at)));
      }
      if (code !== SQLITE.DONE) throw this.errorOf(code, place);
      return { columns, rows, rowCount };
    } finally {
      wasm._sqlite3_finalize(statement);
    }
  }

  private bindAll(statement: number, place: string, parameters: readonly SqlValue[]): void {
    const wanted = this.wasm._sqlite3_bind_parameter_count(statement);
    if (wanted === 0) return;
    if (wanted !== parameters.length) {
      throw new FloatgateError(
        'INVALID_INPUT',
        `${place}: the statement needs values for its parameters: ${wanted} wanted, ${parameters.length} given.`,
      );
    }
    for (const [at, value] of parameters.entries()) {
      const code = bind(this.wasm, statement, at + 1, value);
      if (code !== SQLITE.OK) throw this.errorOf(code, place);
    }
  }

  /** The device's own error says more than "disk I/O error" does. */
  private errorOf(code: number, place: string): unknown {
    const reason = this.wasm.UTF8ToString(this.wasm._sqlite3_errmsg(this.handle));
    const remedy = REMEDIES.find(([symptom]) => symptom.test(reason))?.[1] ?? '';
    return (
      this.mount.failure ??
      new FloatgateError(ERROR_CODES[code] ?? 'INVALID_INPUT', `${place}: ${reason}.${remedy}`)
    );
  }
}
