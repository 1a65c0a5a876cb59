import { openJournal } from '@floatgate/recovery-journal';
import { definePart, type Part } from '../part.js';

export const recoveryJournal: Part[] = [
  definePart({
    name: 'journal',
    package: '@floatgate/recovery-journal',
    summary: 'Rollback journal: saves the old pages, then overwrites them in place',
    provides: 'PageStore',
    needs: 'BlockDevice',
    usesMemory: true,
    factory: { name: 'openJournal' },
    create: (device, { memoryBytes, options }) => openJournal(device, { memoryBytes, ...options }),
  }),
];
