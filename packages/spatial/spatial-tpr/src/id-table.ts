import { readTree, writeTree } from '@floatgate/btree-kit';
import {
  compareBytes,
  type Edit,
  FloatgateError,
  type IndexReader,
  NO_PAGE,
  type PageId,
  type PageTransaction,
  readUint32,
  writeUint32,
} from '@floatgate/core';
import type { DataPage } from './data-page.js';
import type { Header } from './header.js';

const encoder = new TextEncoder();

export function keyOf(id: string): Uint8Array {
  const key = new Uint8Array(id.length);
  for (let index = 0; index < id.length; index++) {
    const unit = id.charCodeAt(index);
    if (unit >= 0x80) return encoder.encode(id);
    key[index] = unit;
  }
  return key;
}

/** The data page that holds an id, or `NO_PAGE`. */
export function pageOfKey(ids: IndexReader, key: Uint8Array): PageId {
  const value = ids.get(key);
  return value ? readUint32(value, 0) : NO_PAGE;
}

/** Finds an object in the page that the table gave for it. */
export function entryOfKey(data: DataPage, key: Uint8Array): number {
  const entry = data.find(key);
  if (entry !== undefined) return entry;
  throw new FloatgateError('CORRUPT', 'An object is not where its id says. Restore a copy.');
}

/** A transaction's view of the B+-tree from id to data page. It gathers changes into sorted batches. */
export class IdTable {
  private readonly changes = new Map<string, PageId>();
  private stored: IndexReader;

  constructor(
    private readonly transaction: PageTransaction,
    private readonly pageBytes: number,
    private readonly header: Header,
  ) {
    this.stored = readTree(transaction, header.idRoot);
  }

  get pendingCount(): number {
    return this.changes.size;
  }

  get(id: string, key: Uint8Array): PageId {
    return this.changes.get(id) ?? pageOfKey(this.stored, key);
  }

  set(id: string, page: PageId): void {
    this.changes.set(id, page);
  }

  flush(): void {
    if (this.changes.size === 0) return;
    const { transaction, header } = this;
    const edits = Array.from(this.changes, ([id, page]): Edit => {
      if (page === NO_PAGE) return { key: keyOf(id), value: null };
      const value = new Uint8Array(4);
      writeUint32(value, 0, page);
      return { key: keyOf(id), value };
    });
    edits.sort((left, right) => compareBytes(left.key, right.key));
    header.idRoot = writeTree(transaction, this.pageBytes, header.idRoot, edits);
    this.stored = readTree(transaction, header.idRoot);
    this.changes.clear();
  }
}
