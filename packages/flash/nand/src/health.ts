import { type ByteReader, type ByteWriter, FloatgateError, mix32, Random } from '@floatgate/core';
import type { NandSpec } from './spec.js';

const GOOD = 0;
/** Every program and erase fails, but nobody has marked the block yet. */
const FAILING = 1;
const MARKED_BAD = 2;
/** How far past its rated endurance a block may last. */
const ENDURANCE_MARGIN = 0.2;

/** How worn each block is, and whether it still works. */
export class Health {
  readonly eraseCounts: Uint32Array;
  private readonly states: Uint8Array;
  /** Decides each block's life. It is saved, so that reloading does not draw new lives. */
  private chipSeed = 0;

  constructor(
    private readonly spec: NandSpec,
    blockCount: number,
    private readonly random: Random,
  ) {
    this.eraseCounts = new Uint32Array(blockCount);
    this.states = new Uint8Array(blockCount);
  }

  manufacture(): void {
    this.chipSeed = this.random.uint32();
    if (this.spec.factoryBadShare === 0) return;
    const random = new Random(this.chipSeed);
    for (let block = 1; block < this.states.length; block++) {
      if (random.chance(this.spec.factoryBadShare)) this.markBad(block);
    }
  }

  isBad(block: number): boolean {
    return this.states[block] === MARKED_BAD;
  }

  markBad(block: number): void {
    this.states[block] = MARKED_BAD;
  }

  requireUsable(block: number): void {
    if (!this.isBad(block)) return;
    throw new FloatgateError('FLASH_MISUSE', `Block ${block} is marked bad. Ask isBad before use.`);
  }

  survivesProgram(block: number): boolean {
    const { failureChance } = this.spec;
    if (failureChance > 0 && this.random.chance(failureChance)) this.states[block] = FAILING;
    return this.states[block] === GOOD;
  }

  survivesErase(block: number): boolean {
    const luck = mix32(this.chipSeed + block) / 2 ** 32;
    const life = this.spec.enduranceCycles * (1 + ENDURANCE_MARGIN * luck);
    if (++this.eraseCounts[block] > life) this.states[block] = FAILING;
    return this.survivesProgram(block);
  }

  /** Lists only the blocks that are no longer new. */
  save(writer: ByteWriter): void {
    const { states, eraseCounts } = this;
    writer.uint32(this.chipSeed);
    for (let block = 0; block < states.length; block++) {
      if (states[block] === GOOD && eraseCounts[block] === 0) continue;
      writer
        .varint(block + 1)
        .varint(eraseCounts[block])
        .uint8(states[block]);
    }
    writer.varint(0);
  }

  load(reader: ByteReader): void {
    this.chipSeed = reader.uint32();
    for (let block = reader.varint() - 1; block >= 0; block = reader.varint() - 1) {
      this.eraseCounts[block] = reader.varint();
      this.states[block] = reader.uint8();
    }
  }
}
