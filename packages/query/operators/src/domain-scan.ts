import type { RowBatch, RowScan } from '@floatgate/core';
import { type Arena, chunkBytes, paraScan } from '@floatgate/rows';
import type { OperatorQuery } from './run.js';

/** The most of the budget that the domains' buffers take. */
const SCAN_SHARE = 1 / 4;

/** A ParaScan that says which domain's buffer each batch came through. */
export class DomainScan {
  readonly domains: number;
  readonly buffer: Uint8Array;
  private readonly scan: RowScan;
  private readonly idsPerChunk: number;

  /** @param columns Ascending positions. */
  constructor(query: OperatorQuery, arena: Arena, columns: readonly number[]) {
    const { input, memoryBytes, domains = input.traits?.queueDepth ?? 1 } = query;
    const chunk = chunkBytes(input);
    this.buffer = arena.take(Math.min(memoryBytes * SCAN_SHARE, domains * chunk));
    this.domains = Math.max(1, Math.floor(this.buffer.length / chunk));
    this.idsPerChunk = (input.idsPerPage * chunk) / input.pageBytes;
    this.scan = paraScan(input, { buffer: this.buffer, columns, domains: this.domains });
  }

  forEachBatch(visit: (batch: RowBatch, domain: number) => void): void {
    for (let batch = this.scan.next(); batch; batch = this.scan.next())
      visit(batch, Math.floor(batch.ids[0] / this.idsPerChunk) % this.domains);
  }
}

/** Each position once, in the order that a scan gives them. */
export function ascending(positions: readonly number[]): number[] {
  return [...new Set(positions)].sort((left, right) => left - right);
}
