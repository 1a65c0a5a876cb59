import type { Snapshot } from '@floatgate/store';
import { AbstractSnapshot } from 'abstract-level';

export type ByteSnapshot = Snapshot<Uint8Array, Uint8Array>;

/** Its published type omits the constructor's argument. */
const Base = AbstractSnapshot as new (options: object) => AbstractSnapshot;

export class LevelSnapshot extends Base {
  constructor(
    readonly state: ByteSnapshot,
    options: object,
  ) {
    super(options);
  }

  async _close(): Promise<void> {
    this.state.release();
  }
}
