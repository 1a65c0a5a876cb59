import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { FloatgateError } from '@floatgate/core';

type CFunction = (...pointersAndNumbers: number[]) => number;

/** The Emscripten module of wa-sqlite. Its C functions, unlike its wrapper's, are synchronous. */
export interface Wasm {
  readonly [cFunction: `_sqlite3_${string}`]: CFunction;
  /** Both views are replaced when memory grows, so neither is kept across a call into C. */
  readonly HEAPU8: Uint8Array;
  readonly HEAP32: Int32Array;
  UTF8ToString(pointer: number): string;
  vfs_register(vfs: object, makeDefault: boolean): number;
}

/** Result codes, from sqlite3.h. */
export const SQLITE = {
  OK: 0,
  IOERR: 10,
  CORRUPT: 11,
  NOTFOUND: 12,
  FULL: 13,
  CANTOPEN: 14,
  NOTADB: 26,
  ROW: 100,
  DONE: 101,
} as const;

export async function loadWasm(): Promise<Wasm> {
  // @ts-expect-error The package declares no types under this path.
  const { default: instantiate } = await import('@journeyapps/wa-sqlite/dist/wa-sqlite.mjs');
  return instantiate({ wasmBinary: readBinary() });
}

/** A bundle has no node_modules, and carries the binary beside its own code. */
function readBinary(): Uint8Array {
  const beside = new URL('wa-sqlite.wasm', import.meta.url);
  if (existsSync(beside)) return readFileSync(beside);
  try {
    const { resolve } = createRequire(import.meta.url);
    return readFileSync(resolve('@journeyapps/wa-sqlite/dist/wa-sqlite.wasm'));
  } catch (cause) {
    throw new FloatgateError(
      'NOT_FOUND',
      `SQLite's binary is missing. Install @journeyapps/wa-sqlite, or copy it to ${beside}.`,
      { cause },
    );
  }
}

/** Copies bytes into SQLite's heap, with a zero after them. The caller frees the result. */
export function allocate(wasm: Wasm, bytes: Uint8Array): number {
  const pointer = wasm._sqlite3_malloc(bytes.length + 1) >>> 0;
  if (pointer === 0) {
    throw new FloatgateError('VALUE_TOO_LARGE', `SQLite has no room for ${bytes.length} bytes.`);
  }
  wasm.HEAPU8.set(bytes, pointer);
  wasm.HEAPU8[pointer + bytes.length] = 0;
  return pointer;
}

export const viewOf = (wasm: Wasm, pointer: number, lengthBytes: number): Uint8Array =>
  wasm.HEAPU8.subarray(pointer >>> 0, (pointer >>> 0) + lengthBytes);

export const readInt32 = (wasm: Wasm, pointer: number): number => wasm.HEAP32[pointer >>> 2];

export function writeInt32(wasm: Wasm, pointer: number, value: number): void {
  wasm.HEAP32[pointer >>> 2] = value;
}

export function writeInt64(wasm: Wasm, pointer: number, value: number): void {
  writeInt32(wasm, pointer, value % 2 ** 32);
  writeInt32(wasm, pointer + 4, Math.floor(value / 2 ** 32));
}
