import { join } from 'node:path';
import {
  openFileDevice,
  openTemporaryFileDevice,
} from '../../../../packages/devices/device-file/src/index.js';
import {
  type ExtentSpace,
  fieldContents,
  fieldEnd,
  KIB,
  type Relation,
  type RowBatch,
  readIntegerField,
} from '../../../../packages/kernel/core/src/index.js';
import { BatchBuilder, fileRelation, RowWriter } from '../../../../packages/kits/rows/src/index.js';
import { openVolume } from '../../../../packages/kits/volume/src/index.js';
import { findAlgorithm } from '../../../../packages/lab/file-join/src/algorithms.js';
import type { Engine } from './engines.js';
import { measureOf, type Table, textStart, WORDS } from './tables.js';

/** The size of page that ANLJ's paper uses. */
const PAGE_BYTES = 8 * KIB;

export function floatgate(name: string): Engine {
  return ({ folder }, tables, memoryBytes) => {
    const volume = openVolume(openFileDevice(join(folder, 'tables'), { workers: 0 }), {
      pageBytes: PAGE_BYTES,
    });
    const [parent, child] = tables.map((table) => load(volume, table));
    return () => {
      const temporary = openVolume(openTemporaryFileDevice({ workers: 0 }), {
        pageBytes: PAGE_BYTES,
      }).temporary();
      const on = [['o_orderkey', 'l_orderkey'] as const];
      const run = findAlgorithm(name).run({
        parent,
        child,
        on,
        memoryBytes,
        temporary,
        isParentKeyUnique: true,
      });
      const isText = run.columns.map(({ type }) => type === 'text');
      let checksum = 0;
      for (const batch of run) checksum += checksumOf(batch, isText);
      return checksum;
    };
  };
}

function load(space: ExtentSpace, { rows, fields }: Table): Relation {
  const words = Buffer.from(WORDS);
  const writer = new RowWriter(space, new Uint8Array(256 * KIB));
  const packed = new BatchBuilder(new Uint8Array(KIB));
  for (let row = 0; row < rows; row++) {
    fields.forEach((field, column) => {
      const measure = measureOf(field, row, column);
      const start = textStart(row, column);
      if (field.kind === 'text') packed.addBytes(words, start, start + measure);
      else packed.addInteger(measure);
    });
    packed.endRow();
    writer.add(packed.bytes, 0, packed.ends[0]);
    packed.clear();
  }
  return fileRelation(
    writer.finish(),
    fields.map(({ name, kind }) => ({ name, type: kind === 'text' ? kind : 'integer' })),
  );
}

function checksumOf({ count, bytes, starts }: RowBatch, isText: readonly boolean[]): number {
  let sum = 0;
  for (let row = 0; row < count; row++) {
    let field = starts[row];
    for (let column = 0; column < isText.length; column++) {
      const end = fieldEnd(bytes, field);
      sum += isText[column] ? end - fieldContents(bytes, field) : readIntegerField(bytes, field);
      field = end;
    }
  }
  return sum;
}
