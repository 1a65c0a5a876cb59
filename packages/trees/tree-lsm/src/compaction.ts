import { compareBytes, type Extent, keyAfter } from '@floatgate/core';
import { type Entry, mergeCursors, REFERENCE, TOMBSTONE } from '@floatgate/sorted-runs';
import { largeValueOf, readLargeValue, weightOf } from './large-values.js';
import type { Ledger, Retiree } from './ledger.js';
import {
  boundsOf,
  bytesOf,
  isClipped,
  type Level,
  maxKeyOf,
  overlapping,
  type Table,
  tablesCursor,
} from './levels.js';
import type { Patcher } from './patch/patcher.js';
import type { Plan } from './policies.js';
import { endPageOf, placesOf } from './relocation.js';
import { TableDraft, type Work } from './table-draft.js';

/** A manifest is written only after this many times its size in tables. */
const BYTES_PER_MANIFEST_BYTE = 32;

/**
 * Carries out a plan in steps, from the least key up. A step makes or moves one table, and clips
 * the inputs to the keys after it, so the tree is whole after every step: inputs are freed as the
 * merge passes them, and a crash loses little work.
 */
export class Compaction {
  private inputs: readonly (readonly Table[])[];
  /** Whether nothing older lies under the inputs, so that tombstones have done their work. */
  private readonly isBottom: boolean;
  /** Tables that need no rewriting, in key order. */
  private readonly movable: Table[];
  /** Tables of the lowest input in which few blocks change, in key order. */
  private readonly patchable: Table[];
  /** For a merge of the whole tree: the estimate of garbage that it will prove right or wrong. */
  private doomedBytes: number;
  private unpublishedBytes = 0;
  /** One for each input to read ahead into, kept from step to step. */
  private readonly buffers: Uint8Array[];

  /** @param ceilingPage Whatever ends past this page is rewritten, to bring it down. */
  constructor(
    private readonly ledger: Ledger,
    private readonly plan: Plan,
    private readonly ceilingPage = Number.POSITIVE_INFINITY,
    private readonly patcher?: Patcher,
  ) {
    this.inputs = plan.inputs.filter((tables) => tables.length > 0);
    const { mergeBufferBytes, writeBufferBytes } = ledger.settings;
    const bufferBytes = Math.ceil(
      Math.min(mergeBufferBytes / this.inputs.length, writeBufferBytes),
    );
    this.buffers = this.inputs.map(() => new Uint8Array(bufferBytes));
    const all = new Set(this.inputs.flat());
    const bounds = boundsOf([...all]);
    const first = ledger.levels.findIndex((level) => level.tables.includes(this.inputs[0][0]));
    this.isBottom = ledger.levels
      .slice(first + 1)
      .every((level) => overlapping(level.tables, ...bounds).every((table) => all.has(table)));
    this.movable = [...all].filter((table) => this.canMove(table)).sort(byMinKey);
    const patchable = patcher?.choose(plan, this.isBottom) ?? [];
    this.patchable = patchable.filter((table) => !this.movable.includes(table));
    const isWholeTree = ledger.levels.every(({ tables }) =>
      tables.every((table) => all.has(table)),
    );
    this.doomedBytes = isWholeTree ? ledger.garbageBytes : 0;
  }

  get isDone(): boolean {
    return this.inputs.length === 0;
  }

  *step(): Work {
    const { ledger } = this;
    const next: Table | undefined = this.movable[0];
    const target: Table | undefined = this.patchable[0];
    const first = target && !(next && byMinKey(next, target) < 0) ? target : next;
    if (target && first === target && this.inputs.at(-1)?.[0] === target) {
      this.patchable.shift();
      yield this.patch(target);
    } else if (next && this.inputs.every(([head]) => compareBytes(head.minKey, next.minKey) >= 0)) {
      this.movable.shift();
      this.advance(keyAfter(maxKeyOf(next)), [next], []);
      ledger.counters.tablesMoved++;
    } else yield* this.merge(first?.minKey);
    if (this.isDone) {
      ledger.garbageBytes = Math.max(0, ledger.garbageBytes - Math.max(0, this.doomedBytes));
      ledger.counters.compactions++;
    }
    const worthBytes = BYTES_PER_MANIFEST_BYTE * ledger.volume.manifest.length;
    if (!this.isDone && this.unpublishedBytes < worthBytes) return;
    ledger.publish();
    this.unpublishedBytes = 0;
  }

  private canMove(table: Table): boolean {
    if (isClipped(table) || (this.isBottom && table.run.info.tombstoneCount > 0)) return false;
    if (Number.isFinite(this.ceilingPage)) {
      if (placesOf(this.ledger, table).some((place) => this.liesHigh(place))) return false;
    } else if (2 * bytesOf([table]) < this.ledger.settings.tableBytes) {
      // Small tables are rewritten together, or sequential writes would leave ever more of them.
      return false;
    }
    const met = this.inputs.flatMap((tables) => overlapping(tables, table.minKey, maxKeyOf(table)));
    return met.length === 1;
  }

  private liesHigh(extents: readonly Extent[]): boolean {
    return endPageOf(extents) > this.ceilingPage;
  }

