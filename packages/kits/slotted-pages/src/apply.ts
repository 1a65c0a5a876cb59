import {
  cellKey,
  copyBytes,
  type Edit,
  type NodeId,
  type PageTransaction,
  type Piece,
} from '@floatgate/core';
import { isAppending, mergeCells, partitionCells } from '@floatgate/node-cells';
import { CELL_OVERHEAD_BYTES, HEADER_BYTES, SlottedPage } from './slotted-page.js';

/** Edits the page in place if it can, since that changes the fewest bytes; otherwise rebuilds it. */
export function applyEdits(pages: PageTransaction, id: NodeId, edits: readonly Edit[]): Piece[] {
  let page = new SlottedPage(pages.read(id));
  const positions = edits.map(({ key }) => page.search(key));
  if (!fitsInPlace(page, edits, positions)) return rebuild(pages, id, page, edits);
  if (edits.some(({ value }, index) => value || positions[index] >= 0)) {
    page = new SlottedPage(pages.edit(id));
    // From the back, so that no edit moves the slot of one still to come.
    for (let index = edits.length - 1; index >= 0; index--)
      editInPlace(page, edits[index], positions[index]);
  }
  if (page.count > 0) return [{ id, maxKey: copyBytes(cellKey(page, page.count - 1)) }];
  pages.free(id);
  return [];
}

function overwrites(page: SlottedPage, value: Uint8Array, position: number): boolean {
  return position >= 0 && page.valueLength(position) === value.length;
}

function fitsInPlace(
  page: SlottedPage,
  edits: readonly Edit[],
  positions: readonly number[],
): boolean {
  // An empty page is rebuilt, which gives it a prefix.
  let gapBytes = page.count > 0 ? page.gapBytes : 0;
  for (let index = 0; index < edits.length; index++) {
    const { key, value } = edits[index];
    if (!value || overwrites(page, value, positions[index])) continue;
    gapBytes -= CELL_OVERHEAD_BYTES + key.length + value.length;
    if (gapBytes < 0 || page.compareWithPrefix(key) !== 0) return false;
  }
  return true;
}

function editInPlace(page: SlottedPage, { key, value }: Edit, position: number): void {
  if (value && overwrites(page, value, position)) {
    page.bytes.set(value, page.valueOffset(position));
    return;
  }
  if (position >= 0) page.remove(position);
  if (value) page.insert(position < 0 ? ~position : position, key, value);
}

/** The first piece keeps the page. */
function rebuild(
  pages: PageTransaction,
  id: NodeId,
  page: SlottedPage,
  edits: readonly Edit[],
): Piece[] {
  const before = new SlottedPage(page.bytes.slice());
  const groups = partitionCells(mergeCells(before, edits), {
    roomBytes: before.bytes.length - HEADER_BYTES,
    overheadBytes: CELL_OVERHEAD_BYTES,
    packs: isAppending(before, edits),
  });
  return groups.map((cells, index) => {
    const pieceId = index === 0 ? id : pages.allocate();
    new SlottedPage(pages.edit(pieceId)).rebuild(before.level, cells);
    return { id: pieceId, maxKey: copyBytes(cells[cells.length - 1].key) };
  });
}
