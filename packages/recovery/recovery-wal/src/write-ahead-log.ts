import {
  type BlockDevice,
  FloatgateError,
  type Format,
  type PageId,
  type PagePlaces,
} from '@floatgate/core';
import { BATCH_FRAMES, type LogTail, PageLog, type PageLogOptions } from '@floatgate/page-log';
import type { PageBackend, PageChange } from '@floatgate/page-transactions';
import { FrameIndex } from './frame-index.js';

const FORMAT: Format = { name: 'write-ahead log', magic: 'FGwl', version: 1 };

/** A frame's mark is twice its transaction's number in the epoch, plus one on the last frame. */
const COMMIT_BIT = 1;

/** Changed pages go to the log, and only a checkpoint writes them home. */
export class WriteAheadLog implements PageBackend {
  readonly pageBytes: number;
  readonly pages: PageLog;
  readonly index = new FrameIndex();
  committed: LogTail;
  /**
   * After a crash, a later frame of an unfinished transaction may lie beyond the tail. An identical
   * retry would chain up to it and commit it, so nothing is appended until a new epoch has begun.
   */
  needsNewEpoch = true;
  private commitsInEpoch = 0;

  constructor(
    private readonly device: BlockDevice,
    options: PageLogOptions,
  ) {
    this.pages = new PageLog(device, FORMAT, options);
    this.pageBytes = this.pages.pageBytes;
    this.committed = this.pages.tail;
    this.recover();
  }

  /** Reads pages as they were when the log held `frames` frames; by default, as they are. */
  load(ids: readonly PageId[], frames?: number): Uint8Array[] {
    const positions = ids.map((id) => this.index.find(id, frames));
    const isLogged = (_: unknown, index: number): boolean => positions[index] !== undefined;
    const logged = this.pages.log.read(
      ids.filter(isLogged),
      positions.filter(isLogged) as number[],
    );
    const atHome = this.pages.home.read(ids.filter((id, index) => !isLogged(id, index)));
    let loggedUsed = 0;
    return positions.map((position, index) =>
      position === undefined ? atHome[index - loggedUsed] : logged[loggedUsed++],
    );
  }

  /** The pages' home places, unless any of them is among the first `frames` of the log. */
  locate(ids: readonly PageId[], frames: number): PagePlaces | undefined {
    const { region, frameBytes } = this.pages.home;
    const offsetsBytes: number[] = [];
    for (const id of ids) {
      const offsetBytes = region.locate({ offsetBytes: id * frameBytes, lengthBytes: frameBytes });
      if (offsetBytes === undefined || this.index.find(id, frames) !== undefined) return undefined;
      offsetsBytes.push(offsetBytes);
    }
    return { device: this.device, offsetsBytes };
  }

  /** Claiming the home place now means that a checkpoint cannot run out of room later. */
  reserve(pageCount: number): void {
    this.pages.home.region.reserve(pageCount * this.pages.home.frameBytes);
  }

  spill(changes: readonly PageChange[]): void {
    this.append(changes, false);
  }

  commit(changes: readonly PageChange[]): void {
    this.append(changes, true);
    this.device.flush();
    this.committed = this.pages.tail;
    this.commitsInEpoch++;
  }

  abort(): void {
    this.pages.tail = this.committed;
    this.index.truncate(this.committed.frames);
  }

  /** Copies each logged page home once, and empties the log. A crash only means doing it again. */
  checkpoint(cached: (id: PageId) => Uint8Array | undefined): void {
    const ids = this.index.pages();
    // After a process crash the log may only have reached the operating system's cache.
    if (this.needsNewEpoch && ids.length > 0) this.device.flush();
    for (let first = 0; first < ids.length; first += BATCH_FRAMES) {
      const batch = ids.slice(first, first + BATCH_FRAMES);
      const loaded = this.load(batch.filter((id) => !cached(id))).reverse();
      this.pages.home.writeHome(
        batch.map((id) => ({ id, page: cached(id) ?? (loaded.pop() as Uint8Array) })),
      );
    }
    if (ids.length > 0) this.device.flush();
    this.pages.startEpoch();
    this.committed = this.pages.tail;
    this.index.truncate(0);
    this.commitsInEpoch = 0;
    this.needsNewEpoch = false;
  }

  private append(changes: readonly PageChange[], commits: boolean): void {
    const mark = 2 * this.commitsInEpoch;
    this.pages.append(
      changes.map(({ id, after }) => ({ id, page: after })),
      (index) => (commits && index === changes.length - 1 ? mark + COMMIT_BIT : mark),
    );
    for (const { id } of changes) this.index.add(id);
  }

  /** Only rebuilds the index, so opening writes nothing. */
  private recover(): void {
    for (const { id, mark, position, checksum, isChained } of this.pages.scan()) {
      if (isChained) {
        this.index.add(id);
        if (!(mark & COMMIT_BIT)) continue;
        this.committed = { frames: position + 1, checksum };
        this.commitsInEpoch++;
      } else if (mark >>> 1 > this.commitsInEpoch) {
        // A later transaction only began once the broken one was durable, so this is no torn tail.
        throw new FloatgateError(
          'CORRUPT',
          `The write-ahead log is damaged before frame ${position}, and committed transactions ` +
            'follow the damage. Restore a backup.',
        );
      }
    }
    this.abort();
  }
}
