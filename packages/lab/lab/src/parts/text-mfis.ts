import { KIB } from '@floatgate/core';
import { openMfis } from '@floatgate/text-mfis';
import { definePart, type Part } from '../part.js';

export const textMfis: Part[] = [
  definePart({
    name: 'mfis',
    package: '@floatgate/text-mfis',
    summary: 'Full-text index whose posting lists grow in place',
    provides: 'TextIndex',
    needs: 'PageStore',
    usesMemory: true,
    crashReach: ['logPagesWritten', 'blocksRewritten', 'blocksAppended', 'listsCompacted'],
    create: (pages, { memoryBytes, isTiny, options }) =>
      openMfis(pages, { memoryBytes: isTiny ? 32 * KIB : memoryBytes, ...options }),
  }),
];
