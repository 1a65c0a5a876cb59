import type { Cursor, IndexReader, KeyRange } from '@floatgate/core';
import { StampedEntry, type View } from '@floatgate/fenced-runs';
import type { Entry, EntryCursor } from '@floatgate/sorted-runs';
import {
  birthOf,
  stampKey,
  survivesTo,
  userKeyOf,
  userValueOf,
  VERSION_BYTES,
} from './lifetimes.js';

/** Reads one version out of the structure that covers it. */
export class VersionReader implements IndexReader {
  constructor(
    private readonly view: View,
    private readonly version: number,
  ) {}

  get(key: Uint8Array): Uint8Array | undefined {
    return this.view.find(stampKey(key, this.version), (entry) => this.valueIn(entry));
  }

  getMany(keys: readonly Uint8Array[]): (Uint8Array | undefined)[] {
    const stamped = keys.map((key) => stampKey(key, this.version));
    return this.view.findMany(stamped, (entry) => this.valueIn(entry));
  }

  scan({ from, to, reverse }: KeyRange = {}): Cursor {
    const range = { from: from && stampKey(from, 0), to: to && stampKey(to, 0), reverse };
    return new VersionCursor(this.view.cursor(range), this.version);
  }

  private valueIn(entry: Entry): Uint8Array | undefined {
    return survivesTo(entry, this.version) ? userValueOf(entry) : undefined;
  }
}

/** Of each key's entries, in either order, it takes the last that was born by its version. */
class VersionCursor implements Cursor {
  private readonly chosen = new StampedEntry(VERSION_BYTES);
  /** The first entry of the next key, which ended the last one's. */
  private ahead: Entry | undefined;
  private failure: unknown;

  constructor(
    private readonly entries: EntryCursor,
    private readonly version: number,
  ) {}

  get key(): Uint8Array {
    return userKeyOf(this.chosen);
  }

  get value(): Uint8Array {
    return userValueOf(this.chosen);
  }

  next(): boolean {
    // Going on without a level that failed would bring back what that level had ended.
    if (this.failure) throw this.failure;
    try {
      while (this.chooseNext()) {
        if (survivesTo(this.chosen, this.version)) return true;
      }
      return false;
    } catch (error) {
      this.failure = error;
      throw error;
    }
  }

  private chooseNext(): boolean {
    const { chosen } = this;
    let chosenBirth = 0;
    let entry = this.ahead ?? this.entries.next();
    for (; entry; entry = this.entries.next()) {
      if (chosenBirth > 0 && !chosen.sharesStem(entry.bytes, entry.keyOffset, entry.keyLength))
        break;
      const birth = birthOf(entry);
      if (birth > this.version || birth < chosenBirth) continue;
      chosen.moveTo(entry.bytes, entry.start);
      chosenBirth = birth;
    }
    this.ahead = entry;
    return chosenBirth > 0;
  }
}
