import { MIB } from '@floatgate/core';
import { openTprTree, type TprOptions, type TprTree } from '@floatgate/spatial-tpr';
import { type Access, usePageFile } from '../page-file.js';

const KIND = { name: 'moving-object index', madeBy: 'track add' };
const PAGE_MEMORY_BYTES = 64 * MIB;

export function useTrackIndex<Result>(
  path: string,
  access: Access,
  options: TprOptions,
  work: (index: TprTree) => Result,
): Result {
  return usePageFile(path, KIND, access, PAGE_MEMORY_BYTES, (pages) =>
    work(openTprTree(pages, { ...options, readOnly: access === 'read' })),
  );
}
