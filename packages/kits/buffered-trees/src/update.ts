import { NO_PAGE, writeUint32 } from '@floatgate/core';
import { encodeEdits } from '@floatgate/sorted-runs';
import { CHILD_ID_BYTES, childAt, type TreeRoot, type Visit, visitsBelow } from './branch.js';
import { EntryList } from './entry-list.js';
import { splitEvenly } from './splitting.js';

export interface Child {
  /** Its lower bound. That of the first node of an outcome is ignored. */
  readonly key: Uint8Array;
  readonly id: number;
  /** Asks the parent to join it with a neighbour. */
  readonly isSparse?: boolean;
}

/** What takes a node's place: none, one or many. Undefined if its parent need not know. */
export type Outcome = Child[] | undefined;

export interface Branch {
  readonly id: number;
  readonly entries: EntryList;
}

/** Where a tree keeps its branches, and what its leaves are. What it returns must not change. */
export interface NodeWriter {
  /** The most nodes to ask for in one call. */
  readonly batchNodes: number;
  readonly branchRoomBytes: number;
  readBranches(ids: readonly number[], level: number): EntryList[];
  /** Over `replaced`, or else in a new node. Returns the id. */
  writeBranch(entries: EntryList, level: number, replaced: Branch | undefined): number;
  freeBranch(id: number): void;
  /** `NO_PAGE` stands for the leaf that an empty tree lacks. */
  updateLeaves(visits: readonly Visit[]): Outcome[];
  /** Merges two neighbours, or shares their entries out if they are too many. */
  joinLeaves(leftId: number, rightId: number): Child[];
}

const NO_KEY = new Uint8Array();
const SPARSE_SHARE = 0.25;
const SPLIT_FILL = 0.75;

/** Applies sorted puts and tombstones in one descent, and returns the new root. */
export function updateTree(nodes: NodeWriter, root: TreeRoot, entries: EntryList): TreeRoot {
  let level = Math.max(0, root.height - 1);
  let [top] = updateLevel(nodes, [{ id: root.id, position: 0, entries }], level);
  if (!top) return root;
  while (top.length > 1) top = storeBranches(nodes, top, ++level, []);
  if (top.length === 0) return { id: NO_PAGE, height: 0 };
  let { id } = top[0];
  for (; level > 0; level--) {
    const [branch] = nodes.readBranches([id], level);
    if (branch.count > 1) break;
    nodes.freeBranch(id);
    id = childAt(branch, 0);
  }
  return { id, height: level + 1 };
}

/** Depth first across batches, so at most one batch of each level is held. */
function updateLevel(nodes: NodeWriter, visits: readonly Visit[], level: number): Outcome[] {
  const outcomes: Outcome[] = [];
  for (let start = 0; start < visits.length; start += nodes.batchNodes) {
    const batch = visits.slice(start, start + nodes.batchNodes);
    outcomes.push(
      ...(level === 0 ? nodes.updateLeaves(batch) : updateBranches(nodes, batch, level)),
    );
  }
  return outcomes;
}

function updateBranches(nodes: NodeWriter, visits: readonly Visit[], level: number): Outcome[] {
  const branches = nodes.readBranches(
    visits.map(({ id }) => id),
    level,
  );
  const below = visits.map(({ entries }, at) => visitsBelow(branches[at], entries));
  const outcomes = updateLevel(nodes, below.flat(), level - 1);
  let taken = 0;
  return visits.map(({ id }, at) => {
    const changes = new Map<number, Child[]>();
    for (const { position } of below[at]) {
      const outcome = outcomes[taken++];
      if (outcome) changes.set(position, outcome);
    }
    if (changes.size === 0) return undefined;
    const children = childrenOf(branches[at]).flatMap((child, position) =>
      startingAt(child.key, changes.get(position) ?? [child]),
    );
    joinSparse(nodes, children, level - 1);
    const stored = storeBranches(nodes, children, level, [{ id, entries: branches[at] }]);
    return stored.length === 1 && !stored[0].isSparse ? undefined : stored;
  });
}

function joinSparse(nodes: NodeWriter, children: Child[], level: number): void {
  for (let at = 0; at < children.length && children.length > 1; at++) {
    if (!children[at].isSparse) continue;
    const first = Math.min(at, children.length - 2);
    const [left, right] = children.slice(first, first + 2);
    const joined =
      level === 0 ? nodes.joinLeaves(left.id, right.id) : joinBranches(nodes, left, right, level);
    children.splice(first, 2, ...startingAt(left.key, joined));
    // A merged node may still be sparse, and is looked at again.
    at = joined.length > 1 ? first + joined.length - 1 : first - 1;
  }
}

function joinBranches(nodes: NodeWriter, left: Child, right: Child, level: number): Child[] {
  const [lower, upper] = nodes.readBranches([left.id, right.id], level);
  const children = [...childrenOf(lower), ...startingAt(right.key, childrenOf(upper))];
  return storeBranches(nodes, children, level, [
    { id: left.id, entries: lower },
    { id: right.id, entries: upper },
  ]);
}

/** Stores children in as many branches as they need, using the old ones first. */
function storeBranches(
  nodes: NodeWriter,
  children: readonly Child[],
  level: number,
  old: readonly Branch[],
): Child[] {
  const roomBytes = nodes.branchRoomBytes;
  const all = encodeBranch(children);
  const count = all.bytes.length <= roomBytes ? 1 : all.bytes.length / (SPLIT_FILL * roomBytes);
  const slices = splitEvenly(all, Math.ceil(count), (slice) => slice.totalBytes() <= roomBytes);
  for (const { id } of old.slice(slices.length)) nodes.freeBranch(id);
  return slices.map((slice, at) => {
    const entries = slices.length === 1 ? all : encodeBranch(childrenOf(slice));
    const isSparse = entries.count < 2 || entries.bytes.length < SPARSE_SHARE * roomBytes;
    const id = nodes.writeBranch(entries, level, old.at(at));
    return { key: slice.keyAt(0), id, isSparse: isSparse && slices.length === 1 };
  });
}

function childrenOf(branch: EntryList): Child[] {
  return Array.from({ length: branch.count }, (_, position) => ({
    key: branch.keyAt(position),
    id: childAt(branch, position),
  }));
}

function startingAt(key: Uint8Array, children: Child[]): Child[] {
  if (children.length === 0 || children[0].key === key) return children;
  return children.with(0, { ...children[0], key });
}

function encodeBranch(children: readonly Child[]): EntryList {
  const ids = new Uint8Array(children.length * CHILD_ID_BYTES);
  const edits = children.map(({ key, id }, at) => {
    writeUint32(ids, at * CHILD_ID_BYTES, id);
    const value = ids.subarray(at * CHILD_ID_BYTES, (at + 1) * CHILD_ID_BYTES);
    return { key: at === 0 ? NO_KEY : key, value };
  });
  return EntryList.parse(encodeEdits(edits));
}
