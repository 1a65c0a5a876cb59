import {
  ERASED_BYTE,
  equalBytes,
  type Flash,
  type FlashTransfer,
  isFilledWith,
  Random,
} from '@floatgate/core';
import { check, checkBytes, checkEqual, checkThrows } from '../checks.js';
import { type DeclareTest, effort, mount, type Subject } from '../subject.js';

export interface FlashSuiteOptions {
  /** False for an adapter that trusts its caller to keep the rules of NAND. Default true. */
  readonly enforcesRules?: boolean;
}

/** A page's data and then its spare area, as one transfer. */
function rawTransfer({ geometry }: Flash, page: number, raw: Uint8Array): FlashTransfer {
  return {
    page,
    data: raw.subarray(0, geometry.pageBytes),
    spare: raw.subarray(geometry.pageBytes),
  };
}

const rawBytesOf = ({ geometry }: Flash): number => geometry.pageBytes + geometry.spareBytes;

function readRaw(flash: Flash, page: number): Uint8Array {
  const raw = new Uint8Array(rawBytesOf(flash));
  flash.read([rawTransfer(flash, page, raw)]);
  return raw;
}

const isErased = (flash: Flash, page: number): boolean =>
  isFilledWith(readRaw(flash, page), ERASED_BYTE);

/** The `Flash` contract. Give it at least four small blocks, with no defects. */
export function testFlash(
  test: DeclareTest,
  subject: Subject<Flash>,
  options: FlashSuiteOptions = {},
): void {
  test('programs and erases match a plain array, across reopening', () => {
    const random = new Random(1);
    let mounted = mount(subject);
    const { pagesPerBlock, pageBytes } = mounted.part.geometry;
    const blank = new Uint8Array(rawBytesOf(mounted.part)).fill(ERASED_BYTE);
    const model: Uint8Array[] = Array.from({ length: 4 * pagesPerBlock }, () => blank);
    const nextRows = [0, 0, 0, 0];
    for (let step = 1; step <= effort(200, 2000); step++) {
      const flash = mounted.part;
      const block = random.below(4);
      const row = nextRows[block] + (random.chance(0.2) ? 1 : 0);
      if (row < pagesPerBlock) {
        const page = block * pagesPerBlock + row;
        const raw = random
          .bytes(blank.length)
          .fill(random.pick([0, 9, ERASED_BYTE]), random.below(2 * pageBytes), pageBytes);
        model[page] = raw.slice();
        checkEqual(flash.program([rawTransfer(flash, page, raw)]).length, 0, 'the failures');
        raw.fill(0);
        nextRows[block] = row + 1;
      } else {
        checkEqual(flash.erase([block]).length, 0, 'the failures');
        model.fill(blank, block * pagesPerBlock, (block + 1) * pagesPerBlock);
        nextRows[block] = 0;
      }
      if (step % 50 === 0) mounted = mounted.reopen();
      const page = random.below(model.length);
      checkBytes(readRaw(mounted.part, page), model[page], `page ${page}`);
      const offsetBytes = random.below(pageBytes);
      const data = new Uint8Array(random.between(1, pageBytes - offsetBytes));
      mounted.part.read([{ page, data, offsetBytes }]);
      checkBytes(data, model[page].subarray(offsetBytes, offsetBytes + data.length), 'part of it');
    }
  });

  test('a page takes its partial programs, each leaving the rest as it was', () => {
    let mounted = mount(subject);
    const { pageBytes, programsPerPage } = mounted.part.geometry;
    const expected = new Uint8Array(rawBytesOf(mounted.part)).fill(ERASED_BYTE);
    for (let index = 0; index < Math.min(4, programsPerPage); index++) {
      const [data, spare] = [Uint8Array.of(index, 1, 2), Uint8Array.of(index)];
      mounted.part.program([
        { page: 0, data, offsetBytes: 100 - 3 * index, spare, spareOffsetBytes: index },
      ]);
      expected.set(data, 100 - 3 * index);
      expected.set(spare, pageBytes + index);
      mounted = mounted.reopen();
      checkBytes(readRaw(mounted.part, 0), expected, 'the page');
    }
  });

  test('a bad mark lasts', () => {
    const mounted = mount(subject);
    mounted.part.markBad(1);
    const { part: flash } = mounted.reopen();
    check(flash.isBad(1) && !flash.isBad(2), 'only the marked block to be bad');
  });

  test('a batch with a bad address is refused whole', () => {
    const { part: flash } = mount(subject);
    const { blockCount, pagesPerBlock, pageBytes } = flash.geometry;
    const data = new Uint8Array(pageBytes);
    for (const bad of [
      { page: blockCount * pagesPerBlock, data },
      { page: 1, data, offsetBytes: 1 },
    ]) {
      checkThrows(() => flash.program([{ page: 0, data }, bad]), 'INVALID_ARGUMENT', 'a program');
    }
    checkThrows(() => flash.erase([blockCount]), 'INVALID_ARGUMENT', 'an erase');
    check(isErased(flash, 0), 'the good request not to be served');
  });

  test('requests are counted by purpose', () => {
    const { part: flash } = mount(subject);
    const data = new Uint8Array(flash.geometry.pageBytes);
    flash.program(
      [
        { page: 0, data },
        { page: 1, data },
      ],
      'gc',
    );
    flash.read([{ page: 0, data }]);
    flash.erase([0]);
    const { writes, reads, erases, bytesWrittenFor } = flash.io;
    checkEqual([writes, reads, erases].join(), '2,1,1', 'programs, reads and erases');
    checkEqual(bytesWrittenFor.gc, 2 * data.length, 'the bytes programmed for GC');
  });

  test('a cut spares finished pages, and whatever reads as erased can be programmed', () => {
    for (let seed = 1; seed <= effort(24, 200); seed++) checkCut(subject, seed);
  });

  if (options.enforcesRules ?? true)
    test('the rules of NAND are enforced', () => checkRules(subject));
}

