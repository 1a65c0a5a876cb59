import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MIB } from '@floatgate/core';
import type { Store } from '@floatgate/engine';
import { open } from '@floatgate/store';

/** What a string costs in a set, beyond its characters. */
const OVERHEAD_BYTES = 64;

const digestOf = (key: string): string =>
  createHash('sha256').update(key).digest('base64').slice(0, 22);

/** A set of strings in bounded memory. The overflow goes to a temporary store. */
export class SeenKeys {
  private readonly recent = new Set<string>();
  private recentBytes = 0;
  private folder: string | undefined;
  private spilled: Store<string> | undefined;

  constructor(private readonly memoryBytes: number = 32 * MIB) {}

  /** Adds the key, and tells whether it was already there. */
  repeats(key: string): boolean {
    if (this.recent.has(key) || this.spilled?.has(digestOf(key))) return true;
    this.recent.add(key);
    this.recentBytes += OVERHEAD_BYTES + 2 * key.length;
    if (this.recentBytes > this.memoryBytes) this.spill();
    return false;
  }

  close(): void {
    try {
      this.spilled?.close();
    } finally {
      if (this.folder) rmSync(this.folder, { recursive: true });
    }
  }

  private spill(): void {
    this.folder ??= mkdtempSync(join(tmpdir(), 'floatgate-import-'));
    this.spilled ??= open(join(this.folder, 'keys.db'), { values: 'utf8', memoryBytes: 16 * MIB });
    this.spilled.transaction((transaction) => {
      for (const key of this.recent) transaction.put(digestOf(key), '');
    });
    this.recent.clear();
    this.recentBytes = 0;
  }
}
