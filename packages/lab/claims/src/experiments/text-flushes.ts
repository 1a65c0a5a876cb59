import { MIB, Random, type TextChange, type TransactionalDevice } from '@floatgate/core';
import { openMvFtl } from '@floatgate/ftl-mv';
import { createNand, slc } from '@floatgate/nand';
import { openDeviceStore } from '@floatgate/recovery-device';
import { type MaintenancePolicy, openMfis } from '@floatgate/text-mfis';

export interface Collection {
  readonly flushes: number;
  readonly documentsPerFlush: number;
  readonly wordsPerDocument: number;
  /** Terms are drawn from this many, by Zipf's law. */
  readonly vocabulary: number;
}

export interface IndexingCost {
  readonly bytesWritten: number;
  readonly bytesRead: number;
  /** The part of `bytesWritten` that went to vocabularies. */
  readonly vocabularyBytes: number;
  readonly bytesInUse: number;
  readonly simulatedUs: number;
}

/** One page of the chip: 253 postings, a quarter of the paper's block. */
const BLOCK_BYTES = slc.pageBytes;

function* documents(collection: Collection, flush: number): Generator<TextChange> {
  const { documentsPerFlush, wordsPerDocument, vocabulary } = collection;
  const random = new Random(flush);
  for (let index = 0; index < documentsPerFlush; index++) {
    let document = '';
    for (let left = wordsPerDocument; left > 0; left--)
      document += `t${Math.floor((vocabulary + 1) ** random.fraction())} `;
    yield { id: String(1e6 + flush * documentsPerFlush + index), document };
  }
}

/** A page store batches its writes as it likes, where the paper's threshold bounds them too. */
function limitWriteBatches(device: TransactionalDevice, most: number): void {
  const begin = device.begin.bind(device);
  device.begin = () => {
    const transaction = begin();
    const write = transaction.write.bind(transaction);
    transaction.write = (transfers, purpose) => {
      for (let start = 0; start < transfers.length; start += most)
        write(transfers.slice(start, start + most), purpose);
    };
    return transaction;
  };
}

/**
 * Indexes a collection in the paper's layout. The device makes flushes atomic, so no journal adds
 * to the bytes, and every flush starts with an empty cache, as under the paper's direct I/O.
 */
export function indexCollection(
  collection: Collection,
  policy: MaintenancePolicy,
  batchBlocks = 1024,
): IndexingCost {
  const chip = createNand({ preset: slc, capacityBytes: 128 * MIB });
  const device = openMvFtl(chip, { deltaEntries: 8192 });
  limitWriteBatches(device, policy === 'in-place' ? 1 : batchBlocks);
  let vocabularyBytes = 0;
  let bytesInUse = 0;
  for (let flush = 0; flush < collection.flushes; flush++) {
    const pages = openDeviceStore(device, { pageBytes: BLOCK_BYTES, memoryBytes: 32 * MIB });
    const index = openMfis(pages, {
      policy,
      batchBlocks,
      postings: 'fixed',
      packShortLists: false,
    });
    index.write(documents(collection, flush), { flush: true });
    vocabularyBytes += index.counters.vocabularyPagesWritten * BLOCK_BYTES;
    bytesInUse = pages.counters.pagesInUse * BLOCK_BYTES;
  }
  const { bytesWritten, bytesRead } = device.io;
  return { bytesWritten, bytesRead, vocabularyBytes, bytesInUse, simulatedUs: chip.clock.nowUs };
}
