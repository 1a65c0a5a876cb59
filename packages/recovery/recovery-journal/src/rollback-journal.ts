import type { BlockDevice, Format, PageId } from '@floatgate/core';
import { BATCH_FRAMES, type PageImage, PageLog, type PageLogOptions } from '@floatgate/page-log';
import type { PageBackend, PageChange } from '@floatgate/page-transactions';

const FORMAT: Format = { name: 'rollback journal', magic: 'FGrj', version: 1 };

/**
 * Pages are overwritten at home, but only once their old contents are durable in the journal. So
 * whatever the journal holds belongs to an unfinished transaction, and emptying it is the commit.
 */
export class RollbackJournal implements PageBackend {
  readonly pageBytes: number;
  readonly pages: PageLog;
  rollbacks = 0;
  /** Pages that the open transaction has written home. What is there now is not worth saving. */
  private readonly overwritten = new Set<PageId>();

  constructor(
    private readonly device: BlockDevice,
    options: PageLogOptions,
  ) {
    this.pages = new PageLog(device, FORMAT, options);
    this.pageBytes = this.pages.pageBytes;
    this.abort();
  }

  load(ids: readonly PageId[]): Uint8Array[] {
    return this.pages.home.read(ids);
  }

  reserve(pageCount: number): void {
    this.pages.home.region.reserve(pageCount * this.pages.home.frameBytes);
  }

  spill(changes: readonly PageChange[]): void {
    const originals: PageImage[] = [];
    for (const { id, before } of changes) {
      if (before && !this.overwritten.has(id)) originals.push({ id, page: before });
      this.overwritten.add(id);
    }
    if (originals.length > 0) {
      this.pages.append(originals);
      this.device.flush();
    }
    this.pages.home.writeHome(changes.map(({ id, after }) => ({ id, page: after })));
  }

  commit(changes: readonly PageChange[]): void {
    this.spill(changes);
    this.finish();
  }

  /** Recovery is the same thing. A crash in the middle only means doing it again. */
  abort(): void {
    this.overwritten.clear();
    const frames = [...this.pages.scan()];
    if (frames.length === 0) return;
    // An intact frame holds a committed page even if it is out of the chain, so all are put back.
    for (let first = 0; first < frames.length; first += BATCH_FRAMES) {
      const batch = frames.slice(first, first + BATCH_FRAMES);
      const positionOfId = new Map(batch.map(({ id, position }) => [id, position]));
      const ids = [...positionOfId.keys()];
      const originals = this.pages.log.read(ids, [...positionOfId.values()]);
      this.pages.home.writeHome(ids.map((id, index) => ({ id, page: originals[index] })));
    }
    this.finish();
    this.rollbacks++;
  }

  private finish(): void {
    this.device.flush();
    this.pages.startEpoch();
    this.overwritten.clear();
  }
}
