import { openIpl } from '@floatgate/recovery-ipl';
import { definePart, type Part } from '../part.js';

export const recoveryIpl: Part[] = [
  definePart({
    name: 'ipl',
    package: '@floatgate/recovery-ipl',
    summary: "In-page logging: each page's deltas go to its own erase unit, with no FTL",
    provides: 'PageStore',
    needs: 'Flash',
    usesMemory: true,
    crashReach: ['merges', 'checkpoints'],
    // The layout follows the chip's blocks, so a tiny chip is all that a tiny stack needs.
    create: (flash, { memoryBytes, options }) => openIpl(flash, { memoryBytes, ...options }),
  }),
];
