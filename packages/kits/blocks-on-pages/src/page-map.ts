import {
  ByteReader,
  ByteWriter,
  type Format,
  NO_PAGE,
  type PageId,
  type PageReader,
  type PageTransaction,
  readUint32,
  seal,
  unsealOrThrow,
  writeUint32,
} from '@floatgate/core';

const FORMAT: Format = { name: 'block device on pages', magic: 'FGbg', version: 1 };
const ID_BYTES = 4;

/** A radix tree from chunk numbers to the pages that hold them. It lasts as long as its reader. */
export class PageMap<Pages extends PageReader = PageReader> {
  private readonly fanout: number;
  private top: PageId = NO_PAGE;
  /** The levels of pages of ids; 0 until the first chunk is stored. */
  private height = 0;

  constructor(
    private readonly pages: Pages,
    pageBytes: number,
  ) {
    this.fanout = Math.floor(pageBytes / ID_BYTES);
    if (pages.root === NO_PAGE) return;
    const header = new ByteReader(unsealOrThrow(FORMAT, pages.read(pages.root)));
    this.top = header.uint32();
    this.height = header.uint32();
  }

  /** {@link NO_PAGE} for a chunk of zeros. */
  find(chunk: number): PageId {
    if (chunk >= this.fanout ** this.height) return NO_PAGE;
    let id = this.top;
    for (let level = this.height - 1; level >= 0 && id !== NO_PAGE; level--) {
      id = readUint32(this.pages.read(id), this.slotAt(chunk, level));
    }
    return id;
  }

  set(this: PageMap<PageTransaction>, chunk: number, id: PageId): void {
    const { pages } = this;
    while (this.height === 0 || chunk >= this.fanout ** this.height) this.grow();
    let parent = this.top;
    for (let level = this.height - 1; level > 0; level--) {
      const slotAt = this.slotAt(chunk, level);
      let child = readUint32(pages.read(parent), slotAt);
      if (child === NO_PAGE) {
        child = pages.allocate();
        writeUint32(pages.edit(parent), slotAt, child);
      }
      parent = child;
    }
    writeUint32(pages.edit(parent), this.slotAt(chunk, 0), id);
  }

  private grow(this: PageMap<PageTransaction>): void {
    const { pages } = this;
    if (pages.root === NO_PAGE) pages.root = pages.allocate();
    const top = pages.allocate();
    writeUint32(pages.edit(top), 0, this.top);
    this.top = top;
    this.height++;
    const header = seal(FORMAT, new ByteWriter().uint32(top).uint32(this.height).bytes());
    pages.edit(pages.root).set(header);
  }

  private slotAt(chunk: number, level: number): number {
    return (Math.floor(chunk / this.fanout ** level) % this.fanout) * ID_BYTES;
  }
}
