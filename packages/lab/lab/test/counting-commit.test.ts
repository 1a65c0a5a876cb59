// What DHL, IPS and LS-MVBT promise alike, since they share one commit.
import { compareBytes, KIB, Random } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { assemble, assembleParts, crashTest } from '@floatgate/lab';
import { openDhl } from '@floatgate/recovery-dhl';
import { openIps } from '@floatgate/recovery-ips';
import { effort, errorCodeOf } from '@floatgate/testkit';
import { openBTree } from '@floatgate/tree-btree';
import { openLsMvbt } from '@floatgate/tree-ls-mvbt';
import { describe, expect, test } from 'vitest';

const atomic = { memory: { atomicWriteBytes: 4096 } };
const record = (number, byte = 1) => ({
  key: Uint8Array.of(number >> 8, number),
  value: new Uint8Array(90).fill(byte),
});
const records = (count, byte) => Array.from({ length: count }, (_, number) => record(number, byte));

function contents(tree) {
  const found = [];
  for (const cursor = tree.scan(); cursor.next(); ) found.push(`${cursor.key}=${cursor.value[0]}`);
  return found.join();
}

/** Runs `action`, and returns an image for each subset of its page writes, the whole set last. */
function everyOutcome(device, action) {
  const start = device.image();
  const writes = [];
  const write = device.write.bind(device);
  device.write = (transfers, purpose) => {
    writes.push(...transfers.map(({ offsetBytes, data }) => ({ offsetBytes, data: data.slice() })));
    write(transfers, purpose);
  };
  action();
  device.write = write;
  return Array.from({ length: 2 ** writes.length }, (_, subset) => {
    const copy = createMemoryDevice({ image: start });
    for (const [at, transfer] of writes.entries()) if (subset & (1 << at)) copy.write([transfer]);
    copy.flush();
    return copy.image();
  });
}

describe.each([
  ['dhl', openDhl],
  ['ips', openIps],
  ['ls-mvbt', openLsMvbt],
])('%s', (name, open) => {
  const openTree = (device) => openBTree(open(device, { pageBytes: 512 }));

  test('refuses a device that can tear a page, untouched, unless the caller accepts it', () => {
    const device = createMemoryDevice();
    expect(errorCodeOf(() => open(device))).toBe('UNSAFE_DEVICE');
    expect(() => open(device)).toThrow(/loses the committed records/);
    expect(device.power.operations).toBe(0);
    const { store, image } = assemble(`btree/${name}/memory`, { acceptUnsafeDevice: true });
    const key = 'k'.repeat(KIB);
    store.put(key, 1);
    expect(errorCodeOf(() => assemble(`btree/${name}/memory`, { image: image() }))).toBe(
      'UNSAFE_DEVICE',
    );
    expect(
      assemble(`btree/${name}/memory`, { image: image(), acceptUnsafeDevice: true }).store.get(key),
    ).toBe(1);
  });

  test('survives any subset of the writes of a commit, of its recovery and of the next commit', () => {
    const random = new Random(1);
    const batch = (byte) =>
      [...new Set([random.below(24), random.below(24)])]
        .map((number) =>
          random.chance(0.3) ? { ...record(number), value: null } : record(number, byte),
        )
        .sort((left, right) => compareBytes(left.key, right.key));
    const checkCommit = (device, tree, byte, onOutcome) => {
      const before = contents(tree);
      const images = everyOutcome(device, () => tree.write(batch(byte)));
      for (const image of images)
        onOutcome(image, image === images.at(-1) ? contents(tree) : before);
    };
    const checkImage = (image, expected) =>
      expect(contents(openTree(createMemoryDevice({ image })))).toBe(expected);
    const device = createMemoryDevice();
    const tree = openTree(device);
    for (let step = 0; step < effort(10, 40); step++) {
      checkCommit(device, tree, step, (image, expected) => {
        const wreck = createMemoryDevice({ image });
        for (const again of everyOutcome(wreck, () => openTree(wreck))) checkImage(again, expected);
        checkCommit(wreck, openTree(wreck), 255, checkImage);
      });
    }
  });

  test('survives power cuts on NAND', () => {
    // Filling the chip until it collects garbage takes too long for a quick run.
    const size = effort({ cuts: 30, warmUpSteps: 0, reach: [] }, { cuts: 1000 });
    const report = crashTest(`btree/${name}/ftl-page/nand-mlc`, {
      ...size,
      roundOperations: effort(15, 40),
    });
    expect(report.failures).toEqual([]);
    expect(report.recoveryCuts).toBeGreaterThan(0);
  });

  test('a transaction that outgrows memory is refused before any write, and the store goes on', () => {
    const options = { top: 'OrderedIndex', memoryBytes: 64 * KIB, partOptions: atomic };
    const { top, costs, image } = assembleParts(`btree/${name}/memory`, options);
    top.write(records(20, 1));
    const [before, { writes }] = [contents(top), costs().host];
    expect(errorCodeOf(() => top.write(records(2000, 2)))).toBe('TRANSACTION_TOO_LARGE');
    expect([contents(top), costs().host.writes]).toEqual([before, writes]);
    top.write(records(200, 3));
    expect(
      contents(assembleParts(`btree/${name}/memory`, { ...options, image: image() }).top),
    ).toBe(contents(top));
  });

  test('a full device refuses inserts, takes deletes, and then has all its room again', () => {
    const tree = openTree(createMemoryDevice({ capacityBytes: 64 * KIB }));
    const fill = () => {
      let count = 0;
      expect(
        errorCodeOf(() => {
          for (; ; count++) tree.write([record(count)]);
        }),
      ).toBe('DEVICE_FULL');
      return count;
    };
    const count = fill();
    for (const { key } of new Random(1).shuffle(records(count))) tree.write([{ key, value: null }]);
    expect([contents(tree), fill()]).toEqual(['', count]);
  });
});
