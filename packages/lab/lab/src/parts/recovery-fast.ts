import { openFast } from '@floatgate/recovery-fast';
import { definePart, type Part } from '../part.js';

function schemePart(scheme: 'fast' | 'fash', summary: string, crashReach: string[]): Part {
  return definePart({
    name: scheme,
    package: '@floatgate/recovery-fast',
    summary,
    provides: 'NodeStore',
    needs: 'PersistentMemory',
    crashReach,
    create: (memory, { acceptUnsafeDevice, options }) =>
      openFast(memory, { scheme, acceptUnsafeDevice, ...options }),
  });
}

export const recoveryFast: Part[] = [
  schemePart('fast', "Edits pages in persistent memory; one store of a leaf's header commits", [
    'inPlaceCommits',
    'splits',
    'defragmentations',
  ]),
  schemePart('fash', 'Edits pages in persistent memory, and logs only their slot headers', [
    'splits',
    'defragmentations',
  ]),
];
