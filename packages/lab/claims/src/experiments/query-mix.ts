import { type Edit, KIB, MIB, mix32, type OrderedIndex, Random } from '@floatgate/core';
import { assembleParts } from '@floatgate/lab';

const RECORDS = 40_000;
const LOAD_BATCH_RECORDS = 500;
const WARM_UP_UPDATES = 2500;
const QUERIES = 8000;

/** An ordinary B+-tree misses about 5% of its leaves with this much, as in the paper. */
const MEMORY_BYTES = 1280 * KIB;
/** Room for every parent, and for a tenth of the leaves. */
const SCARCE_MEMORY_BYTES = 128 * KIB;

export const QUERY_MIX =
  '8,000 uniform searches and durable single updates of 40,000 16-byte records loaded in random ' +
  "order, after 2,500 updates to warm up; 1.25 MiB of memory and 2 KiB nodes on 16 MiB of the paper's " +
  'chip, which the load wears in.';

/** Simulated microseconds. */
export interface QueryTimes {
  readonly tenPercentUs: number;
  readonly twentyPercentUs: number;
  /** Opens the index again in scarce memory, scans every record, and then only searches. */
  reads(): { readonly coldScanUs: number; readonly searchUs: number };
}

const PAGES = { pageBytes: 2 * KIB };
const OPTIONS = {
  top: 'OrderedIndex',
  memoryBytes: MEMORY_BYTES,
  capacityBytes: 16 * MIB,
} as const;

function keyOf(id: number): Uint8Array {
  const view = new DataView(new ArrayBuffer(8));
  view.setUint32(0, mix32(id));
  view.setUint32(4, id);
  return new Uint8Array(view.buffer);
}

function load(index: OrderedIndex, random: Random): void {
  for (let first = 0; first < RECORDS; first += LOAD_BATCH_RECORDS) {
    const ids = Array.from({ length: LOAD_BATCH_RECORDS }, (_, offset) => first + offset);
    ids.sort((left, right) => (mix32(left) >>> 0) - (mix32(right) >>> 0));
    index.write(ids.map((id): Edit => ({ key: keyOf(id), value: random.bytes(8) })));
  }
}

/** Times a stack on the sibling-leaf block paper's chip. `paged` names its part that has pages. */
export function timeQueries(upperStack: string, paged?: string): QueryTimes {
  const stack = `${upperStack}/nand-slb`;
  const options = { ...OPTIONS, partOptions: paged ? { [paged]: PAGES } : {} };
  const loaded = assembleParts(stack, options);
  const random = new Random(1);
  const meanUs = (rig: typeof loaded, count: number, updateEvery: number): number => {
    const startUs = rig.clock.nowUs;
    for (let query = 1; query <= count; query++) {
      const key = keyOf(random.below(RECORDS));
      if (query % updateEvery === 0) rig.top.write([{ key, value: random.bytes(8) }]);
      else rig.top.get(key);
    }
    return (rig.clock.nowUs - startUs) / count;
  };
  load(loaded.top, random);
  meanUs(loaded, WARM_UP_UPDATES, 1);
  const tenPercentUs = meanUs(loaded, QUERIES, 10);
  const twentyPercentUs = meanUs(loaded, QUERIES, 5);
  const reads: QueryTimes['reads'] = () => {
    const image = loaded.image();
    const cold = assembleParts(stack, { ...options, image, memoryBytes: SCARCE_MEMORY_BYTES });
    for (const cursor = cold.top.scan(); cursor.next(); );
    const coldScanUs = cold.costs().simulatedUs ?? 0;
    return { coldScanUs, searchUs: meanUs(cold, QUERIES, Number.POSITIVE_INFINITY) };
  };
  return { tenPercentUs, twentyPercentUs, reads };
}
