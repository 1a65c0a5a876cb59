import { cellKey, cellValue, type Edit, FloatgateError, type NodeView } from '@floatgate/core';

export interface Cell {
  readonly key: Uint8Array;
  readonly value: Uint8Array;
}

/** The cells that a node holds once the edits are applied. They are views: nothing is copied. */
export function mergeCells(node: NodeView, edits: readonly Edit[]): Cell[] {
  const cells: Cell[] = [];
  let next = 0;
  const keepUntil = (end: number): void => {
    for (; next < end; next++)
      cells.push({ key: cellKey(node, next), value: cellValue(node, next) });
  };
  for (const edit of edits) {
    const found = node.search(edit.key);
    keepUntil(found < 0 ? ~found : found);
    if (found >= 0) next++;
    if (edit.value) cells.push(edit as Cell);
  }
  keepUntil(node.count);
  return cells;
}

/** Whether the edits leave all but the node's last cell alone, as ascending inserts do. */
export function isAppending(node: NodeView, edits: readonly Edit[]): boolean {
  const found = edits.length > 0 ? node.search(edits[0].key) : ~0;
  return found >= 0 ? found === node.count - 1 : ~found === node.count;
}

export interface PartitionOptions {
  /** The room for cells in one node. */
  readonly roomBytes: number;
  /** What a cell takes beside its key and value. */
  readonly overheadBytes: number;
  /** Fill each piece before starting the next, instead of leaving them all equal room to grow. */
  readonly packs?: boolean;
}

/** Divides cells, in order, into pieces that each fit a node. No cells give no pieces. */
export function partitionCells<Item extends Cell>(
  cells: readonly Item[],
  { roomBytes, overheadBytes, packs = false }: PartitionOptions,
): Item[][] {
  const sizeOf = ({ key, value }: Cell): number => overheadBytes + key.length + value.length;
  const pieces: Item[][] = [];
  let remainingBytes = cells.reduce((total, cell) => total + sizeOf(cell), 0);
  for (let start = 0; start < cells.length; ) {
    const goalBytes = packs ? roomBytes : remainingBytes / Math.ceil(remainingBytes / roomBytes);
    let usedBytes = sizeOf(cells[start]);
    let end = start + 1;
    for (; end < cells.length; end++) {
      const cellBytes = sizeOf(cells[end]);
      if (usedBytes + cellBytes > roomBytes || usedBytes + cellBytes / 2 > goalBytes) break;
      usedBytes += cellBytes;
    }
    pieces.push(cells.slice(start, end));
    remainingBytes -= usedBytes;
    start = end;
  }
  return pieces;
}

/** Throws unless every edit fits in a cell. */
export function checkCellSizes(edits: readonly Edit[], maxCellBytes: number): void {
  for (const { key, value } of edits) {
    if (!value || key.length + value.length <= maxCellBytes) continue;
    throw new FloatgateError(
      'VALUE_TOO_LARGE',
      `A cell of ${key.length + value.length} bytes is over this store's limit of ${maxCellBytes}.`,
    );
  }
}
