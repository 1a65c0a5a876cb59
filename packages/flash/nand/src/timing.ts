import type { VirtualClock } from '@floatgate/core';
import { Bookings } from './bookings.js';
import type { NandSpec } from './spec.js';

class Die {
  readonly busy = new Bookings();
  /** When the last program or erase ends. Those keep their order, and reads fit in anywhere. */
  changedAtUs = 0;
  /** The latest command, which other planes may join: its batch, page within a block, and planes. */
  batch = -1;
  row = 0;
  planes = 0;
  /** When that command starts and ends, and when its last transfer into the die ends. */
  startUs = 0;
  endUs = 0;
  loadedAtUs = 0;

  constructor(readonly channel: Bookings) {}
}

/**
 * Works out when each operation of a batch ends. A command takes its die's first free stretch that
 * is long enough. Requests that follow each other on one die, for the same row of different planes,
 * form one command.
 */
export class Timing {
  private readonly dies: Die[];
  private batch = 0;
  private startUs = 0;

  constructor(
    private readonly spec: NandSpec,
    private readonly clock: VirtualClock,
  ) {
    const channels = Array.from({ length: spec.channels }, () => new Bookings());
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
    const { readUs, channelBytesPerUs } = this.spec;
    const die = this.dies[block % this.dies.length];
    const transferUs = bytes / channelBytesPerUs;
    let sensedAtUs = die.endUs;
    if (!this.joinsCommand(die, block, row)) {
      die.startUs = die.busy.firstGap(this.startUs, readUs + transferUs);
      sensedAtUs = die.startUs + readUs;
    }
    this.finish(die, die.channel.book(sensedAtUs, transferUs));
  }

  program(block: number, row: number, bytes: number): void {
    const { programUs, channelBytesPerUs } = this.spec;
    const die = this.dies[block % this.dies.length];
    const transferUs = bytes / channelBytesPerUs;
    const readyAtUs = this.joinsCommand(die, block, row)
      ? die.loadedAtUs
      : this.startChange(die, transferUs + programUs);
    die.loadedAtUs = die.channel.book(readyAtUs, transferUs);
    die.changedAtUs = die.loadedAtUs + programUs;
    this.finish(die, die.changedAtUs);
  }

  erase(block: number): void {
    const die = this.dies[block % this.dies.length];
    if (this.joinsCommand(die, block, 0)) return;
    die.changedAtUs = this.startChange(die, this.spec.eraseUs) + this.spec.eraseUs;
    this.finish(die, die.changedAtUs);
  }

  private joinsCommand(die: Die, block: number, row: number): boolean {
    const plane = 1 << (Math.floor(block / this.dies.length) % this.spec.planesPerDie);
    const joins = die.batch === this.batch && die.row === row && (die.planes & plane) === 0;
    die.batch = this.batch;
    die.row = row;
    die.planes = joins ? die.planes | plane : plane;
    return joins;
  }

  private startChange(die: Die, durationUs: number): number {
    die.startUs = die.busy.firstGap(Math.max(this.startUs, die.changedAtUs), durationUs);
    return die.startUs;
  }

  private finish(die: Die, endUs: number): void {
    die.endUs = endUs;
    die.busy.occupy(die.startUs, endUs);
    if (endUs > this.clock.nowUs) this.clock.nowUs = endUs;
  }
}
