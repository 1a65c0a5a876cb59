import { findHeader, type Header, usedWidth } from './csv-header.js';
import { isBlank, type Row, readRows, withOwnLineEndsAsLineFeeds } from './csv-rows.js';
import { excerpt, inputError } from './errors.js';
import type { InputRecord, JsonObject, Layout, Reading } from './record.js';

const TOTAL = /^\s*(?:(?:grand )?totals?|sum):?\s*$/i;

interface Names {
  readonly columns: readonly string[];
  readonly positions: ReadonlyMap<string, number>;
}

class TableRecord implements InputRecord {
  constructor(
    readonly line: number,
    readonly cells: readonly string[],
    private readonly names: Names,
  ) {}

  get fields(): JsonObject {
    // Unlike assignment, this makes `__proto__` an ordinary property.
    return Object.fromEntries(this.names.columns.map((name, at) => [name, this.cells[at]]));
  }

  get json(): string {
    return JSON.stringify(this.fields);
  }

  text(column: string): string | undefined {
    const at = this.names.positions.get(column);
    return at === undefined ? undefined : this.cells[at];
  }
}

/** @param sample The start of the file, ending with a line end if it is the whole file. */
export function tableLayout(sample: string, reading: Reading): Layout {
  const [text] = withOwnLineEndsAsLineFeeds([sample]);
  const header = findHeader(text, reading);
  if (!header) {
    throw inputError(reading.path, 1, 'there is no whole header row. Is a quote left open?');
  }
  if (header.title) {
    const title = excerpt(header.title.cells.join(' ').trim());
    reading.note(
      `the header is on line ${header.row.line}; ${title} above it was taken as a title.`,
    );
  }
  const names = nameColumns(header.row, reading.path);
  return {
    format: header.delimiter === '\t' ? 'tsv' : 'csv',
    columns: names.columns,
    records: (pieces) => readTable(pieces, header, names, reading),
  };
}

function nameColumns({ line, cells }: Row, path: string): Names {
  const columns = cells
    .slice(0, usedWidth(cells))
    .map((cell, at) => cell.trim() || `column${at + 1}`);
  const positions = new Map(columns.map((name, at) => [name, at]));
  const repeated = columns.find((name, at) => positions.get(name) !== at);
  if (repeated === undefined) return { columns, positions };
  throw inputError(
    path,
    line,
    `the header has two columns called ${excerpt(repeated)}. Rename one, or add a header row if this is data.`,
  );
}

function* readTable(
  pieces: Iterable<string>,
  header: Header,
  names: Names,
  reading: Reading,
): Generator<InputRecord, void> {
  const width = names.columns.length;
  const headerCells = header.row.cells;
  let last: Row | undefined;
  for (const rows of readRows(pieces, header.delimiter, reading)) {
    for (const row of rows) {
      const { line, cells } = row;
      if (line <= header.row.line || cells.every(isBlank)) continue;
      if (cells.length !== width) dropPadding(row, width, header, reading.path);
      if (width > 1 && repeats(cells, headerCells)) {
        throw inputError(
          reading.path,
          line,
          'the header appears again, as when files are joined. Remove this line.',
        );
      }
      if (header.isSpaced) dropSeparatorSpaces(cells);
      last = row;
      yield new TableRecord(line, cells, names);
    }
  }
  if (last && TOTAL.test(last.cells[0])) {
    reading.note(
      `line ${last.line} looks like a total, and was read as a record. Remove it if it is none.`,
    );
  }
}

function dropSeparatorSpaces(cells: string[]): void {
  for (let at = 1; at < cells.length; at++) {
    if (cells[at].startsWith(' ')) cells[at] = cells[at].slice(1);
  }
}

function repeats(cells: readonly string[], header: readonly string[]): boolean {
  // A file joined on may bring its byte-order mark, which trim() removes.
  return cells[1] === header[1] && cells.every((cell, at) => cell.trim() === header[at].trim());
}

/** Spreadsheets add empty cells on the right. Any other mismatch could put data in a wrong column. */
function dropPadding({ line, cells }: Row, width: number, header: Header, path: string): void {
  if (cells.length > width && usedWidth(cells) <= width) {
    cells.length = width;
    return;
  }
  const advice =
    cells.length > width
      ? `Put quotes round a cell that holds ${JSON.stringify(header.delimiter)}.`
      : 'Complete the row, or remove it if it is a note or was cut short.';
  throw inputError(
    path,
    line,
    `${excerpt(cells.join(header.delimiter))} has ${cells.length} ${cells.length === 1 ? 'cell' : 'cells'}, ` +
      `but the header on line ${header.row.line} has ${width}. ${advice}`,
  );
}
