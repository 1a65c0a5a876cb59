import { isFilledWith, KIB, type PersistentMemory, Random } from '@floatgate/core';
import { check, checkBytes, checkEqual, checkThrows } from '../checks.js';
import { type DeclareTest, effort, mount, type Subject } from '../subject.js';

const spanOf = (memory: PersistentMemory): number => Math.min(memory.capacityBytes, 128 * KIB);

/** The `PersistentMemory` contract. It uses the first 128 KiB. */
export function testPersistentMemory(test: DeclareTest, subject: Subject<PersistentMemory>): void {
  test('new memory is zeros, and a view shows later stores', () => {
    const { part: memory } = mount(subject);
    const view = memory.view(0, spanOf(memory));
    check(isFilledWith(view, 0), 'only zeros');
    memory.store(5, Uint8Array.of(1, 2));
    memory.storeAtomic(8, Uint8Array.of(3));
    checkEqual(view.subarray(4, 10).join(), '0,1,2,0,3,0', 'the view');
  });

  test('fenced stores of any size and place match a plain array, across reopening', () => {
    const random = new Random(1);
    let mounted = mount(subject);
    const model = new Uint8Array(spanOf(mounted.part));
    for (let step = 1; step <= effort(300, 3000); step++) {
      const start = random.below(model.length);
      const length = random.between(1, random.chance(0.1) ? 9000 : 150);
      const bytes = random.bytes(Math.min(length, model.length - start));
      model.set(bytes, start);
      mounted.part.store(start, bytes);
      bytes.fill(0);
      mounted.part.flushLines(start, bytes.length);
      if (step % 30 !== 0) continue;
      mounted.part.fence();
      checkBytes(mounted.part.view(0, model.length), model, `the memory after ${step} stores`);
      mounted = mounted.reopen();
    }
    checkBytes(mounted.part.view(0, model.length), model, 'the memory after reopening');
  });

  test('a store out of bounds, or an atomic one across two units, is refused', () => {
    const { part: memory } = mount(subject);
    const { capacityBytes, atomicStoreBytes } = memory;
    const pair = Uint8Array.of(1, 1);
    checkThrows(() => memory.store(capacityBytes - 1, pair), 'DEVICE_FULL', 'a store past the end');
    checkThrows(() => memory.view(-1, 2), 'INVALID_ARGUMENT', 'a view before the start');
    checkThrows(
      () => memory.storeAtomic(atomicStoreBytes - 1, pair),
      'INVALID_ARGUMENT',
      'a straddling store',
    );
    check(isFilledWith(memory.view(0, spanOf(memory)), 0), 'nothing to have been stored');
  });

  test('flushed lines are counted by purpose, and fences as flushes', () => {
    const { part: memory } = mount(subject);
    const { lineBytes, io } = memory;
    memory.flushLines(lineBytes - 1, 2, 'log');
    memory.flushLines(0, lineBytes);
    memory.flushLines(1, 0);
    memory.fence();
    checkEqual([io.writes, io.flushes].join(), '3,1', 'the lines and fences');
    checkEqual(io.bytesWrittenFor.log, 2 * lineBytes, 'the log bytes written');
  });
}
