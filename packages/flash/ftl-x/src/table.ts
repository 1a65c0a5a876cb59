import { readUint32, writeUint32 } from '@floatgate/core';

/** A row of the X-L2P table. */
export interface Entry {
  readonly transaction: number;
  readonly logicalPage: number;
  page: number;
}

export const ENTRY_BYTES = 16;

const LOGICAL_PAGE_AT = 4;
const PAGE_AT = 8;
const STATUS_AT = 12;
/** An unused entry is zeros. */
const ACTIVE = 1;
const COMMITTED = 2;

/** The X-L2P table. A logical page has at most one entry of each status. */
export class Table {
  readonly active: Map<number, Entry> = new Map();
  /** Kept until something else on flash vouches for their pages. */
  readonly committed: Map<number, Entry> = new Map();

  /** The whole table as it will be once `committing` has committed. */
  encode(committing: number, totalBytes: number): Uint8Array {
    const bytes = new Uint8Array(totalBytes);
    let offset = 0;
    const put = ({ transaction, logicalPage, page }: Entry, status: number): void => {
      writeUint32(bytes, offset, transaction);
      writeUint32(bytes, offset + LOGICAL_PAGE_AT, logicalPage);
      writeUint32(bytes, offset + PAGE_AT, page);
      writeUint32(bytes, offset + STATUS_AT, status);
      offset += ENTRY_BYTES;
    };
    for (const entry of this.committed.values()) put(entry, COMMITTED);
    for (const entry of this.active.values()) {
      put(entry, entry.transaction === committing ? COMMITTED : ACTIVE);
    }
    return bytes;
  }
}

/** The committed entries in one page of a stored table. */
export function* committedEntries(bytes: Uint8Array): Generator<Entry> {
  for (let offset = 0; offset < bytes.length; offset += ENTRY_BYTES) {
    if (readUint32(bytes, offset + STATUS_AT) !== COMMITTED) continue;
    yield {
      transaction: readUint32(bytes, offset),
      logicalPage: readUint32(bytes, offset + LOGICAL_PAGE_AT),
      page: readUint32(bytes, offset + PAGE_AT),
    };
  }
}
