import { KIB, MIB } from '@floatgate/core';
import { createNand, slc } from '@floatgate/nand';
import { openTipl } from '@floatgate/recovery-tipl';

export const PROTOCOLS = ['three-phase', 'redundant'] as const;

/** Six pages and eight sectors a unit, and so few frames that most transactions evict some. */
export const tinyChip = { preset: slc, pagesPerBlock: 8, capacityBytes: MIB };
export const tiny = { pageBytes: 2 * KIB, logRegionBytes: 4 * KIB, memoryBytes: 24 * KIB };

export const subjectOf = (chip, options) => ({
  medium: (supply) => createNand({ ...chip, ...supply }),
  mount: (flash) => openTipl(flash, options),
});

export const reopen = (chip, options?) => openTipl(createNand({ image: chip.image() }), options);

/** A store with pages 1 to `pageCount` allocated. */
export function storeWith(pageCount, options, chipOptions = {}) {
  const chip = createNand({ ...tinyChip, ...chipOptions });
  const store = openTipl(chip, { ...tiny, ...options });
  const transaction = store.begin();
  for (let count = 0; count < pageCount; count++) transaction.allocate();
  transaction.commit();
  store.checkpoint();
  return { chip, store };
}

export function put(store, ids, bytes) {
  const transaction = store.begin();
  for (const id of ids) transaction.edit(id).set(bytes);
  transaction.commit();
}
