import { type Flash, type FlashTransfer, IoCounters, requireInteger } from '@floatgate/core';
import { checkBlock, checkPages } from './addresses.js';

/** A run of a chip's blocks as a chip of its own, numbered from 0. It cannot reach the others. */
export function shareFlash(flash: Flash, firstBlock: number, blockCount: number): Flash {
  const whole = flash.geometry;
  checkBlock(whole, firstBlock);
  requireInteger('blockCount', blockCount, 1, whole.blockCount - firstBlock);
  const parallelUnits = Math.min(whole.parallelUnits, blockCount);
  const geometry = { ...whole, blockCount, parallelUnits };
  const firstPage = firstBlock * whole.pagesPerBlock;
  const io = new IoCounters();
  const blockBelow = (block: number): number => firstBlock + checkBlock(geometry, block);
  const transferBelow = (transfer: FlashTransfer): FlashTransfer => ({
    ...transfer,
    page: firstPage + transfer.page,
  });
  return {
    geometry,
    costs: flash.costs,
    neverWears: flash.neverWears,
    io,
    read(transfers, purpose = 'data') {
      const dataBytes = checkPages(geometry, transfers);
      flash.read(transfers.map(transferBelow), purpose);
      io.countReadBatch(transfers.length, dataBytes, purpose);
    },
    program(transfers, purpose = 'data') {
      const dataBytes = checkPages(geometry, transfers);
      const failed = flash.program(transfers.map(transferBelow), purpose);
      io.countWriteBatch(transfers.length, dataBytes, purpose);
      return failed.map((page) => page - firstPage);
    },
    erase(blocks) {
      const failed = flash.erase(blocks.map(blockBelow));
      io.erases += blocks.length;
      return failed.map((block) => block - firstBlock);
    },
    isBad: (block) => flash.isBad(blockBelow(block)),
    markBad: (block) => flash.markBad(blockBelow(block)),
  };
}
