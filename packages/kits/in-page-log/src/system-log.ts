import { ByteReader, ByteWriter, concatBytes, FloatgateError, type Format } from '@floatgate/core';
import { type Chip, KEPT_FREE_BLOCKS } from './chip.js';
import { sealSystemHead } from './heads.js';
import type { Layout } from './layout.js';
import { Outcomes } from './outcomes.js';
import { damaged, SECTOR_HEAD_BYTES, SectorChain } from './sector-chain.js';

const CHECKPOINT = 1;
const START = 2;
const COMMIT = 3;
const NOTE = 4;

/** A sector's first byte says whether it is the first of a force, the last, both or neither. */
const FIRST = 1;
const LAST = 2;

/** One record starts this many transactions, so that starting one seldom costs a write. */
const IDS_PER_START = 1024;
/** What a transaction that logs no notes can need: a start and a commit. */
const SECTORS_PER_TRANSACTION = 2;

/** Starts and outcomes, and the scheme's own notes. Each checkpoint begins it anew in a fresh block. */
export class SystemLog {
  readonly outcomes = new Outcomes();
  readonly counts = { systemSectorWrites: 0, checkpoints: 0 };
  private chain: SectorChain;
  private generation = 0;
  private readonly tail = new ByteWriter();

  constructor(
    private readonly chip: Chip,
    private readonly layout: Layout,
    private readonly format: Format,
  ) {
    this.chain = new SectorChain(chip, layout.sectorBytes);
  }

  get blocks(): readonly number[] {
    return this.chain.blocks;
  }

  /**
   * Reads the log in these blocks, and returns the notes since its checkpoint. Undefined means that
   * the checkpoint never finished, so that an older log counts.
   */
  recover(generation: number, blocks: readonly number[]): Uint8Array[] | undefined {
    const payloads: Uint8Array[] = [];
    for (const block of blocks) {
      this.chain.extend(block, this.layout.sectorBytes);
      this.chain.scan(payloads);
    }
    const forces = wholeForces(payloads);
    if (forces.length === 0) return undefined;
    if (this.chain.isDamaged) throw damaged('The system log');
    this.generation = generation;
    const notes: Uint8Array[] = [];
    for (const reader = new ByteReader(concatBytes(forces)); reader.remaining > 0; ) {
      const kind = reader.uint8();
      if (kind === CHECKPOINT) this.outcomes.read(reader);
      else if (kind === START) this.outcomes.startedBelow = reader.varint();
      else if (kind === COMMIT) this.outcomes.commit(reader.varint());
      else notes.push(reader.sized());
    }
    this.outcomes.nextId = this.outcomes.startedBelow;
    return notes;
  }

  isLongerThan(blockCount: number): boolean {
    const isNearlyFull = this.chain.freeSectors < SECTORS_PER_TRANSACTION;
    return this.blocks.length + (isNearlyFull ? 1 : 0) > blockCount;
  }

  begin(): number {
    const { outcomes } = this;
    if (outcomes.nextId === outcomes.startedBelow) {
      this.tail.uint8(START).varint(outcomes.nextId + IDS_PER_START);
      this.force();
      outcomes.startedBelow += IDS_PER_START;
    }
    return outcomes.begin();
  }

  commit(id: number): void {
    this.tail.uint8(COMMIT).varint(id);
    this.force();
    this.outcomes.commit(id);
  }

  note(bytes: Uint8Array): void {
    this.tail.uint8(NOTE).sized(bytes);
  }

  /** Makes the tail durable, atomically. If it throws, the tail is dropped. */
  force(): void {
    const bytes = this.tail.bytes();
    this.tail.length = 0;
    this.write(this.chain, this.generation, bytes, KEPT_FREE_BLOCKS);
  }

  /** Replaces the log with the outcomes so far. Every note is dropped. */
  checkpoint(): void {
    const chain = new SectorChain(this.chip, this.layout.sectorBytes);
    const generation = ++this.chip.generation;
    const record = new ByteWriter().uint8(CHECKPOINT);
    this.outcomes.write(record);
    try {
      this.write(chain, generation, record.bytes(), 0);
    } catch (error) {
      for (const block of chain.blocks) this.chip.addFree(block, 'stale');
      throw error;
    }
    const old = this.chain;
    this.chain = chain;
    this.generation = generation;
    this.tail.length = 0;
    this.chip.release(old.blocks);
    this.counts.checkpoints++;
  }

  private write(chain: SectorChain, generation: number, bytes: Uint8Array, keptFree: number): void {
    const { frameBytes, pagesPerUnit, sectorBytes } = this.layout;
    const flashPagesPerFrame = frameBytes / this.chip.flash.geometry.pageBytes;
    const roomBytes = sectorBytes - SECTOR_HEAD_BYTES - 1;
    let hasFailed = false;
    for (let start = 0; start < bytes.length; ) {
      if (chain.freeSectors === 0) {
        const head = {
          generation,
          position: chain.blocks.length,
          flashPagesPerFrame,
          pagesPerUnit,
        };
        // A failed sector may be readable, and hold a commit. So this cannot be a plain refusal.
        if (hasFailed && this.chip.freeBlocks === 0) {
          throw new FloatgateError('WORN_OUT', 'No good block is left. Copy the data elsewhere.');
        }
        chain.grow(sealSystemHead(this.format, head), hasFailed ? 0 : keptFree);
      }
      const end = start + roomBytes;
      const flags = (start === 0 ? FIRST : 0) | (end >= bytes.length ? LAST : 0);
      const sector = chain.prepare(concatBytes([Uint8Array.of(flags), bytes.subarray(start, end)]));
      hasFailed = !chain.advance(this.chip.program([sector], 'log'));
      if (hasFailed) continue;
      this.counts.systemSectorWrites++;
      start = end;
    }
  }
}

function wholeForces(payloads: readonly Uint8Array[]): Uint8Array[] {
  const whole: Uint8Array[] = [];
  let parts: Uint8Array[] = [];
  for (const payload of payloads) {
    if (payload[0] & FIRST) parts = [];
    parts.push(payload.subarray(1));
    if (payload[0] & LAST) whole.push(concatBytes(parts));
  }
  return whole;
}
