import { openFileDevice, openTemporaryFileDevice } from '@floatgate/device-file';
import { definePart, type Part } from '../part.js';

export const deviceFile: Part[] = [
  definePart({
    name: 'file',
    package: '@floatgate/device-file',
    summary: 'A real file with real syncs; a temporary one unless a path is given',
    provides: 'BlockDevice',
    needs: null,
    create: (_, { path, capacityBytes, options }) =>
      path === undefined
        ? openTemporaryFileDevice({ capacityBytes, ...options })
        : openFileDevice(path, { capacityBytes, ...options }),
  }),
];
