import { type Extent, type KeyRange, keyAfter, roundUp } from '@floatgate/core';
import {
  blockToPatch,
  type Entry,
  type EntryCursor,
  mergeCursors,
  planRunPatch,
  REFERENCE,
  Run,
  type RunPatch,
  StretchWriter,
} from '@floatgate/sorted-runs';
import { largeValueOf } from '../large-values.js';
import type { Ledger, Retiree } from '../ledger.js';
import { bytesOf, isClipped, maxKeyOf, type Table, tablesCursor } from '../levels.js';
import type { Plan } from '../policies.js';
import { placeSplices } from './placement.js';
import type { PastView, VersionedDevice } from './versioned-device.js';

export interface PatchLimits {
  readonly maxDirtyShare: number;
  readonly maxDeadShare: number;
}

type Levels = readonly (readonly Table[])[];

/** Puts a patched table in the old one's place. */
type Install = (patched: Table, retirees: Retiree[]) => void;

/** A table as it was before a patch, which a snapshot of the tree still reads. */
interface OldVersion {
  readonly run: Run;
  readonly view: PastView;
  /** What the ledger frees with it. */
  readonly extents: Extent[];
}

/** A table that inserts have grown this far past its size is rewritten, which splits it. */
const MAX_GROWTH = 2;
/** One patch and the old versions may each take this share of the device's entries. */
const ENTRY_SHARE = 1 / 4;
/** Old versions live in the device's spare space, which is a few hundredths of it. */
const RETAINED_CAPACITY_SHARE = 1 / 64;
/** The volume's header and its list of extents, which every patch writes too. */
const OVERHEAD_PAGES = 4;

/**
 * Patch Compaction: merges newer entries into a table where it lies. The changed blocks, the index
 * and the manifest go in one transaction, and the device keeps the old version for readers.
 */
export class Patcher {
  private readonly oldVersions = new Set<OldVersion>();

  constructor(
    private readonly ledger: Ledger,
    private readonly device: VersionedDevice,
    private readonly limits: PatchLimits,
  ) {}

  /** The tables of the plan's lowest level in which few enough blocks change. */
  choose({ inputs, joinsLevel }: Plan, isBottom: boolean): Table[] {
    if (!joinsLevel) return [];
    const { tableBytes } = this.ledger.settings;
    return inputs[inputs.length - 1].filter((table, position, tables) => {
      const isWrongSize =
        2 * bytesOf([table]) < tableBytes || table.run.byteSize > MAX_GROWTH * tableBytes;
      if (isWrongSize || isClipped(table)) return false;
      if (isBottom && table.run.info.tombstoneCount > 0) return false;
      const from = position > 0 ? keyAfter(maxKeyOf(tables[position - 1])) : undefined;
      const changes = this.entriesOf(inputs.slice(0, -1), { from, to: keyAfter(maxKeyOf(table)) });
      return this.changesFewBlocks(table.run, changes);
    });
  }

  /** Merges in all that `upper` has up to the table's last key, unless a rewrite would be better. */
  patch(table: Table, upper: Levels, dropsTombstones: boolean, install: Install): void {
    const { volume, settings } = this.ledger;
    const retirees: Retiree[] = [];
    let largeBytes = 0;
    const onDrop = (entry: Entry): void => {
      if (entry.kind === REFERENCE) retirees.push(largeValueOf(entry));
    };
    const onKeep = (entry: Entry): void => {
      if (entry.kind !== REFERENCE) return;
      largeBytes += roundUp(largeValueOf(entry).byteCount, volume.pageBytes);
    };
    const changes = this.entriesOf(upper, { to: keyAfter(maxKeyOf(table)) }, onDrop);
    const { bloomBitsPerKey } = settings;
    const options = { bloomBitsPerKey, dropsTombstones, onDrop, onKeep };
    const patch = planRunPatch(volume, table.run, changes, options);
    if (!patch) return;
    // The index alone means that no block changes.
    if (patch.splices.length === 1) install(table, retirees);
    else if (this.isWorthWriting(patch)) {
      this.write(table, patch, (run, old) =>
        install({ id: this.ledger.takeId(), run, minKey: run.info.minKey, largeBytes }, [
          ...retirees,
          old,
        ]),
      );
    }
  }

