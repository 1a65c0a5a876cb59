import { FloatgateError, MIB, NO_PAGE } from '@floatgate/core';
import { type Mfis, type MfisOptions, openMfis } from '@floatgate/text-mfis';
import { type Access, usePageFile } from '../page-file.js';
import type { Terminal } from '../terminal.js';

/** Opens the index with the options that `forNew` gives, if nothing has been stored in it yet. */
export type OpenIndex = (options?: MfisOptions, forNew?: () => MfisOptions) => Mfis;

const MIN_MEMORY_BYTES = MIB;
const MAX_MEMORY_BYTES = 1024 * MIB;

const KIND = { name: 'text index', madeBy: 'text add' };

export function useTextIndex<Result>(
  path: string,
  access: Access,
  work: (open: OpenIndex) => Result,
  memoryBytes: number = 48 * MIB,
): Result {
  if (memoryBytes < MIN_MEMORY_BYTES || memoryBytes > MAX_MEMORY_BYTES)
    throw new FloatgateError('INVALID_ARGUMENT', '--memory must be from 1MB to 1GB.');
  const pageMemoryBytes = Math.floor(memoryBytes / 3);
  return usePageFile(path, KIND, access, pageMemoryBytes, (pages) =>
    work((options, forNew) =>
      openMfis(pages, {
        ...options,
        ...(pages.root === NO_PAGE && forNew?.()),
        memoryBytes: memoryBytes - pageMemoryBytes,
      }),
    ),
  );
}

export function compactIfMostlyDead(index: Mfis, terminal: Terminal): void {
  const { documents, deadDocuments } = index.stats();
  if (deadDocuments <= documents) return;
  terminal.progress('Compacting', { isMilestone: true });
  index.compact();
}
