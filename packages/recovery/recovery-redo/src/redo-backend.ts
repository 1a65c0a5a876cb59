import {
  type BlockDevice,
  ByteReader,
  ByteWriter,
  FloatgateError,
  type PageId,
} from '@floatgate/core';
import { encodeDelta } from '@floatgate/page-deltas';
import type { PageBackend, PageChange } from '@floatgate/page-transactions';
import { DataPages } from './data-pages.js';
import { type Chain, LogTable } from './log-table.js';
import { Master } from './master.js';
import { chooseSettings, type RedoOptions, type Settings } from './options.js';
import { RedoLog } from './redo-log.js';

const LOG_REGION = 1;
/** A checkpoint starts when this much of the table is used, and leaves no more than that much. */
const CHECKPOINT_AT = 0.9;
const CHECKPOINT_DOWN_TO = 0.75;
const GROUP_FILL = 0.8;

/** Changes live in the log table and the log. Only a checkpoint writes a data page. */
export class RedoBackend implements PageBackend {
  readonly pageBytes: number;
  readonly settings: Settings;
  readonly table = new LogTable();
  readonly log: RedoLog;
  readonly counts = { checkpoints: 0, pagesFlushed: 0, pagesRedone: 0, records: 0, deltaBytes: 0 };
  /** Commits that have returned and are not durable yet. */
  waitingCommits = 0;
  /** The buffer pool's frame of a page, which saves a checkpoint from rebuilding it. */
  frameOf: (id: PageId) => Uint8Array | undefined = () => undefined;
  private readonly master: Master;
  private readonly pages: DataPages;
  private readonly head = new ByteWriter();
  private deadlineUs = 0;
  private isRestarting = true;
  private failure: { error: unknown } | undefined;

  constructor(
    private readonly device: BlockDevice,
    private readonly options: RedoOptions,
  ) {
    this.master = new Master(device, options);
    const { layout, shape } = this.master;
    const settings = chooseSettings(shape, options);
    this.settings = settings;
    this.pages = new DataPages(device, this.master);
    this.pageBytes = this.pages.pageBytes;
    this.log = new RedoLog(layout.region(LOG_REGION), shape, settings.logBufferPages, this.master);
    if (this.master.checkpointNumber === 0) this.format();
    else this.rebuildTable();
  }

  load(ids: readonly PageId[]): Uint8Array[] {
    return this.rebuild(ids, (chain) => chain.length);
  }

  reserve(pageCount: number): void {
    this.pages.reserve(pageCount);
    this.master.reserve(pageCount);
  }

  /** Eviction of an uncommitted page: its records go to the table, and nothing to the device. */
  spill(changes: readonly PageChange[]): void {
    const { table, settings } = this;
    let mayFreeRoom = true;
    for (const { id, before, after } of changes) {
      const delta = encodeDelta(before, after);
      if (delta.length === 0) continue;
      table.add(id, delta);
      this.counts.records++;
      this.counts.deltaBytes += delta.length;
      if (table.usedBytes <= CHECKPOINT_AT * settings.tableBytes) continue;
      mayFreeRoom &&= table.withCommitted().length > 0;
      if (mayFreeRoom) this.checkpoint();
      if (table.usedBytes > settings.tableBytes) {
        throw tooLarge(`the log table's ${settings.tableBytes} bytes`, 'memoryBytes or tableBytes');
      }
    }
  }

  commit(changes: readonly PageChange[]): void {
    this.spill(changes);
    if (this.table.touched.size === 0) return;
    this.makeLogRoom();
    const { log, options } = this;
    const { lsn } = log;
    this.write(() => this.forEachLogPiece((bytes) => log.append(bytes)));
    if (this.waitingCommits++ === 0 && options.groupCommit) {
      this.deadlineUs = options.groupCommit.clock.nowUs + options.groupCommit.deadlineUs;
    }
    this.syncIfDue();
    this.table.commit(lsn);
  }

  abort(): void {
    this.table.abort();
  }

  syncIfDue(): void {
    const { groupCommit } = this.options;
    const isFull = this.log.groupBytes > GROUP_FILL * this.log.bufferBytes;
    if (!groupCommit || isFull || groupCommit.clock.nowUs >= this.deadlineUs) this.sync();
  }

  sync(): void {
    if (this.waitingCommits === 0) return;
    this.write(() => {
      this.log.endGroup();
      this.device.flush();
    });
    this.waitingCommits = 0;
  }

  /** The paper's Algorithm 1. It leaves at least `roomPages` of the log free. */
  checkpoint(roomPages = 0): void {
    this.sync();
    this.write(() => {
      // Its flush also matters: after a process crash, the log may only be in the system's cache.
      if (this.isRestarting) this.pages.mend();
      this.isRestarting = false;
      const chosen = this.choosePages(roomPages).sort((left, right) => left.id - right.id);
      while (chosen.length > 0) this.flushPages(chosen.splice(0, this.pages.batchPages));
      const dirty = this.table.withCommitted().map(({ id, firstLsn }) => [id, firstLsn] as const);
      this.master.save(this.log.lsn, new Map(dirty));
    });
    this.counts.checkpoints++;
  }

