import type { Box, Point } from '@floatgate/core';

/** A share of a sum's terms that is far above its rounding error, and far below a float32's step. */
export const SLACK: number = 2 ** -40;
/** Keeps boxes of no width comparable by their height, and the reverse. */
const LEAST_EXTENT = 1e-30;

/**
 * The paper's CER (conservatively expanding rectangle), as seen at some moment: each edge moves on
 * at the extreme velocity of what it bounds. Boxes that meet in a method are of the same moment.
 */
export class MovingBox {
  minX = Number.POSITIVE_INFINITY;
  minY = Number.POSITIVE_INFINITY;
  maxX = Number.NEGATIVE_INFINITY;
  maxY = Number.NEGATIVE_INFINITY;
  minVx = Number.POSITIVE_INFINITY;
  minVy = Number.POSITIVE_INFINITY;
  maxVx = Number.NEGATIVE_INFINITY;
  maxVy = Number.NEGATIVE_INFINITY;

  copy(other: MovingBox): this {
    this.minX = other.minX;
    this.minY = other.minY;
    this.maxX = other.maxX;
    this.maxY = other.maxY;
    this.minVx = other.minVx;
    this.minVy = other.minVy;
    this.maxVx = other.maxVx;
    this.maxVy = other.maxVy;
    return this;
  }

  include(other: MovingBox): this {
    if (other.minX < this.minX) this.minX = other.minX;
    if (other.minY < this.minY) this.minY = other.minY;
    if (other.maxX > this.maxX) this.maxX = other.maxX;
    if (other.maxY > this.maxY) this.maxY = other.maxY;
    if (other.minVx < this.minVx) this.minVx = other.minVx;
    if (other.minVy < this.minVy) this.minVy = other.minVy;
    if (other.maxVx > this.maxVx) this.maxVx = other.maxVx;
    if (other.maxVy > this.maxVy) this.maxVy = other.maxVy;
    return this;
  }

  /** Whether the other is inside, and stays so for ever. */
  contains(other: MovingBox): boolean {
    return (
      this.minX <= other.minX &&
      this.minY <= other.minY &&
      this.maxX >= other.maxX &&
      this.maxY >= other.maxY &&
      this.minVx <= other.minVx &&
      this.minVy <= other.minVy &&
      this.maxVx >= other.maxVx &&
      this.maxVy >= other.maxVy
    );
  }

  /** The area integrated over the horizon, and divided by it: the TPR-tree's measure of cost. */
  meanArea(horizon: number): number {
    const width = this.maxX - this.minX + LEAST_EXTENT;
    const height = this.maxY - this.minY + LEAST_EXTENT;
    const widening = (this.maxVx - this.minVx) * horizon;
    const heightening = (this.maxVy - this.minVy) * horizon;
    return (
      width * height + (width * heightening + height * widening) / 2 + (widening * heightening) / 3
    );
  }

  /** Width plus height, likewise. */
  meanMargin(horizon: number): number {
    const growth = (this.maxVx - this.minVx + this.maxVy - this.minVy) * horizon;
    return this.maxX - this.minX + this.maxY - this.minY + growth / 2;
  }

  /** Whether it touches `box` at any moment of the next `duration`. */
  meets(box: Box, duration: number): boolean {
    return OVERLAP.reset()
      .require(this.minX - box.maxX, this.minX + this.minVx * duration - box.maxX)
      .require(box.minX - this.maxX, box.minX - (this.maxX + this.maxVx * duration))
      .require(this.minY - box.maxY, this.minY + this.minVy * duration - box.maxY)
      .require(box.minY - this.maxY, box.minY - (this.maxY + this.maxVy * duration)).exists;
  }

  squaredDistanceTo({ x, y }: Point): number {
    const gapX = Math.max(this.minX - x, x - this.maxX, 0);
    const gapY = Math.max(this.minY - y, y - this.maxY, 0);
    return gapX * gapX + gapY * gapY;
  }
}

/** The part of a period, from 0 to 1, in which some gaps that change linearly are all closed. */
class Overlap {
  private from = 0.5;
  private to = 0.5;

  reset(): this {
    this.from = 0;
    this.to = 1;
    return this;
  }

  require(gapAtStart: number, gapAtEnd: number): this {
    if (gapAtStart > 0 && gapAtEnd > 0) this.to = -1;
    else if (gapAtStart > 0) this.from = Math.max(this.from, gapAtStart / (gapAtStart - gapAtEnd));
    else if (gapAtEnd > 0) this.to = Math.min(this.to, gapAtStart / (gapAtStart - gapAtEnd));
    return this;
  }

  get exists(): boolean {
    return this.from <= this.to;
  }
}

export const OVERLAP: Overlap = new Overlap();
