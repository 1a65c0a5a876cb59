import type { PageId } from '@floatgate/core';

/** Where in the log each version of each page is. */
export class FrameIndex {
  private readonly newest = new Map<PageId, number>();
  /** By position: the frame's page, and the position of that page's previous frame. */
  private readonly ids: PageId[] = [];
  private readonly earlier: (number | undefined)[] = [];

  /** Notes the next frame of the log. */
  add(id: PageId): void {
    this.earlier.push(this.newest.get(id));
    this.newest.set(id, this.ids.length);
    this.ids.push(id);
  }

  /** The page's newest frame among the first `frames`. Undefined means that it is at home. */
  find(id: PageId, frames: number = this.ids.length): number | undefined {
    let position = this.newest.get(id);
    while (position !== undefined && position >= frames) position = this.earlier[position];
    return position;
  }

  /** Keeps only the first `frames`. */
  truncate(frames: number): void {
    while (this.ids.length > frames) {
      const id = this.ids.pop() as PageId;
      const earlier = this.earlier.pop();
      if (earlier === undefined) this.newest.delete(id);
      else this.newest.set(id, earlier);
    }
  }

  /** The pages that have a frame, ascending. */
  pages(): PageId[] {
    return [...this.newest.keys()].sort((left, right) => left - right);
  }
}
