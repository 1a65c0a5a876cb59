import { isFloatgateError } from '@floatgate/core';
import { matchName } from './columns.js';
import { inputError } from './errors.js';
import { quoteInexactNumbers } from './json-numbers.js';
import { JsonSplitter, type ObjectText } from './json-splitter.js';
import type { InputRecord, JsonObject, Layout, Reading } from './record.js';
import { countLineFeeds } from './text.js';

class JsonRecord implements InputRecord {
  readonly line: number;
  readonly fields: JsonObject;
  private knownCells: readonly string[] | undefined;

  constructor(
    private readonly source: ObjectText,
    private readonly columns: readonly string[],
    private readonly path: string,
  ) {
    this.line = source.line;
    this.fields = parseObject(source, path);
  }

  get cells(): readonly string[] {
    this.knownCells ??= this.columns.map((column) => this.text(column) ?? '');
    return this.knownCells;
  }

  get json(): string {
    return withoutLayout(this.source.text);
  }

  text(column: string): string | undefined {
    const { fields } = this;
    const name = Object.hasOwn(fields, column) ? column : this.respell(column);
    const value = name === undefined ? null : fields[name];
    if (value === null) return undefined;
    return typeof value === 'string' ? value : JSON.stringify(value);
  }

  /** Each record spells its own names, so one may differ from the rest in case or spaces. */
  private respell(column: string): string | undefined {
    return matchName(Object.keys(this.fields), column, `${this.path}, line ${this.line},`);
  }
}

function parseObject({ line, text }: ObjectText, path: string): JsonObject {
  try {
    const fields: JsonObject = JSON.parse(text);
    const exact = quoteInexactNumbers(text);
    return exact === text ? fields : JSON.parse(exact);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = Number(/ at position (\d+)/.exec(message)?.[1] ?? 0);
    const cause = message.replace(/(?: in JSON)? at position .*|, (?:\.\.\.)?".*/s, '');
    throw inputError(
      path,
      line + countLineFeeds(text.slice(0, position)),
      `this is not valid JSON: ${cause}.`,
    );
  }
}

/** Drops the white space outside strings. */
function withoutLayout(json: string): string {
  if (!/[\n\t]| [:,"{}[\]]|[:,"{}[\]] /.test(json)) return json;
  let isInString = false;
  return json.replace(/\\.|"|[ \n\t]+/g, (token) => {
    if (token === '"') isInString = !isInString;
    return isInString || token === '"' ? token : '';
  });
}

/** The columns are the names that the records in `sample` use. */
export function jsonLayout(sample: string, reading: Reading): Layout {
  const names = new Set<string>();
  try {
    for (const object of new JsonSplitter(reading).split(sample)) {
      for (const name of Object.keys(parseObject(object, reading.path))) names.add(name);
    }
  } catch (error) {
    // A later fault is met again in its turn, after the records that come before it.
    if (names.size === 0 || !isFloatgateError(error)) throw error;
  }
  const columns = [...names];
  return {
    format: sample.trimStart().startsWith('[') ? 'json' : 'jsonl',
    columns,
    *records(pieces): Generator<InputRecord, void> {
      const splitter = new JsonSplitter(reading);
      for (const piece of pieces) {
        for (const object of splitter.split(piece))
          yield new JsonRecord(object, columns, reading.path);
      }
      splitter.end();
    },
  };
}

/** Tells, piece by piece, when a first whole record has been seen. */
export function watchForRecord(reading: Reading): (piece: string) => boolean {
  const splitter = new JsonSplitter(reading);
  return (piece) => !splitter.split(piece).next().done;
}
