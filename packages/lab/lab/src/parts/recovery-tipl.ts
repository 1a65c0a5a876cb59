import { type CommitProtocolName, openTipl } from '@floatgate/recovery-tipl';
import { definePart, type Part } from '../part.js';

function tiplPart(name: string, commitProtocol: CommitProtocolName, summary: string): Part {
  return definePart({
    name,
    package: '@floatgate/recovery-tipl',
    summary,
    provides: 'PageStore',
    needs: 'Flash',
    usesMemory: true,
    crashReach: ['merges', 'checkpoints'],
    create: (flash, { memoryBytes, options }) =>
      openTipl(flash, { memoryBytes, commitProtocol, ...options }),
  });
}

export const recoveryTipl: Part[] = [
  tiplPart('tipl', 'three-phase', 'Transactional in-page logging: snapshots, three-phase commit'),
  tiplPart('tipl-redundant', 'redundant', 'Transactional in-page logging that forces one log only'),
];
