import {
  type Cursor,
  cellValue,
  compareBytes,
  type IndexReader,
  type KeyRange,
  NO_PAGE,
  type NodeId,
  type NodeReader,
  type NodeView,
} from '@floatgate/core';
import { TreeCursor } from './cursor.js';
import { childAt, route, slotFor } from './routing.js';

interface Probe {
  readonly key: Uint8Array;
  readonly position: number;
}

interface Visit {
  readonly child: NodeId;
  readonly items: readonly Probe[];
}

/** Bounds the nodes that one `getMany` holds at a time. */
const PROBES_PER_DESCENT = 256;

export class TreeReader<Nodes extends NodeReader> implements IndexReader {
  constructor(protected readonly nodes: Nodes) {}

  get(key: Uint8Array): Uint8Array | undefined {
    const { nodes } = this;
    const { root } = nodes;
    if (root === NO_PAGE) return undefined;
    let node = nodes.read(root);
    while (node.level > 0) node = nodes.read(childAt(node, slotFor(node, key)));
    return valueIn(node, key);
  }

  /** Descends with all the keys together: one batch of reads a level. */
  getMany(keys: readonly Uint8Array[]): (Uint8Array | undefined)[] {
    const values: (Uint8Array | undefined)[] = keys.map(() => undefined);
    if (this.nodes.root === NO_PAGE) return values;
    const probes = keys
      .map((key, position) => ({ key, position }))
      .sort((left, right) => compareBytes(left.key, right.key));
    for (let start = 0; start < probes.length; start += PROBES_PER_DESCENT) {
      let visits: Visit[] = [
        { child: this.nodes.root, items: probes.slice(start, start + PROBES_PER_DESCENT) },
      ];
      while (visits.length > 0) visits = this.visitLevel(visits, values);
    }
    return values;
  }

  scan(range: KeyRange = {}): Cursor {
    return new TreeCursor(this.nodes, range);
  }

  private visitLevel(visits: readonly Visit[], values: (Uint8Array | undefined)[]): Visit[] {
    return this.nodes.readMany(visits.map(({ child }) => child)).flatMap((node, index) => {
      if (node.level > 0) return route(node, visits[index].items);
      for (const { key, position } of visits[index].items) values[position] = valueIn(node, key);
      return [];
    });
  }
}

function valueIn(leaf: NodeView, key: Uint8Array): Uint8Array | undefined {
  const found = leaf.search(key);
  return found < 0 ? undefined : cellValue(leaf, found);
}
