import type { ExtentSpace } from '@floatgate/core';
import { HeadFences } from './head-fences.js';
import type { Levels } from './levels.js';
import type { Run } from './run.js';
import { type FenceSink, RunWriter } from './run-writer.js';
import type { Settings } from './settings.js';

/** Runs being written. They belong to no tree until it takes the finished levels. */
export class Draft {
  private readonly writers: RunWriter[] = [];

  constructor(
    private readonly space: ExtentSpace,
    private readonly settings: Settings,
    private readonly takeId: () => number,
  ) {}

  writer(expectedBytes: number, above: FenceSink): RunWriter {
    // A sixteenth more covers the ends of pages, which entries seldom fill exactly.
    const expectedPages = 1 + Math.ceil((1.0625 * expectedBytes) / this.settings.pageBytes);
    const writer = new RunWriter(this.space, this.settings, this.takeId(), expectedPages, above);
    this.writers.push(writer);
    return writer;
  }

  /** Puts runs of fences on top until the head's fences take at most `maxBytes`, or are one. */
  cap(levels: Levels, maxBytes: number): Levels {
    const [top] = levels.runs;
    if (!top || top.pageCount === 1 || top.fenceBytes <= maxBytes) return levels;
    const fences = new HeadFences();
    const writer = this.writer(top.fenceBytes, fences);
    levels.fences.copyTo(writer);
    return this.cap({ fences, runs: [writer.finish() as Run, ...levels.runs] }, maxBytes);
  }

  abandon(): void {
    for (const { extents } of this.writers.splice(0)) {
      for (const extent of extents) this.space.free(extent);
    }
  }
}
