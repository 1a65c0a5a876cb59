import type { ByteReader, ByteWriter } from '@floatgate/core';
import { HeadFences } from './head-fences.js';
import { type Run, readRun, writeRun } from './run.js';

/** Runs from the smallest down, and the fences into the first. It never changes. */
export interface Levels {
  readonly fences: HeadFences;
  readonly runs: readonly Run[];
}

export const NO_LEVELS: Levels = { fences: new HeadFences(), runs: [] };

export function writeLevels(writer: ByteWriter, { fences, runs }: Levels): void {
  writer.sized(fences.bytes).varint(runs.length);
  for (const run of runs) writeRun(writer, run);
}

export function readLevels(reader: ByteReader): Levels {
  return {
    fences: HeadFences.decode(reader.sized()),
    runs: Array.from({ length: reader.varint() }, () => readRun(reader)),
  };
}
