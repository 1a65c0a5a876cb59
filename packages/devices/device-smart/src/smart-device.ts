import {
  type BlockDevice,
  type ByteRange,
  checkTransfers,
  type DeviceTraits,
  FloatgateError,
  IoCounters,
  KIB,
  type LinearCost,
  MIB,
  type Purpose,
  requireInteger,
  roundUp,
  type Transfer,
  type VirtualClock,
} from '@floatgate/core';
import { refuse } from './expression.js';
import { partitionOf } from './partition.js';
import { planQuery } from './plan.js';
import type { Grant, Operation, Reply } from './protocol.js';
import { Resource } from './resource.js';
import { Session } from './session.js';

export interface SmartOptions {
  /** That of the flash below. */
  readonly clock: VirtualClock;
  /** Between the device and the host. The same number as MB/s. Default 550. */
  readonly busBytesPerUs?: number;
  /** Between the flash and the device's memory, for all channels together. Default 1,560. */
  readonly pathBytesPerUs?: number;
  /** Default 2. */
  readonly cores?: number;
  /** Of one core. A step is one field visited, stored or put out, a hash, an operator or an operand. */
  readonly stepsPerUs?: number;
  /** For programs. Default 16 MiB. */
  readonly memoryBytes?: number;
}

export type SmartCounters = {
  readonly sessions: number;
  readonly busBytes: number;
  readonly busUs: number;
  readonly pathBytes: number;
  readonly pathUs: number;
  readonly cpuSteps: number;
  /** Summed over the cores. */
  readonly cpuUs: number;
};

export interface SmartDevice extends BlockDevice {
  readonly counters: SmartCounters;
  /** Part of the device, for one table's page store. Start it at a multiple of the page size. */
  partition(range: ByteRange): BlockDevice;
  /** Where this device or one of its partitions starts. Undefined for any other device. */
  startOf(device: BlockDevice): number | undefined;
  /** OPEN: starts a program, and returns its session's id. `BUSY` if the grant is not free. */
  openSession(operation: Operation, grant?: Grant): number;
  /** GET: waits for a full result buffer, or for the end. An error closes the session. */
  get(session: number): Reply;
  /** CLOSE: gives back the session's threads and memory. */
  closeSession(session: number): void;
}

/** Fitted so that Q6 on PAX pages takes the 8.8 µs a page that the paper's Table 3 implies. */
const STEPS_PER_US = 33;
const MIN_SESSION_BYTES = 64 * KIB;
/** A host's read passes through the device's memory in pieces, so that the stages overlap. */
const PIECE_BYTES = 32 * KIB;

/** A controller on top of an FTL: an ordinary block device, which also runs queries on its pages. */
export function createSmartDevice(below: BlockDevice, options: SmartOptions): SmartDevice {
  return new Controller(below, options);
}

class Controller implements SmartDevice {
  readonly traits: DeviceTraits;
  readonly io = new IoCounters();
  private readonly clock: VirtualClock;
  private readonly bus: Resource;
  private readonly path: Resource;
  private readonly cores: readonly Resource[];
  private readonly memoryBytes: number;
  private readonly sessions = new Map<number, Session>();
  private readonly starts = new WeakMap<BlockDevice, number>([[this, 0]]);
  private sessionsOpened = 0;

  constructor(
    private readonly below: BlockDevice,
    options: SmartOptions,
  ) {
    const { busBytesPerUs = 550, pathBytesPerUs = 1560, stepsPerUs = STEPS_PER_US } = options;
    const { clock, cores = 2, memoryBytes = 16 * MIB } = options;
    for (const [name, rate] of Object.entries({ busBytesPerUs, pathBytesPerUs, stepsPerUs }))
      if (!(rate > 0)) refuse(`${name} must be above 0, but is ${rate}.`);
    this.clock = clock;
    this.bus = new Resource(busBytesPerUs);
    this.path = new Resource(pathBytesPerUs);
    const length = requireInteger('cores', cores, 1, 1024);
    this.cores = Array.from({ length }, () => new Resource(stepsPerUs));
    this.memoryBytes = requireInteger('memoryBytes', memoryBytes, MIN_SESSION_BYTES, 1024 * MIB);
    const { costs } = below.traits;
    const overBus = ({ fixed, perByte }: LinearCost): LinearCost => ({
      fixed,
      perByte: Math.max(perByte, 1 / busBytesPerUs, 1 / pathBytesPerUs),
    });
    this.traits = {
      ...below.traits,
      costs: { ...costs, readUs: overBus(costs.readUs), writeUs: overBus(costs.writeUs) },
    };
  }