  /** Pages that are worth a write or too old; then the largest chains, if those free too little. */
  private choosePages(roomPages: number): Chain[] {
    const { minRecords, maxAgePages, tableBytes } = this.settings;
    const ageLimit = Math.min(maxAgePages, this.master.shape.logPages - roomPages);
    const chosen: Chain[] = [];
    const others: Chain[] = [];
    for (const chain of this.table.withCommitted()) {
      const isDue =
        chain.committedRecords >= minRecords || this.log.lsn - chain.firstLsn > ageLimit;
      (isDue ? chosen : others).push(chain);
    }
    const freed = (chain: Chain): number =>
      chain.hasUncommitted ? chain.committedBytes : chain.memoryBytes;
    let usedBytes = chosen.reduce((rest, chain) => rest - freed(chain), this.table.usedBytes);
    for (const chain of others.sort((left, right) => right.committedBytes - left.committedBytes)) {
      if (usedBytes <= CHECKPOINT_DOWN_TO * tableBytes) break;
      chosen.push(chain);
      usedBytes -= freed(chain);
    }
    return chosen;
  }

  /** A frame with uncommitted records must not reach the device, so such a page is rebuilt. */
  private flushPages(chains: readonly Chain[]): void {
    const frames = chains.map((chain) =>
      chain.hasUncommitted ? undefined : this.frameOf(chain.id),
    );
    const absent = chains.filter((_, index) => !frames[index]).map(({ id }) => id);
    const rebuilt = this.rebuild(absent, (chain) => chain.committedBytes).reverse();
    this.pages.write(
      chains.map(({ id }, index) => ({ id, page: frames[index] ?? (rebuilt.pop() as Uint8Array) })),
      this.log.lsn,
      (id) => this.needsStoredPage(id),
    );
    for (const chain of chains) this.table.dropCommitted(chain);
    this.counts.pagesFlushed += chains.length;
  }

  /** On-the-fly redo: the stale stored page, and then its chain as far as `endOf` says. */
  private rebuild(ids: readonly PageId[], endOf: (chain: Chain) => number): Uint8Array[] {
    const stored = this.pages.read(ids.filter((id) => this.needsStoredPage(id)));
    let used = 0;
    return ids.map((id) => {
      const { page, lsn } = this.needsStoredPage(id)
        ? stored[used++]
        : { page: new Uint8Array(this.pageBytes), lsn: 0 };
      const chain = this.table.get(id);
      chain?.redo(page, lsn, endOf(chain));
      if (chain) this.counts.pagesRedone++;
      return page;
    });
  }

  private needsStoredPage(id: PageId): boolean {
    return !this.table.get(id)?.isSelfContained;
  }

  /** The open transaction's records as the log holds them: a page id and a sized delta each. */
  private forEachLogPiece(visit: (bytes: Uint8Array) => void): void {
    for (const chain of this.table.touched) {
      chain.forEachUncommitted((delta) => {
        this.head.length = 0;
        visit(this.head.varint(chain.id).varint(delta.length).bytes());
        visit(delta);
      });
    }
  }

  private makeLogRoom(): void {
    const { log, master } = this;
    const { logPages, logPageBytes } = master.shape;
    let bytes = 0;
    this.forEachLogPiece((piece) => {
      bytes += piece.length;
    });
    const pages = Math.ceil(bytes / log.payloadBytes);
    if (pages > logPages) throw tooLarge(`the log's ${logPages * logPageBytes} bytes`, 'logBytes');
    const endPage = (): number => log.lsn + Math.ceil((log.groupBytes + bytes) / log.payloadBytes);
    if (endPage() - master.startLsn > logPages) this.checkpoint(Math.max(pages, logPages / 8));
    log.reserve(endPage());
  }

  private format(): void {
    // Otherwise data could take the whole device, and leave no room to log the delete that frees it.
    if (Number.isFinite(this.device.traits.capacityBytes)) this.log.reserve(Infinity);
    this.reserve(1);
    this.pages.write([{ id: 0, page: new Uint8Array(this.pageBytes) }], 0, () => false);
  }

  /** The paper's Algorithm 2, but that page LSNs are compared at first access and not here. */
  private rebuildTable(): void {
    const { checkpointLsn, startLsn } = this.master;
    const dirtyPages = this.master.readDirtyPages();
    for (const { lsn, records } of this.log.recover(startLsn)) {
      for (const reader = new ByteReader(records); reader.remaining > 0; ) {
        const id = reader.varint();
        const delta = reader.sized();
        if (lsn >= (dirtyPages.get(id) ?? checkpointLsn)) this.table.add(id, delta);
      }
      this.table.commit(lsn);
    }
  }

  /** A write that fails half way leaves the log and the table out of step, so none may follow. */
  private write(action: () => void): void {
    if (this.failure) throw this.failure.error;
    try {
      action();
    } catch (error) {
      this.failure = { error };
      throw error;
    }
  }
}

function tooLarge(limit: string, option: string): FloatgateError {
  return new FloatgateError(
    'TRANSACTION_TOO_LARGE',
    `This transaction's changes do not fit in ${limit}, and it was aborted. Commit more often, ` +
      `or raise ${option}.`,
  );
}
