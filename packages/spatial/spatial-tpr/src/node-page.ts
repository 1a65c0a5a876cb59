import { type Box, FloatgateError, type PageId } from '@floatgate/core';
import { MovingBox, SLACK } from './moving-box.js';
import { FIRST_ENTRY, Page } from './page.js';

// An edge is its position and then its velocity.
const MIN_X_AT = 0;
const MAX_X_AT = 8;
const MIN_Y_AT = 16;
const MAX_Y_AT = 24;
const VELOCITY_AT = 4;
const TIME_AT = 32;
const CHILD_AT = 40;
export const NODE_ENTRY_BYTES = 44;

const candidate = new MovingBox();

/** Without a branch, which the processor could not predict. */
const aboveZero = (value: number): number => (value + Math.abs(value)) / 2;

/** The greatest float32 that is not above `value`, or one a step lower. */
function roundDown(value: number): number {
  const nearest = Math.fround(value);
  return nearest <= value ? nearest : nearest - Math.abs(nearest) * 2 ** -23 - 2 ** -149;
}

/** A page of children, each with a rectangle that holds every object beneath it. */
export class NodePage extends Page {
  static withRoomFor(entries: number): NodePage {
    return new NodePage(new Uint8Array(FIRST_ENTRY + entries * NODE_ENTRY_BYTES));
  }

  entryBytes(): number {
    return NODE_ENTRY_BYTES;
  }

  childOf(entry: number): PageId {
    return this.view.getUint32(entry + CHILD_AT, true);
  }

  /** When the rectangle was made. It says nothing about earlier times. */
  timeOf(entry: number): number {
    return this.view.getFloat64(entry + TIME_AT, true);
  }

  entryOf(child: PageId): number {
    const { end } = this;
    for (let entry = FIRST_ENTRY; entry < end; entry += NODE_ENTRY_BYTES) {
      if (this.childOf(entry) === child) return entry;
    }
    throw new FloatgateError('CORRUPT', `Page ${child} is not in its parent. Restore a copy.`);
  }

  /** With a `slack` of 0 the box is no safe bound, but what it contains is safely bounded. */
  load(entry: number, time: number, box: MovingBox, slack: number = SLACK): MovingBox {
    const { view } = this;
    const elapsed = time - this.timeOf(entry);
    box.minX = this.edge(entry + MIN_X_AT, elapsed, -slack);
    box.maxX = this.edge(entry + MAX_X_AT, elapsed, slack);
    box.minY = this.edge(entry + MIN_Y_AT, elapsed, -slack);
    box.maxY = this.edge(entry + MAX_Y_AT, elapsed, slack);
    box.minVx = view.getFloat32(entry + MIN_X_AT + VELOCITY_AT, true);
    box.maxVx = view.getFloat32(entry + MAX_X_AT + VELOCITY_AT, true);
    box.minVy = view.getFloat32(entry + MIN_Y_AT + VELOCITY_AT, true);
    box.maxVy = view.getFloat32(entry + MAX_Y_AT + VELOCITY_AT, true);
    return box;
  }

  /**
   * A cheap floor under how much `box` would add to the entry's mean area: what it adds at
   * `time`, since edges only ever move apart. It spares most entries the full sum.
   */
  leastGrowth(entry: number, time: number, box: MovingBox): number {
    const { view } = this;
    const elapsed = time - view.getFloat64(entry + TIME_AT, true);
    const minX = this.plainEdge(entry + MIN_X_AT, elapsed);
    const maxX = this.plainEdge(entry + MAX_X_AT, elapsed);
    const minY = this.plainEdge(entry + MIN_Y_AT, elapsed);
    const maxY = this.plainEdge(entry + MAX_Y_AT, elapsed);
    const gapX = aboveZero(minX - box.minX) + aboveZero(box.maxX - maxX);
    const gapY = aboveZero(minY - box.minY) + aboveZero(box.maxY - maxY);
    return gapX * (maxY - minY + gapY) + gapY * (maxX - minX);
  }

  covers(entry: number, time: number, box: MovingBox): boolean {
    return this.load(entry, time, candidate, 0).contains(box);
  }

  meets(entry: number, box: Box, time: number, until: number): boolean {
    return this.load(entry, time, candidate).meets(box, until - time);
  }

  nextMeeting(start: number, box: Box, time: number, until: number): number {
    const { end } = this;
    for (let entry = start; entry < end; entry += NODE_ENTRY_BYTES) {
      if (time < until) {
        if (this.meets(entry, box, time, until)) return entry;
        continue;
      }
      const elapsed = time - this.timeOf(entry);
      if (
        this.edge(entry + MIN_X_AT, elapsed, -SLACK) <= box.maxX &&
        this.edge(entry + MAX_X_AT, elapsed, SLACK) >= box.minX &&
        this.edge(entry + MIN_Y_AT, elapsed, -SLACK) <= box.maxY &&
        this.edge(entry + MAX_Y_AT, elapsed, SLACK) >= box.minY
      ) {
        return entry;
      }
    }
    return end;
  }

  /** Rounds every edge outward. */
  store(entry: number, time: number, box: MovingBox): void {
    this.storeEdge(entry + MIN_X_AT, roundDown(box.minX), roundDown(box.minVx));
    this.storeEdge(entry + MIN_Y_AT, roundDown(box.minY), roundDown(box.minVy));
    this.storeEdge(entry + MAX_X_AT, -roundDown(-box.maxX), -roundDown(-box.maxVx));
    this.storeEdge(entry + MAX_Y_AT, -roundDown(-box.maxY), -roundDown(-box.maxVy));
    this.view.setFloat64(entry + TIME_AT, time, true);
  }

  /** Takes another entry's rectangle, and keeps its own child. */
  copyRectangle(entry: number, source: NodePage, sourceEntry: number): void {
    for (let at = 0; at < CHILD_AT; at += 4) {
      this.view.setUint32(entry + at, source.view.getUint32(sourceEntry + at, true), true);
    }
  }

  add(child: PageId, time: number, box: MovingBox): number {
    const entry = this.claim(NODE_ENTRY_BYTES);
    this.store(entry, time, box);
    this.view.setUint32(entry + CHILD_AT, child, true);
    return entry;
  }

  private edge(at: number, elapsed: number, slack: number): number {
    const start = this.view.getFloat32(at, true);
    const travelled = this.view.getFloat32(at + VELOCITY_AT, true) * elapsed;
    return start + travelled + slack * (Math.abs(start) + Math.abs(travelled));
  }

  private plainEdge(at: number, elapsed: number): number {
    return this.view.getFloat32(at, true) + this.view.getFloat32(at + VELOCITY_AT, true) * elapsed;
  }

  private storeEdge(at: number, position: number, velocity: number): void {
    this.view.setFloat32(at, position, true);
    this.view.setFloat32(at + VELOCITY_AT, velocity, true);
  }
}
