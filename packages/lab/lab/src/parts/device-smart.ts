import { createSmartDevice } from '@floatgate/device-smart';
import { definePart, type Part } from '../part.js';

export const deviceSmart: Part[] = [
  definePart({
    name: 'smart',
    package: '@floatgate/device-smart',
    summary: 'Smart SSD controller over an FTL: a 550 MB/s bus, and queries run on the device',
    provides: 'BlockDevice',
    needs: 'BlockDevice',
    create: (below, { clock, options }) => createSmartDevice(below, { clock, ...options }),
  }),
];
