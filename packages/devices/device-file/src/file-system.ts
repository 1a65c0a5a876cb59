import * as fs from 'node:fs';

/** The calls that the device makes. They mean what they mean in `node:fs`. */
export interface FileSystem {
  openSync(path: string, flags: number): number;
  closeSync(fd: number): void;
  fstatSync(fd: number): { readonly size: number; isFile(): boolean };
  readSync(fd: number, data: Uint8Array, start: number, length: number, position: number): number;
  writeSync(fd: number, data: Uint8Array, start: number, length: number, position: number): number;
  readvSync(fd: number, buffers: readonly Uint8Array[], position: number): number;
  writevSync(fd: number, buffers: readonly Uint8Array[], position: number): number;
  ftruncateSync(fd: number, sizeBytes: number): void;
  fdatasyncSync(fd: number): void;
  fsyncSync(fd: number): void;
}

export function fileSystemWith(replacements: Partial<FileSystem> | undefined): FileSystem {
  return replacements ? { ...fs, ...replacements } : fs;
}
