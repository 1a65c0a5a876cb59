import { mix32, type Random } from '@floatgate/core';

const POOL_LENGTH = 32_768;
const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789'];

/** Makes values that can be made again from a number, so that no model has to keep them. */
export class Filler {
  private readonly pool: string;

  constructor(random: Random) {
    this.pool = Array.from({ length: POOL_LENGTH }, () => random.pick(LETTERS)).join('');
  }

  /**
   * A row of `length` letters whose first `changingLength` depend on its version. Real updates
   * change a field and not the whole row, which matters to any part that logs differences.
   */
  row(id: number, version: number, length: number, changingLength = length): string {
    const stamp = `${id}.${version}.`;
    const changing = (stamp + this.letters(mix32(id) + version + 1, changingLength)).slice(
      0,
      Math.max(changingLength, stamp.length),
    );
    return changing + this.letters(mix32(id), length).slice(changing.length);
  }

  private letters(choice: number, length: number): string {
    const start = mix32(choice) % (POOL_LENGTH - length);
    return this.pool.slice(start, start + length);
  }
}
