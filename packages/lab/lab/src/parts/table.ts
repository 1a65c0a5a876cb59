import type { Column } from '@floatgate/core';
import { openTable } from '@floatgate/table';
import { definePart, type Part } from '../part.js';

/** For a new table whose caller names no columns. */
const ONE_OF_EACH_TYPE: readonly Column[] = [
  { name: 'key', type: 'integer' },
  { name: 'name', type: 'text' },
  { name: 'score', type: 'float' },
  { name: 'data', type: 'bytes' },
];

export const table: Part[] = [
  definePart({
    name: 'table',
    package: '@floatgate/table',
    summary: 'Heap table of typed rows, in the row or the PAX layout',
    provides: 'Table',
    needs: 'PageStore',
    crashReach: ['rowsMoved', 'vacanciesFilled'],
    create: (pages, { options }) =>
      openTable(pages, { columns: pages.root ? undefined : ONE_OF_EACH_TYPE, ...options }),
  }),
];
