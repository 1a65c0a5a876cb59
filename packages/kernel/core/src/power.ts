import { FloatgateError, requireInteger } from './errors.js';

/** The supply of a simulated medium. Media that share one lose power together. */
export class PowerSwitch {
  /** Writes, programs, erases and flushes attempted so far. */
  operations = 0;
  private cutAtOperation = Number.POSITIVE_INFINITY;

  get isOff(): boolean {
    return this.operations >= this.cutAtOperation;
  }

  /** Makes the power fail during the `count`th operation from now. */
  cutAfter(count: number): void {
    this.requireOn();
    this.cutAtOperation = this.operations + requireInteger('The operation count', count, 1);
  }

  /**
   * For devices: counts one operation, and tells whether the power fails during it. If so, the
   * device leaves the operation half done and then calls {@link requireOn} to throw.
   */
  failsDuringOperation(): boolean {
    this.requireOn();
    this.operations++;
    return this.isOff;
  }

  requireOn(): void {
    if (this.isOff) {
      throw new FloatgateError('POWER_CUT', 'The power is off. Take an image, and reopen from it.');
    }
  }
}

/** A bottom device that can lose power, and whose bytes can be carried to a new instance. */
export interface SimulatedMedium {
  readonly power: PowerSwitch;
  /** What would be found after losing power at this moment. It changes nothing. */
  image(): Uint8Array;
}

/** The options that every simulated medium takes. */
export interface MediumOptions {
  /** Start from this {@link SimulatedMedium.image} instead of blank. It fixes the geometry. */
  readonly image?: Uint8Array;
  /** Decides what a cut leaves behind, and any other chance event. Default 1. */
  readonly seed?: number;
  /** Default: a switch of its own. */
  readonly power?: PowerSwitch;
}
