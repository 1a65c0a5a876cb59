import { sensorLog } from './sensor-log.js';
import { tpcc } from './tpcc.js';
import type { Workload, WorkloadSize } from './workload.js';
import { ycsb } from './ycsb.js';

export const builtInWorkloads: ReadonlyMap<string, (size?: WorkloadSize) => Workload> = new Map([
  ...(['a', 'b', 'c', 'd', 'e', 'f'] as const).map(
    (mix) => [`ycsb-${mix}`, (size?: WorkloadSize): Workload => ycsb(mix, size)] as const,
  ),
  ['sensor-log', sensorLog],
  ['tpcc', tpcc],
]);
