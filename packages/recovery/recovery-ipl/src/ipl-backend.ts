import type { Flash, Format, PageId } from '@floatgate/core';
import {
  type Fate,
  type InPageOptions,
  InPageStorage,
  type LogRecord,
  type Writer,
} from '@floatgate/in-page-log';
import { encodeDelta } from '@floatgate/page-deltas';
import type { PageBackend, PageChange } from '@floatgate/page-transactions';

const FORMAT: Format = { name: 'in-page logging store', magic: 'FGip', version: 1 };

/** A changed page is never written. Its delta goes to the log region of its own erase unit. */
export class IplBackend implements PageBackend {
  readonly storage: InPageStorage;
  readonly pageBytes: number;
  /** The open transaction, from its first record on. */
  private writer: Writer | undefined;

  constructor(
    flash: Flash,
    options: InPageOptions,
    readonly forcesAtCommit: boolean,
  ) {
    const judgeMerge = () => (record: LogRecord) => this.fateInMerge(record);
    this.storage = new InPageStorage(flash, { format: FORMAT, judgeMerge }, options);
    this.pageBytes = this.storage.pageBytes;
  }

  /** There is one writer, so whatever is not aborted is either committed or the reader's own. */
  load(ids: readonly PageId[]): Uint8Array[] {
    const { outcomes } = this.storage;
    const fateOf = (record: LogRecord): Fate =>
      outcomes.isAborted(record.transaction) ? 'drop' : 'apply';
    return this.storage.read(ids, () => fateOf);
  }

  reserve(pageCount: number): void {
    this.storage.reserve(pageCount);
  }

  spill(changes: readonly PageChange[]): void {
    this.storage.flush(this.log(changes));
  }

  commit(changes: readonly PageChange[]): void {
    const { storage, forcesAtCommit } = this;
    const pages = this.log(changes);
    if (!this.writer) return;
    if (forcesAtCommit) {
      storage.flush(pages);
      storage.commit(this.writer);
    } else {
      storage.flushFull(pages);
      storage.commitUnforced(this.writer);
    }
    this.writer = undefined;
  }

  evicted(id: PageId): void {
    this.storage.evicted(id);
  }

  abort(): void {
    if (this.writer) this.storage.abort(this.writer);
    this.writer = undefined;
  }

  private log(changes: readonly PageChange[]): PageId[] {
    const pages: PageId[] = [];
    for (const { id, before, after } of changes) {
      const delta = encodeDelta(before, after);
      if (delta.length === 0) continue;
      this.writer ??= this.storage.begin();
      this.storage.log(this.writer, id, delta);
      pages.push(id);
    }
    return pages;
  }

  /** The selective merge: an applied record cannot be undone, so an active one is carried. */
  private fateInMerge({ transaction }: LogRecord): Fate {
    const { outcomes } = this.storage;
    if (outcomes.isCommitted(transaction)) return 'apply';
    return outcomes.isAborted(transaction) ? 'drop' : 'carry';
  }
}
