import { type ByteReader, ByteWriter, type Extent, type PageId } from '@floatgate/core';

export interface Subfile extends Extent {
  /** How many of its pages are the current version of a node. */
  readonly livePages: number;
}

type OpenSubfile = Extent & { livePages: number };

/** The volume keeps its header at address 0, so no node is ever there. */
export const NO_ADDRESS = 0;

/** Where the committed version of each node lies, and how many of those each subfile holds. */
export class AddressTable {
  size = 0;
  /** In order of address. */
  readonly subfiles: OpenSubfile[] = [];
  private addresses: number[] = [];

  restore(reader: ByteReader): void {
    for (let count = reader.varint(); count > 0; count--) {
      this.addSubfile({ firstPage: reader.varint(), pageCount: reader.varint() });
    }
    for (let id = 0; reader.remaining > 0; id++) this.set(id, reader.varint());
  }

  encode(): Uint8Array {
    const writer = new ByteWriter(4 * this.addresses.length).varint(this.subfiles.length);
    for (const { firstPage, pageCount } of this.subfiles)
      writer.varint(firstPage).varint(pageCount);
    for (const address of this.addresses) writer.varint(address);
    return writer.bytes();
  }

  get(id: PageId): number {
    return this.addresses[id] ?? NO_ADDRESS;
  }

  set(id: PageId, address: number): void {
    while (this.addresses.length <= id) this.addresses.push(NO_ADDRESS);
    this.count(this.addresses[id], -1);
    this.count(address, 1);
    this.addresses[id] = address;
  }

  /** Forgets every address, and keeps the subfiles. */
  clear(): void {
    for (const address of this.addresses) this.count(address, -1);
    this.addresses = [];
  }

  /** The nodes that live in a subfile, in the order in which they lie there. */
  idsIn({ firstPage, pageCount }: Extent): PageId[] {
    const ids: PageId[] = [];
    this.addresses.forEach((address, id) => {
      if (address >= firstPage && address < firstPage + pageCount) ids.push(id);
    });
    return ids.sort((left, right) => this.addresses[left] - this.addresses[right]);
  }

  addSubfile(extent: Extent): void {
    this.subfiles.splice(this.indexOf(extent.firstPage) + 1, 0, { ...extent, livePages: 0 });
  }

  removeSubfile({ firstPage }: Extent): void {
    this.subfiles.splice(this.indexOf(firstPage), 1);
  }

  private count(address: number, change: 1 | -1): void {
    if (address === NO_ADDRESS) return;
    this.subfiles[this.indexOf(address)].livePages += change;
    this.size += change;
  }

  /** The last subfile that starts at or before the address, or −1. */
  private indexOf(address: number): number {
    let low = 0;
    let high = this.subfiles.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.subfiles[middle].firstPage <= address) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }
}
