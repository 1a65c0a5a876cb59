import type { InputRecord, RecordFile } from '@floatgate/records';

/** A cell as its plain text, or as the JSON text of its value. */
export type CellForm = 'text' | 'json';

/** The cells of a record, in the order of `names`. One that it lacks is empty. */
export type CellsReader = (record: InputRecord) => readonly string[];

export const isJsonFile = ({ format }: RecordFile): boolean =>
  format === 'json' || format === 'jsonl';

export function cellsReader(
  file: RecordFile,
  names: readonly string[],
  form: CellForm,
): CellsReader {
  if (!isJsonFile(file)) {
    return form === 'text'
      ? ({ cells }) => cells
      : ({ cells }) => cells.map((cell) => JSON.stringify(cell));
  }
  const positions = new Map(names.map((name, at) => [name, at]));
  return ({ json }) => {
    const cells = new Array<string>(names.length).fill('');
    forEachMember(json, (name, value) => {
      const at = positions.get(name);
      if (at !== undefined) cells[at] = form === 'json' ? value : plainText(value);
    });
    return cells;
  };
}

/** Splits a valid JSON object. Values keep their spelling, so that `1.50` does not become `1.5`. */
export function forEachMember(json: string, visit: (name: string, value: string) => void): void {
  let depth = 0;
  let start = json.indexOf('{') + 1;
  let colon = -1;
  for (let at = start; depth >= 0 && at < json.length; at++) {
    const character = json[at];
    if (character === '"') {
      for (at++; json[at] !== '"'; at++) if (json[at] === '\\') at++;
    } else if (character === '{' || character === '[') {
      depth++;
    } else if (character === '}' || character === ']') {
      depth--;
    } else if (character === ':' && depth === 0) {
      colon = at;
    }
    if (colon > start && (depth < 0 || (depth === 0 && character === ','))) {
      visit(plainText(json.slice(start, colon).trim()), json.slice(colon + 1, at).trim());
      start = at + 1;
    }
  }
}

function plainText(value: string): string {
  if (value[0] !== '"') return value === 'null' ? '' : value;
  return value.includes('\\') ? JSON.parse(value) : value.slice(1, -1);
}
