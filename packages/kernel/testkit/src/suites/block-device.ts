import { type BlockDevice, isFilledWith, MIB, Random } from '@floatgate/core';
import { check, checkBytes, checkEqual, checkThrows } from '../checks.js';
import { type DeclareTest, effort, mount, type Subject } from '../subject.js';

function readAt(device: BlockDevice, offsetBytes: number, lengthBytes: number): Uint8Array {
  const data = new Uint8Array(lengthBytes).fill(0xaa);
  device.read([{ offsetBytes, data }]);
  return data;
}

const spanOf = (device: BlockDevice): number => Math.min(device.traits.capacityBytes, 2 * MIB);

/** The `BlockDevice` contract. It uses the device's first 2 MiB, so give it no more to reach GC. */
export function testBlockDevice(test: DeclareTest, subject: Subject<BlockDevice>): void {
  test('a new device reads as zeros', () => {
    const { part: device } = mount(subject);
    check(isFilledWith(readAt(device, 0, spanOf(device)), 0), 'only zeros');
  });

  test('writes of any size and place match a plain array, across reopening', () => {
    const random = new Random(1);
    let mounted = mount(subject);
    const { sectorBytes, pageBytes } = mounted.part.traits;
    const model = new Uint8Array(spanOf(mounted.part));
    const noise = random.bytes(2 * model.length);
    const steps = effort(1200, 8000);
    for (let step = 1; step <= steps; step++) {
      const start = random.below(model.length / sectorBytes) * sectorBytes;
      const sectors = random.between(1, (3 * pageBytes) / sectorBytes);
      const end = Math.min(model.length, start + sectors * sectorBytes);
      checkBytes(readAt(mounted.part, start, end - start), model.subarray(start, end), 'a read');
      const source = random.below(model.length);
      const data = noise.slice(source, source + end - start);
      model.set(data, start);
      mounted.part.write([{ offsetBytes: start, data }]);
      data.fill(0);
      if (step % (steps / 4) !== 0) continue;
      mounted.part.flush();
      mounted = mounted.reopen();
      checkBytes(readAt(mounted.part, 0, model.length), model, `the device after ${step} writes`);
    }
  });

  test('one batch can write neighbouring sectors separately, in any order', () => {
    const { part: device } = mount(subject);
    const { sectorBytes } = device.traits;
    const expected = new Random(2).bytes(24 * sectorBytes);
    const transfers = Array.from({ length: 24 }, (_, sector) => ({
      offsetBytes: sector * sectorBytes,
      data: expected.slice(sector * sectorBytes, (sector + 1) * sectorBytes),
    }));
    device.write(new Random(3).shuffle(transfers));
    checkBytes(readAt(device, 0, expected.length), expected, 'the sectors');
  });

  test('a trim leaves its neighbours alone, and its range can be written again', () => {
    const mounted = mount(subject);
    const device = mounted.part;
    const { sectorBytes, pageBytes } = device.traits;
    const expected = new Random(4).bytes(4 * pageBytes + 2 * sectorBytes);
    device.write([{ offsetBytes: 0, data: expected }]);
    device.trim([{ offsetBytes: sectorBytes, lengthBytes: 4 * pageBytes }]);
    const data = new Random(5).bytes(4 * pageBytes);
    expected.set(data, sectorBytes);
    device.write([{ offsetBytes: sectorBytes, data }]);
    device.flush();
    checkBytes(readAt(mounted.reopen().part, 0, expected.length), expected, 'the range');
  });

  test('a batch with a bad request is refused whole', () => {
    const { part: device } = mount(subject);
    const { sectorBytes, capacityBytes } = device.traits;
    const data = new Uint8Array(sectorBytes).fill(1);
    const writeAlsoAt = (offsetBytes: number) => (): void =>
      device.write([
        { offsetBytes: 0, data },
        { offsetBytes, data },
      ]);
    checkThrows(writeAlsoAt(sectorBytes + 1), 'INVALID_ARGUMENT', 'an unaligned write');
    if (Number.isFinite(capacityBytes)) {
      checkThrows(writeAlsoAt(capacityBytes), 'DEVICE_FULL', 'a write past the end');
    }
    check(isFilledWith(readAt(device, 0, sectorBytes), 0), 'the good request not to be served');
  });

  test('requests are counted by purpose', () => {
    const { part: device } = mount(subject);
    const data = new Uint8Array(device.traits.pageBytes);
    device.write(
      [
        { offsetBytes: 0, data },
        { offsetBytes: data.length, data },
      ],
      'log',
    );
    device.read([{ offsetBytes: 0, data }]);
    device.flush();
    const { writes, writeBatches, bytesWrittenFor, bytesReadFor, flushes } = device.io;
    checkEqual([writes, writeBatches, flushes].join(), '2,1,1', 'writes, batches and flushes');
    checkEqual(bytesWrittenFor.log, 2 * data.length, 'the log bytes written');
    checkEqual(bytesReadFor.data, data.length, 'the data bytes read');
  });
}
