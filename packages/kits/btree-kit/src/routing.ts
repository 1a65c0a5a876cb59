import { compareSpan, type NodeId, type NodeView, readUint32 } from '@floatgate/core';

// An inner cell's key is an upper bound on its child's keys. A node's last cell is the exception:
// it also takes every greater key, so an insert past the end changes no separator.

export function slotFor(node: NodeView, key: Uint8Array): number {
  const found = node.search(key);
  return found >= 0 ? found : Math.min(~found, node.count - 1);
}

export function childAt(node: NodeView, slot: number): NodeId {
  return readUint32(node.bytes, node.valueOffset(slot));
}

/** The items of a sorted batch that belong to one child. */
export interface Route<Item> {
  readonly slot: number;
  readonly child: NodeId;
  readonly items: readonly Item[];
}

export function route<Item extends { readonly key: Uint8Array }>(
  node: NodeView,
  items: readonly Item[],
): Route<Item>[] {
  const routes: Route<Item>[] = [];
  for (let start = 0; start < items.length; ) {
    const slot = slotFor(node, items[start].key);
    const offset = node.keyOffset(slot);
    const length = node.keyLength(slot);
    let end = slot === node.count - 1 ? items.length : start + 1;
    while (end < items.length && compareSpan(node.bytes, offset, length, items[end].key) >= 0)
      end++;
    routes.push({ slot, child: childAt(node, slot), items: items.slice(start, end) });
    start = end;
  }
  return routes;
}
