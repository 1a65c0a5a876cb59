import {
  type DeviceSnapshot,
  type DeviceTransaction,
  Random,
  type TransactionalDevice,
  type Transfer,
} from '@floatgate/core';
import { check, checkBytes, checkEqual, checkThrows, errorCodeOf } from '../checks.js';
import { type DeclareTest, effort, mount, type Subject } from '../subject.js';

type Reader = Pick<DeviceSnapshot, 'read'>;

const SPAN_PAGES = 24;

function readAll(reader: Reader, lengthBytes: number): Uint8Array {
  const data = new Uint8Array(lengthBytes);
  reader.read([{ offsetBytes: 0, data }]);
  return data;
}

const firstByte = (reader: Reader, { traits }: TransactionalDevice): number =>
  readAll(reader, traits.sectorBytes)[0];

function pageOf({ traits }: TransactionalDevice, page: number, byte: number): Transfer[] {
  return [
    { offsetBytes: page * traits.pageBytes, data: new Uint8Array(traits.pageBytes).fill(byte) },
  ];
}

function commitPage(device: TransactionalDevice, page: number, byte: number): void {
  const transaction = device.begin();
  transaction.write(pageOf(device, page, byte));
  transaction.commit();
}

/** Writes up to two pages' worth of sectors, to the writer and to the model. */
function writeAtRandom(
  writer: Pick<DeviceTransaction, 'write'>,
  model: Uint8Array,
  { traits: { sectorBytes, pageBytes } }: TransactionalDevice,
  random: Random,
): void {
  const lengthBytes = random.between(1, (2 * pageBytes) / sectorBytes) * sectorBytes;
  const offsetBytes = random.between(0, (model.length - lengthBytes) / sectorBytes) * sectorBytes;
  const data = new Uint8Array(lengthBytes).fill(random.below(256));
  data.set(random.bytes(8));
  writer.write([{ offsetBytes, data }]);
  model.set(data, offsetBytes);
}

/** Runs one random transaction or ordinary write, and returns what is then committed. */
function step(device: TransactionalDevice, committed: Uint8Array, random: Random): Uint8Array {
  const model = committed.slice();
  if (random.chance(0.2)) {
    writeAtRandom(device, model, device, random);
    device.flush();
    return model;
  }
  const transaction = device.begin();
  for (let left = random.below(5); left > 0; left--)
    writeAtRandom(transaction, model, device, random);
  if (random.chance(0.2)) {
    checkBytes(readAll(transaction, model.length), model, "the writer's view");
    checkBytes(readAll(device, model.length), committed, "everyone else's view");
  }
  const aborts = random.chance(0.2);
  if (aborts) transaction.abort();
  else transaction.commit();
  return aborts ? committed : model;
}

/**
 * What a `TransactionalDevice` adds to a block device. It needs room for one transaction of the
 * largest size, and if it has snapshots, for 128 pages of old versions.
 */
export function testTransactionalDevice(
  test: DeclareTest,
  subject: Subject<TransactionalDevice>,
): void {
  test('commits, aborts and ordinary writes match a model, across reopening', () => {
    const random = new Random(1);
    let mounted = mount(subject);
    let model: Uint8Array = new Uint8Array(SPAN_PAGES * mounted.part.traits.pageBytes);
    for (let left = effort(400, 4000); left > 0; left--) {
      model = step(mounted.part, model, random);
      if (!random.chance(0.04)) continue;
      writeAtRandom(mounted.part.begin(), model.slice(), mounted.part, random);
      mounted = mounted.reopen();
      checkBytes(readAll(mounted.part, model.length), model, 'the device after reopening');
    }
    checkBytes(readAll(mounted.part, model.length), model, 'the device at the end');
  });

  test('a transaction of the largest size commits, and a larger one stores nothing', () => {
    const mounted = mount(subject);
    const device = mounted.part;
    const largest = new Uint8Array(device.maxTransactionBytes).fill(1);
    commitPage(device, 0, 9);
    const kept = device.begin();
    kept.write([{ offsetBytes: 0, data: largest }]);
    kept.commit();
    const refused = device.begin();
    refused.write([{ offsetBytes: 0, data: new Uint8Array(largest.length) }]);
    const oneMore = pageOf(device, largest.length / device.traits.pageBytes, 2);
    checkThrows(() => refused.write(oneMore), 'TRANSACTION_TOO_LARGE', 'one page too many');
    refused.abort();
    commitPage(device, 0, 1);
    checkBytes(readAll(mounted.reopen().part, largest.length), largest, 'the device');
  });

  test('of two writers of one page, exactly one succeeds', () => {
    const mounted = mount(subject);
    const device = mounted.part;
    const transaction = device.begin();
    transaction.write(pageOf(device, 0, 1));
    const ordinary = errorCodeOf(() => device.write(pageOf(device, 0, 2)));
    const committing = errorCodeOf(() => transaction.commit());
    checkEqual([ordinary, committing].filter(Boolean).join(), 'CONFLICT', 'the errors');
    device.flush();
    for (const reader of [device, mounted.reopen().part]) {
      checkEqual(firstByte(reader, device), ordinary ? 1 : 2, "the winner's byte");
    }
  });

  test('a transaction sees later writes as its isolation says', () => {
    const { part: device } = mount(subject);
    commitPage(device, 0, 1);
    const reader = device.begin();
    checkEqual(firstByte(reader, device), 1, 'the first read');
    device.write(pageOf(device, 0, 2));
    const isSnapshot = device.isolation === 'snapshot';
    checkEqual(firstByte(reader, device), isSnapshot ? 1 : 2, 'the second read');
    checkEqual(device.snapshot !== undefined, isSnapshot, 'whether there are snapshots');
  });

  test('a transaction that has ended refuses more work', () => {
    const { part: device } = mount(subject);
    const transaction = device.begin();
    transaction.write(pageOf(device, 0, 1));
    transaction.commit();
    transaction.abort();
    checkThrows(() => transaction.write(pageOf(device, 0, 2)), 'CLOSED', 'a late write');
    checkThrows(() => firstByte(transaction, device), 'CLOSED', 'a late read');
    checkThrows(() => transaction.commit(), 'CLOSED', 'a second commit');
    checkEqual(firstByte(device, device), 1, 'the committed byte');
  });

  if (mount(subject).part.isolation !== 'snapshot') return;
  test('snapshots stay as they were through commits, ordinary writes and trims', () => {
    const random = new Random(2);
    const { part: device } = mount(subject);
    const { pageBytes } = device.traits;
    let model: Uint8Array = new Uint8Array(SPAN_PAGES * pageBytes);
    const pinned: { snapshot: DeviceSnapshot; model: Uint8Array }[] = [];
    for (let left = effort(300, 3000); left > 0; left--) {
      model = step(device, model, random);
      if (random.chance(0.1)) {
        device.trim([
          { offsetBytes: random.below(SPAN_PAGES) * pageBytes, lengthBytes: pageBytes },
        ]);
        model = readAll(device, model.length);
      }
      if (!random.chance(0.3)) continue;
      const snapshot = device.snapshot?.();
      check(snapshot !== undefined, 'a snapshot');
      pinned.push({ snapshot, model });
      if (pinned.length < 4) continue;
      const [old] = pinned.splice(random.below(pinned.length), 1);
      checkBytes(readAll(old.snapshot, model.length), old.model, 'a snapshot');
      old.snapshot.release();
      old.snapshot.release();
      checkThrows(() => firstByte(old.snapshot, device), 'CLOSED', 'a read after the release');
    }
  });
}
