import {
  type DeviceTraits,
  FloatgateError,
  KIB,
  type Relation,
  type RowScan,
  type ScanOptions,
} from '@floatgate/core';
import type { InputRecord, RecordFile } from '@floatgate/records';
import { BatchBuilder } from '@floatgate/rows';
import { type CellForm, cellsReader } from './cells.js';
import { type KeyColumn, keyReader } from './keys.js';
import { RecordCursor, stampOf } from './record-cursor.js';
import { survey } from './survey.js';

export const PAGE_BYTES: number = 4 * KIB;

/** Parsing costs far more than the disk does, and this is its order of magnitude. */
const PARSING = { fixed: 0, perByte: 0.02 };
const TEXT_FILE: DeviceTraits = {
  capacityBytes: Number.POSITIVE_INFINITY,
  sectorBytes: 1,
  atomicWriteBytes: 1,
  pageBytes: PAGE_BYTES,
  queueDepth: 1,
  stripeBytes: PAGE_BYTES,
  costs: { readUs: PARSING, writeUs: PARSING },
};

export interface RecordRelationOptions {
  /** Each adds a column before the file's own, `#0`, `#1` and so on, with the key as it is compared. */
  readonly keys?: readonly KeyColumn[];
  /** Default `text`. */
  readonly form?: CellForm;
  readonly onNote?: (note: string) => void;
  /** Called for each batch that is read. */
  readonly onProgress?: () => void;
}

export interface RecordRelation extends Relation {
  /** Ends every unfinished scan. It does not close the `RecordFile`. */
  close(): void;
}

export const keyColumnName = (part: number): string => `#${part}`;

/**
 * A file's records as rows of text, with an empty cell as a null. A row's id is its number. It
 * writes nothing, and parses the file afresh for each scan. A pipe must be opened as rewindable.
 */
export function openRecordRelation(
  file: RecordFile,
  options: RecordRelationOptions = {},
): RecordRelation {
  const { form = 'text', onNote, onProgress } = options;
  const keys = (options.keys ?? []).map((key) => keyReader(file, key, onNote));
  const stamp = stampOf(file);
  const { names, rows, packedBytes, fileBytes } = survey(file, keys, form);
  const readCells = cellsReader(file, names, form);
  const columns = [...keys.map((_, part) => keyColumnName(part)), ...names].map((name) => ({
    name,
    type: 'text' as const,
  }));
  const open = new Set<RecordCursor>();
  /** Where the last fetch stopped, so that one with later ids need not start again. */
  const fetching = new RecordCursor(file, stamp, open);
  const surveyedBytes = file.bytesRead;

  function scanOf(
    cursor: RecordCursor,
    read: () => InputRecord | undefined,
    rewind: () => void,
    { buffer, columns: wanted = [...columns.keys()] }: ScanOptions,
  ): RowScan {
    const batch = new BatchBuilder(buffer);
    const needsCells = wanted.some((column) => column >= keys.length);
    return {
      rewind,
      next() {
        batch.clear();
        while (!batch.isFull) {
          const record = read();
          if (!record) break;
          const cells = needsCells ? readCells(record) : [];
          for (const column of wanted) {
            const text = column < keys.length ? keys[column](record) : cells[column - keys.length];
            if (text === '') batch.addNull();
            else batch.addText(text);
          }
          batch.endRow(cursor.position - 1);
        }
        onProgress?.();
        return batch.count > 0 ? batch : undefined;
      },
    };
  }

  return {
    columns,
    size: { rows, bytes: packedBytes, pages: Math.ceil(fileBytes / PAGE_BYTES) },
    pageBytes: PAGE_BYTES,
    idsPerPage: 1,
    isSequential: true,
    traits: TEXT_FILE,
    counters: {
      get pagesRead(): number {
        return Math.ceil((file.bytesRead - surveyedBytes) / PAGE_BYTES);
      },
    },
    scan(scanOptions): RowScan {
      const cursor = new RecordCursor(file, stamp, open);
      return scanOf(
        cursor,
        () => cursor.next(),
        () => cursor.rewind(),
        scanOptions,
      );
    },
    fetch(ids, scanOptions): RowScan {
      let index = 0;
      const read = (): InputRecord | undefined => {
        if (index === ids.length) return undefined;
        const record = fetching.seek(ids[index++]);
        if (record) return record;
        throw new FloatgateError(
          'INVALID_ARGUMENT',
          `${file.path} has no record with the id ${ids[index - 1]}.`,
        );
      };
      return scanOf(
        fetching,
        read,
        () => {
          index = 0;
        },
        scanOptions,
      );
    },
    close(): void {
      for (const cursor of [...open]) cursor.rewind();
    },
  };
}
