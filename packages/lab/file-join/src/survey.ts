import { statSync } from 'node:fs';
import { KIB } from '@floatgate/core';
import { inputError, type RecordFile } from '@floatgate/records';
import { type CellForm, forEachMember, isJsonFile } from './cells.js';
import type { FieldReader } from './keys.js';

const SAMPLE_BYTES = 256 * KIB;
/** Every row has a place for each, so JSON that uses data as names would make every row huge. */
const MAX_JSON_NAMES = 2000;

export interface Survey {
  readonly names: readonly string[];
  readonly rows: number;
  readonly packedBytes: number;
  readonly fileBytes: number;
}

/**
 * Finds a file's columns and estimates its size. A sample does for a table. JSON is read to the
 * end, since any record may bring a new name, and so is a pipe, which has no size until then.
 */
export function survey(file: RecordFile, keys: readonly FieldReader[], form: CellForm): Survey {
  const isJson = isJsonFile(file);
  const names = new Set(isJson ? [] : file.columns);
  const startBytes = file.isPipe ? 0 : file.bytesRead;
  let rows = 0;
  let textBytes = 0;
  let sampledBytes = 0;
  let isWhole = true;
  for (const record of file) {
    const readBytes = file.bytesRead - startBytes;
    // The first record of a new chunk shows that those before it have been used up.
    if (!isJson && !file.isPipe && sampledBytes >= SAMPLE_BYTES && readBytes > sampledBytes) {
      isWhole = false;
      break;
    }
    sampledBytes = readBytes;
    rows++;
    for (const key of keys) textBytes += key(record).length;
    if (isJson) {
      forEachMember(record.json, (name, value) => {
        names.add(name);
        textBytes += value.length;
      });
      if (names.size > MAX_JSON_NAMES) {
        throw inputError(
          file.path,
          record.line,
          `the records have used more than ${MAX_JSON_NAMES} different names, which is the limit.`,
        );
      }
    } else {
      for (const cell of record.cells)
        textBytes += Buffer.byteLength(cell) + (form === 'json' ? 2 : 0);
    }
  }
  const fileBytes = file.isPipe ? file.bytesRead : statSync(file.path).size;
  const scale = isWhole ? 1 : fileBytes / sampledBytes;
  const packedBytes = textBytes + rows * (keys.length + names.size);
  return {
    names: [...names],
    rows: Math.round(rows * scale),
    packedBytes: Math.round(packedBytes * scale),
    fileBytes,
  };
}