function checkCut(subject: Subject<Flash>, seed: number): void {
  const mounted = mount(subject, { seed });
  const { part: before, medium } = mounted;
  const { pagesPerBlock } = before.geometry;
  const raw = new Random(seed).bytes(rawBytesOf(before));
  const transfersAt = (pages: number[]): FlashTransfer[] =>
    pages.map((page) => rawTransfer(before, page, raw));
  before.program(transfersAt([0, pagesPerBlock]));
  medium.power.cutAfter(1 + (seed % 6));
  const work = (): void => {
    for (;;) {
      before.program(transfersAt([pagesPerBlock + 1, 2 * pagesPerBlock, 2 * pagesPerBlock + 1]));
      before.erase([1, 2]);
    }
  };
  checkThrows(work, 'POWER_CUT', 'work without power');
  const { part: flash } = mounted.reopen();
  check(equalBytes(readRaw(flash, 0), raw), 'a finished page to survive');
  for (const block of [1, 2]) {
    const end = (block + 1) * pagesPerBlock;
    let page = end;
    while (page > block * pagesPerBlock && isErased(flash, page - 1)) page--;
    if (page === end) continue;
    flash.program(transfersAt([page]));
    checkBytes(readRaw(flash, page), raw, 'a page programmed after the cut');
  }
}

function checkRules(subject: Subject<Flash>): void {
  const mounted = mount(subject);
  const { pagesPerBlock, programsPerPage } = mounted.part.geometry;
  const data = Uint8Array.of(0);
  mounted.part.program([{ page: 1, data }]);
  mounted.part.markBad(1);
  const { part: flash } = mounted.reopen();
  const refuses = (transfer: FlashTransfer, what: string): void =>
    checkThrows(() => flash.program([transfer]), 'FLASH_MISUSE', what);
  refuses({ page: 1, data }, 'an overwrite');
  refuses({ page: 0, data }, 'a program out of order');
  refuses({ page: pagesPerBlock, data }, 'a program in a bad block');
  for (let offsetBytes = 1; offsetBytes < programsPerPage; offsetBytes++) {
    flash.program([{ page: 1, data, offsetBytes }]);
  }
  refuses({ page: 1, data, offsetBytes: programsPerPage }, 'one partial program too many');
}