  /**
   * A device snapshot retains everything that is overwritten, not just one table. So before that
   * grows too large, the old versions are copied to space of their own.
   */
  makeRoom(incomingBytes: number): void {
    if (this.oldVersions.size === 0) return;
    const { maxTransactionBytes, retainedBytes, traits } = this.device;
    const mostBytes = Math.min(
      ENTRY_SHARE * maxTransactionBytes,
      RETAINED_CAPACITY_SHARE * traits.capacityBytes,
    );
    if (retainedBytes + incomingBytes <= mostBytes) return;
    for (const version of this.oldVersions) this.copyOut(version);
  }

  private write(table: Table, patch: RunPatch, install: (run: Run, old: Retiree) => void): void {
    const { ledger } = this;
    const { volume, counters } = ledger;
    const { extents, writes, freed } = placeSplices(volume, table.run.info.extents, patch.splices);
    const old = this.retire(table, freed);
    this.device.atomically(() => {
      volume.write(writes, 'gc');
      install(new Run(volume, { ...patch.info, extents }), old);
      ledger.publish();
    });
    counters.tablesPatched++;
    for (const { data } of writes) counters.compactedBytes += data.length;
  }

  /** Turns the table's readers to a snapshot of the device, for as long as it has any. */
  private retire({ id, run }: Table, extents: Extent[]): Retiree {
    const view = this.device.keepPast(this.ledger.volume.pageBytes);
    const version = { run, view, extents };
    run.readFrom(
      run.info.extents.map((extent) => ({
        ...extent,
        firstPage: view.firstPage + extent.firstPage,
      })),
    );
    this.oldVersions.add(version);
    return { id, run, extents, release: () => this.endView(version) };
  }

  private copyOut(version: OldVersion): void {
    const { volume, settings } = this.ledger;
    const data = new Uint8Array(version.run.byteSize);
    volume.read(version.run.transfers(0, data), 'gc');
    const copy = new StretchWriter(volume, settings.writeBufferBytes, 'gc');
    try {
      copy.write(data);
      copy.drain();
    } finally {
      version.extents.push(...copy.extents);
    }
    version.run.readFrom(copy.extents);
    this.endView(version);
  }

  private endView(version: OldVersion): void {
    if (this.oldVersions.delete(version)) version.view.release();
  }

  private changesFewBlocks(run: Run, changes: EntryCursor): boolean {
    const index = run.index ?? run.readIndex('gc');
    const { maxDirtyShare } = this.limits;
    let [lastBlock, dirtyBlocks, changedBytes] = [-1, 0, 0];
    for (let entry = changes.next(); entry; entry = changes.next()) {
      const block = blockToPatch(run, index, entry.key);
      if (block !== lastBlock) dirtyBlocks++;
      lastBlock = block;
      changedBytes += entry.end - entry.start;
      if (dirtyBlocks > maxDirtyShare * index.blockCount) return false;
      if (changedBytes > maxDirtyShare * run.byteSize) return false;
    }
    return true;
  }

  private isWorthWriting({ splices, info, entryBytes }: RunPatch): boolean {
    const { pageBytes, manifest } = this.ledger.volume;
    const deadShare = 1 - entryBytes / (info.dataPages * pageBytes);
    const writtenBytes = splices
      .flatMap(({ blocks }) => blocks)
      .reduce((total, block) => total + block.length, manifest.length + OVERHEAD_PAGES * pageBytes);
    return (
      deadShare <= this.limits.maxDeadShare &&
      writtenBytes <= ENTRY_SHARE * this.device.maxTransactionBytes
    );
  }

  private entriesOf(
    levels: Levels,
    range: KeyRange,
    onShadowed?: (entry: Entry) => void,
  ): EntryCursor {
    const { cache, settings } = this.ledger;
    const readAheadBytes = settings.writeBufferBytes / Math.max(1, levels.length);
    const options = { readAheadBytes, isStreaming: true, purpose: 'gc' } as const;
    const sources = levels.map((tables) => tablesCursor(cache, tables, range, options));
    return mergeCursors(sources, false, onShadowed);
  }
}
