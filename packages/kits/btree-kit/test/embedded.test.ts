import { readTree, treePages, writeTree } from '@floatgate/btree-kit';
import { NO_PAGE } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openWal } from '@floatgate/recovery-wal';
import { expect, test } from 'vitest';

const keyOf = (number: number) => Uint8Array.of(number >> 8, number);
const edits = (value: Uint8Array | null) =>
  Array.from({ length: 2000 }, (_, at) => ({ key: keyOf(at), value }));

test("two trees share a transaction, leave the store's root alone, and give their pages back", () => {
  const pages = openWal(createMemoryDevice());
  const first = pages.begin();
  const roots = [1, 2].map((mark) =>
    writeTree(first, pages.pageBytes, NO_PAGE, edits(Uint8Array.of(mark))),
  );
  first.commit();
  expect(pages.root).toBe(NO_PAGE);
  expect(roots.map((root) => readTree(pages, root).get(keyOf(1999))?.[0])).toEqual([1, 2]);
  expect(new Set(roots.flatMap((root) => treePages(pages, root))).size).toBe(
    pages.counters.pagesInUse,
  );

  const second = pages.begin();
  for (const root of roots)
    expect(writeTree(second, pages.pageBytes, root, edits(null))).toBe(NO_PAGE);
  second.commit();
  expect(pages.counters.pagesInUse).toBe(0);
});
