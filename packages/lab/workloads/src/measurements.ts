import type { BytesByPurpose, Counters, LatencySummary } from '@floatgate/core';
import type { Costs } from '@floatgate/lab';

/** The fields of NAND, and those of time and energy, are absent where the device has none. */
export interface DeviceMeasurements {
  readonly hostBytesRead: number;
  /** What the software wrote to its device: to the FTL if there is one. */
  readonly hostBytesWritten: number;
  readonly hostBytesWrittenFor: BytesByPurpose;
  readonly syncs: number;
  /** What was programmed into the chip, garbage collection included. */
  readonly nandBytesWritten?: number;
  /** NAND bytes over host bytes. Absent if the host wrote nothing. */
  readonly writeAmplification?: number;
  readonly erases?: number;
  readonly simulatedUs?: number;
  readonly energyUj?: number;
}

/** What a workload's operations cost. Its load and the last read-back are left out. */
export interface Measurements extends DeviceMeasurements {
  readonly stack: string;
  /** Live at the end, and all read back. */
  readonly records: number;
  readonly operations: number;
  /** Real time spent in the operations. On a simulated device it includes the simulator's. */
  readonly wallUs: number;
  /** Of one batch, in simulated time if the device keeps any. Null if there were no operations. */
  readonly latencyUs: LatencySummary | null;
  /** How far the parts' own counters advanced, each named `part.counter`. */
  readonly counters: Counters;
  /** What a reader of these figures should know about the stack. */
  readonly notes: readonly string[];
}

export function measureDevice({ host, nand, simulatedUs, energyUj }: Costs): DeviceMeasurements {
  return {
    hostBytesRead: host.bytesRead,
    hostBytesWritten: host.bytesWritten,
    hostBytesWrittenFor: host.bytesWrittenFor,
    syncs: host.flushes,
    nandBytesWritten: nand?.bytesWritten,
    writeAmplification:
      nand && host.bytesWritten > 0 ? nand.bytesWritten / host.bytesWritten : undefined,
    erases: nand?.erases,
    simulatedUs,
    energyUj,
  };
}
