import type { VirtualClock } from '@floatgate/core';
import type { NandSpec } from './spec.js';

const REMEMBERED_TRANSFERS = 128;

/**
 * When a channel is taken. A read of a busy die books its transfer far ahead, and other dies must
 * be able to use the gap before it, so one "busy until" time is not enough.
 */
class Channel {
  /** Disjoint bookings in order of time. */
  private readonly startsUs = new Float64Array(REMEMBERED_TRANSFERS);
  private readonly endsUs = new Float64Array(REMEMBERED_TRANSFERS);
  private count = 0;

  /** Books the first gap that is long enough, and returns when the transfer ends. */
  book(earliestUs: number, durationUs: number): number {
    if (durationUs === 0) return earliestUs;
    if (this.count === REMEMBERED_TRANSFERS) this.closeOldGaps();
    const { startsUs, endsUs } = this;
    let slot = this.count;
    while (slot > 0 && endsUs[slot - 1] > earliestUs) slot--;
    let startUs = earliestUs;
    while (slot < this.count && startsUs[slot] < startUs + durationUs) startUs = endsUs[slot++];
    if (slot > 0 && endsUs[slot - 1] === startUs) {
      endsUs[slot - 1] += durationUs;
      return endsUs[slot - 1];
    }
    for (let later = this.count++; later > slot; later--) {
      startsUs[later] = startsUs[later - 1];
      endsUs[later] = endsUs[later - 1];
    }
    startsUs[slot] = startUs;
    endsUs[slot] = startUs + durationUs;
    return endsUs[slot];
  }

  /** Merges the older half of the bookings into one, which bounds the memory and the search. */
  private closeOldGaps(): void {
    const half = REMEMBERED_TRANSFERS / 2;
    this.startsUs.copyWithin(1, half + 1);
    this.endsUs.copyWithin(0, half);
    this.count = half;
  }
}

class Die {
  freeAtUs = 0;
  /** The latest command, which other planes may join: its batch, page within a block, and planes. */
  batch = -1;
  row = 0;
  planes = 0;
  /** When that command's last transfer into the die ended. */
  loadedAtUs = 0;

  constructor(readonly channel: Channel) {}
}

/**
 * Works out when each operation of a batch ends. A die serves commands in the order given. Requests
 * that follow each other on one die, for the same row of different planes, form one command.
 */
export class Timing {
  private readonly dies: Die[];
  private batch = 0;
  private startUs = 0;

  constructor(
    private readonly spec: NandSpec,
    private readonly clock: VirtualClock,
  ) {
    const channels = Array.from({ length: spec.channels }, () => new Channel());
    this.dies = Array.from(
      { length: spec.channels * spec.diesPerChannel },
      (_, die) => new Die(channels[die % spec.channels]),
    );
  }

  beginBatch(): void {
    this.batch++;
    this.startUs = this.clock.nowUs;
  }

  read(block: number, row: number, bytes: number): void {
    const die = this.dies[block % this.dies.length];
    const sensedAtUs = this.joinsCommand(die, block, row)
      ? die.freeAtUs
      : this.nextStartUs(die) + this.spec.readUs;
    this.finish(die, die.channel.book(sensedAtUs, bytes / this.spec.channelBytesPerUs));
  }

  program(block: number, row: number, bytes: number): void {
    const die = this.dies[block % this.dies.length];
    const readyAtUs = this.joinsCommand(die, block, row) ? die.loadedAtUs : this.nextStartUs(die);
    die.loadedAtUs = die.channel.book(readyAtUs, bytes / this.spec.channelBytesPerUs);
    this.finish(die, die.loadedAtUs + this.spec.programUs);
  }

  erase(block: number): void {
    const die = this.dies[block % this.dies.length];
    if (!this.joinsCommand(die, block, 0))
      this.finish(die, this.nextStartUs(die) + this.spec.eraseUs);
  }

  private joinsCommand(die: Die, block: number, row: number): boolean {
    const plane = 1 << (Math.floor(block / this.dies.length) % this.spec.planesPerDie);
    const joins = die.batch === this.batch && die.row === row && (die.planes & plane) === 0;
    die.batch = this.batch;
    die.row = row;
    die.planes = joins ? die.planes | plane : plane;
    return joins;
  }

  private nextStartUs(die: Die): number {
    return Math.max(this.startUs, die.freeAtUs);
  }

  private finish(die: Die, endUs: number): void {
    die.freeAtUs = endUs;
    if (endUs > this.clock.nowUs) this.clock.nowUs = endUs;
  }
}