  get counters(): SmartCounters {
    const { bus, path, cores } = this;
    return {
      sessions: this.sessionsOpened,
      busBytes: bus.served,
      busUs: bus.busyUs,
      pathBytes: path.served,
      pathUs: path.busyUs,
      cpuSteps: cores.reduce((sum, core) => sum + core.served, 0),
      cpuUs: cores.reduce((sum, core) => sum + core.busyUs, 0),
    };
  }

  read(transfers: readonly Transfer[], purpose: Purpose = 'data'): void {
    const totalBytes = checkTransfers(this.traits, transfers);
    const pieceBytes = roundUp(PIECE_BYTES, this.traits.pageBytes);
    const startUs = this.clock.nowUs;
    let endUs = startUs;
    for (const { offsetBytes, data } of transfers) {
      for (let at = 0; at < data.length; ) {
        const piece = data.subarray(at, at + pieceBytes - ((offsetBytes + at) % pieceBytes));
        endUs = this.bus.serve(this.load(offsetBytes + at, piece, startUs, purpose), piece.length);
        at += piece.length;
      }
    }
    this.clock.nowUs = endUs;
    this.io.countReadBatch(transfers.length, totalBytes, purpose);
  }

  write(transfers: readonly Transfer[], purpose: Purpose = 'data'): void {
    const totalBytes = checkTransfers(this.traits, transfers);
    this.clock.nowUs = this.path.serve(this.bus.serve(this.clock.nowUs, totalBytes), totalBytes);
    this.below.write(transfers, purpose);
    this.io.countWriteBatch(transfers.length, totalBytes, purpose);
  }

  trim(ranges: readonly ByteRange[]): void {
    this.below.trim(ranges);
    this.io.trims += ranges.length;
  }

  flush(): void {
    this.below.flush();
    this.io.flushes++;
  }

  close(): void {
    this.sessions.clear();
  }

  partition(range: ByteRange): BlockDevice {
    const partition = partitionOf(this, range);
    this.starts.set(partition, range.offsetBytes);
    return partition;
  }

  startOf(device: BlockDevice): number | undefined {
    return this.starts.get(device);
  }

  openSession(operation: Operation, grant: Grant = {}): number {
    planQuery(operation);
    const { cores, memoryBytes } = this.reserve(grant);
    // The device works from what crossed the bus, and shares no object with the host.
    const command = JSON.stringify(operation);
    this.clock.nowUs = this.bus.serve(this.clock.nowUs, new TextEncoder().encode(command).length);
    const { sectorBytes } = this.traits;
    const hardware = { sectorBytes, cores, memoryBytes, load: this.load.bind(this) };
    const session = new Session(JSON.parse(command), hardware, this.clock.nowUs);
    this.sessions.set(++this.sessionsOpened, session);
    return this.sessionsOpened;
  }

  get(id: number): Reply {
    const session = this.sessions.get(id);
    if (!session) throw new FloatgateError('CLOSED', `There is no session ${id}. Open another.`);
    try {
      const status = session.poll(this.clock.nowUs);
      const { output } = session.program;
      const resultBytes = output.count > 0 ? output.ends[output.count - 1] : 0;
      this.clock.nowUs = this.bus.serve(Math.max(this.clock.nowUs, session.endUs), resultBytes);
      return { status, rows: output.count > 0 ? output : undefined };
    } catch (error) {
      this.closeSession(id);
      throw error;
    }
  }

  closeSession(id: number): void {
    this.sessions.delete(id);
  }

  private reserve(grant: Grant): { cores: Resource[]; memoryBytes: number } {
    const held = [...this.sessions.values()].map(({ hardware }) => hardware);
    const freeCores = this.cores.filter((core) => !held.some(({ cores }) => cores.includes(core)));
    const freeBytes = held.reduce((rest, { memoryBytes }) => rest - memoryBytes, this.memoryBytes);
    const { threads = Math.max(1, freeCores.length) } = grant;
    const { memoryBytes = Math.max(MIN_SESSION_BYTES, freeBytes) } = grant;
    requireInteger('threads', threads, 1, this.cores.length);
    requireInteger("A session's memoryBytes", memoryBytes, MIN_SESSION_BYTES, this.memoryBytes);
    if (threads <= freeCores.length && memoryBytes <= freeBytes)
      return { cores: freeCores.slice(0, threads), memoryBytes };
    throw new FloatgateError(
      'BUSY',
      `Only ${freeCores.length} threads and ${freeBytes} bytes are free. Close a session, or ask for less.`,
    );
  }

  /** Returns when the bytes are in the device's memory, and leaves the clock as it was. */
  private load(offsetBytes: number, data: Uint8Array, startUs: number, purpose?: Purpose): number {
    const { nowUs } = this.clock;
    this.clock.nowUs = startUs;
    try {
      this.below.read([{ offsetBytes, data }], purpose);
      return this.path.serve(this.clock.nowUs, data.length);
    } finally {
      this.clock.nowUs = nowUs;
    }
  }
}