  /** Returns the bytes that it read. If the patcher declines, the next step merges the table. */
  private patch(table: Table): number {
    const boundary = keyAfter(maxKeyOf(table));
    this.patcher?.patch(table, this.inputs.slice(0, -1), this.isBottom, (patched, retirees) =>
      this.advance(boundary, [patched], retirees, table),
    );
    return table.run.byteSize;
  }

  /** Merges keys below `stopKey` until it has filled one table. */
  private *merge(stopKey: Uint8Array | undefined): Work {
    const { ledger } = this;
    const { cache, settings } = ledger;
    const retirees: Retiree[] = [];
    let [droppedBytes, pendingBytes] = [0, 0];
    const drop = (entry: Entry): void => {
      if (entry.kind === REFERENCE) retirees.push(largeValueOf(entry));
      droppedBytes += weightOf(entry);
      pendingBytes += entry.end - entry.start;
    };
    const sources = this.inputs.map((tables, position) => {
      const buffer = this.buffers[position];
      const options = { buffer, readAheadBytes: buffer.length, isStreaming: true };
      return tablesCursor(cache, tables, { to: stopKey }, { ...options, purpose: 'gc' });
    });
    const cursor = mergeCursors(sources, false, drop);
    const draft = new TableDraft(ledger, 'gc');
    try {
      let boundary = stopKey;
      for (let entry = cursor.next(); entry; entry = cursor.next()) {
        if (entry.kind === TOMBSTONE && this.isBottom) drop(entry);
        else pendingBytes += this.keep(entry, draft, retirees);
        if (draft.isFull) {
          boundary = keyAfter(entry.key);
          break;
        }
        if (pendingBytes < settings.writeBufferBytes) continue;
        yield pendingBytes;
        pendingBytes = 0;
      }
      const { tables, writtenBytes } = draft.finish();
      ledger.drafts.delete(draft);
      this.advance(boundary, tables, retirees);
      ledger.garbageBytes = Math.max(0, ledger.garbageBytes - droppedBytes);
      ledger.counters.compactedBytes += writtenBytes;
      this.doomedBytes -= droppedBytes;
      this.unpublishedBytes += writtenBytes;
    } finally {
      ledger.abandon(draft);
    }
    yield pendingBytes;
  }

  /** Returns the bytes that it copied. */
  private keep(entry: Entry, draft: TableDraft, retirees: Retiree[]): number {
    if (entry.kind !== REFERENCE || !this.liesHigh(largeValueOf(entry).extents)) {
      draft.add(entry);
      return entry.end - entry.start;
    }
    draft.addLarge(entry.key, readLargeValue(this.ledger.volume, entry));
    retirees.push(largeValueOf(entry));
    return weightOf(entry);
  }

  /**
   * Puts `outputs` in the place of the inputs' keys below `boundary`, or of all their keys.
   * @param patched An input whose space lives on in the output.
   */
  private advance(
    boundary: Uint8Array | undefined,
    outputs: Table[],
    retirees: Retiree[],
    patched?: Table,
  ): void {
    const replacements = new Map<Table, Table[]>();
    for (const tables of this.inputs) {
      for (const table of tables) {
        if (boundary && compareBytes(table.minKey, boundary) >= 0) break;
        const isLeft = boundary && compareBytes(boundary, maxKeyOf(table)) <= 0;
        replacements.set(table, isLeft ? [{ ...table, minKey: boundary }] : []);
        if (isLeft || table === patched || outputs.includes(table)) continue;
        retirees.push({ id: table.id, extents: table.run.info.extents, run: table.run });
      }
    }
    const replace = (tables: readonly Table[]): Table[] =>
      tables.flatMap((table) => replacements.get(table) ?? table);
    const levels = this.ledger.levels.map(({ depth, tables }) => ({
      depth,
      tables: replace(tables),
    }));
    this.place(levels, outputs);
    this.inputs = this.inputs.map(replace).filter((tables) => tables.length > 0);
    this.ledger.install(levels, retirees);
  }

  /** `levels` still matches the ledger's, position for position. */
  private place(levels: Level[], outputs: Table[]): void {
    if (outputs.length === 0) return;
    const { depth, joinsLevel } = this.plan;
    const [oldestInput] = this.inputs[this.inputs.length - 1];
    // After the inputs and all that is shallower, and before the older levels of its own depth.
    const lastBefore = this.ledger.levels.findLastIndex(
      (level) => level.depth < depth || (!joinsLevel && level.tables.includes(oldestInput)),
    );
    // The level there is usually this merge's own, perhaps from before the tree was last closed.
    const next: Level | undefined = levels[lastBefore + 1];
    if (next?.depth === depth && overlapping(next.tables, ...boundsOf(outputs)).length === 0) {
      levels[lastBefore + 1] = { depth, tables: [...next.tables, ...outputs].sort(byMinKey) };
    } else levels.splice(lastBefore + 1, 0, { depth, tables: outputs });
  }
}

function byMinKey(left: Table, right: Table): number {
  return compareBytes(left.minKey, right.minKey);
}
