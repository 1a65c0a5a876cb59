import type { Box, MovingObject, Point } from '@floatgate/core';
import { type MovingBox, OVERLAP, SLACK } from './moving-box.js';
import { FIRST_ENTRY, Page } from './page.js';

const TIME_AT = 0;
const X_AT = 8;
const Y_AT = 16;
const VX_AT = 24;
const VY_AT = 32;
const ID_LENGTH_AT = 40;
export const ID_AT = 41;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** A page of reports, kept exactly as they were given. */
export class DataPage extends Page {
  entryBytes(entry: number): number {
    return ID_AT + this.bytes[entry + ID_LENGTH_AT];
  }

  load(entry: number, time: number, box: MovingBox): MovingBox {
    const { view } = this;
    const elapsed = time - view.getFloat64(entry + TIME_AT, true);
    const x = view.getFloat64(entry + X_AT, true);
    const y = view.getFloat64(entry + Y_AT, true);
    const vx = view.getFloat64(entry + VX_AT, true);
    const vy = view.getFloat64(entry + VY_AT, true);
    const slackX = SLACK * (Math.abs(x) + Math.abs(vx * elapsed));
    const slackY = SLACK * (Math.abs(y) + Math.abs(vy * elapsed));
    box.minX = x + vx * elapsed - slackX;
    box.maxX = x + vx * elapsed + slackX;
    box.minY = y + vy * elapsed - slackY;
    box.maxY = y + vy * elapsed + slackY;
    box.minVx = vx - SLACK * Math.abs(vx);
    box.maxVx = vx + SLACK * Math.abs(vx);
    box.minVy = vy - SLACK * Math.abs(vy);
    box.maxVy = vy + SLACK * Math.abs(vy);
    return box;
  }

  nextMeeting(start: number, box: Box, time: number, until: number): number {
    const { end } = this;
    const { minX, minY, maxX, maxY } = box;
    for (let entry = start; entry < end; entry += this.entryBytes(entry)) {
      const firstX = this.xAt(entry, time);
      const lastX = this.xAt(entry, until);
      if ((firstX < minX && lastX < minX) || (firstX > maxX && lastX > maxX)) continue;
      const firstY = this.yAt(entry, time);
      const lastY = this.yAt(entry, until);
      OVERLAP.reset()
        .require(firstX - maxX, lastX - maxX)
        .require(minX - firstX, minX - lastX)
        .require(firstY - maxY, lastY - maxY)
        .require(minY - firstY, minY - lastY);
      if (OVERLAP.exists) return entry;
    }
    return end;
  }

  squaredDistance(entry: number, point: Point, time: number): number {
    const gapX = this.xAt(entry, time) - point.x;
    const gapY = this.yAt(entry, time) - point.y;
    return gapX * gapX + gapY * gapY;
  }

  /** The entry whose id is `key` in UTF-8, if there is one. */
  find(key: Uint8Array): number | undefined {
    const { bytes, end } = this;
    for (let entry = FIRST_ENTRY; entry < end; entry += this.entryBytes(entry)) {
      if (bytes[entry + ID_LENGTH_AT] !== key.length) continue;
      // Ids tend to differ at their ends.
      let index = key.length - 1;
      while (index >= 0 && bytes[entry + ID_AT + index] === key[index]) index--;
      if (index < 0) return entry;
    }
    return undefined;
  }

  timeOf(entry: number): number {
    return this.view.getFloat64(entry + TIME_AT, true);
  }

  idOf(entry: number): string {
    const { bytes } = this;
    const end = entry + this.entryBytes(entry);
    let id = '';
    for (let at = entry + ID_AT; at < end; at++) {
      if (bytes[at] >= 0x80) return decoder.decode(bytes.subarray(entry + ID_AT, end));
      id += String.fromCharCode(bytes[at]);
    }
    return id;
  }

  objectOf(entry: number): MovingObject {
    const { view } = this;
    return {
      id: this.idOf(entry),
      time: this.timeOf(entry),
      x: view.getFloat64(entry + X_AT, true),
      y: view.getFloat64(entry + Y_AT, true),
      vx: view.getFloat64(entry + VX_AT, true),
      vy: view.getFloat64(entry + VY_AT, true),
    };
  }

  add(object: MovingObject, key: Uint8Array): number {
    const { view } = this;
    const entry = this.claim(ID_AT + key.length);
    view.setFloat64(entry + TIME_AT, object.time, true);
    view.setFloat64(entry + X_AT, object.x, true);
    view.setFloat64(entry + Y_AT, object.y, true);
    view.setFloat64(entry + VX_AT, object.vx, true);
    view.setFloat64(entry + VY_AT, object.vy, true);
    this.bytes[entry + ID_LENGTH_AT] = key.length;
    this.bytes.set(key, entry + ID_AT);
    return entry;
  }

  private xAt(entry: number, time: number): number {
    const travelled = this.view.getFloat64(entry + VX_AT, true) * (time - this.timeOf(entry));
    return this.view.getFloat64(entry + X_AT, true) + travelled;
  }

  private yAt(entry: number, time: number): number {
    const travelled = this.view.getFloat64(entry + VY_AT, true) * (time - this.timeOf(entry));
    return this.view.getFloat64(entry + Y_AT, true) + travelled;
  }
}
