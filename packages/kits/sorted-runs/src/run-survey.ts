import {
  copyBytes,
  type ExtentSpace,
  isFloatgateError,
  type KeyRange,
  KIB,
  keyAfter,
} from '@floatgate/core';
import { Block } from './block.js';
import { Entry, type EntryCursor } from './entry.js';
import { concatCursors } from './merge.js';
import type { Run } from './run.js';
import type { RunIndex } from './run-index.js';

/** What is left of a run. */
export interface RunSurvey {
  readonly isIndexIntact: boolean;
  /** The keys that each stretch of damaged blocks may have held, in order. */
  readonly gaps: readonly Required<Omit<KeyRange, 'reverse'>>[];
  /** The entries of the intact blocks. */
  cursor(): EntryCursor;
}

interface Span {
  readonly fromPage: number;
  readonly pageCount: number;
}

/** Without the index, a block's end is found by trying lengths up to this against its checksum. */
const MAX_PROBE_BYTES = 128 * KIB;

/** Reads and checks a whole run. Its blocks checksum themselves, so they outlast their index. */
export function surveyRun(space: ExtentSpace, run: Run): RunSurvey {
  const { dataPages, minKey, maxKey } = run.info;
  const index = intactIndex(run);
  const data = readSpan(space, run, { fromPage: 0, pageCount: dataPages });
  const bytesOf = ({ fromPage, pageCount }: Span): Uint8Array =>
    data.subarray(fromPage * space.pageBytes, (fromPage + pageCount) * space.pageBytes);
  const spans = index
    ? listedBlocks(index, bytesOf)
    : probedBlocks(dataPages, MAX_PROBE_BYTES / space.pageBytes, bytesOf);
  const gaps = [];
  let [from, nextPage] = [minKey, 0];
  for (const span of spans) {
    const block = new Block().moveTo(bytesOf(span));
    if (span.fromPage > nextPage)
      gaps.push({ from, to: copyBytes(block.read(0, new Entry()).key) });
    from = keyAfter(block.read(block.count - 1, new Entry()).key);
    nextPage = span.fromPage + span.pageCount;
  }
  if (nextPage < dataPages) gaps.push({ from, to: keyAfter(maxKey) });
  return { isIndexIntact: index !== undefined, gaps, cursor: cursorMaker(space, run, spans) };
}

/** A function of its own, so that the closure does not keep the whole run's bytes. */
function cursorMaker(space: ExtentSpace, run: Run, spans: readonly Span[]): () => EntryCursor {
  return () =>
    concatCursors(spans.length, (number) => {
      const block = new Block().moveTo(readSpan(space, run, spans[number]));
      const entry = new Entry();
      let position = 0;
      return { next: () => (position < block.count ? block.read(position++, entry) : undefined) };
    });
}

function readSpan(space: ExtentSpace, run: Run, { fromPage, pageCount }: Span): Uint8Array {
  const data = new Uint8Array(pageCount * space.pageBytes);
  space.read(run.transfers(fromPage, data));
  return data;
}

function intactIndex(run: Run): RunIndex | undefined {
  try {
    return run.readIndex('metadata');
  } catch (error) {
    if (isFloatgateError(error, 'CORRUPT')) return undefined;
    throw error;
  }
}

function listedBlocks(
  { blockCount, pages, crcs }: RunIndex,
  bytesOf: (span: Span) => Uint8Array,
): Span[] {
  return Array.from({ length: blockCount }, (_, block) => ({
    fromPage: pages[block],
    pageCount: pages[block + 1] - pages[block],
  })).filter((span, block) => Block.checksumOf(bytesOf(span)) === crcs[block]);
}

function probedBlocks(
  dataPages: number,
  maxPages: number,
  bytesOf: (span: Span) => Uint8Array,
): Span[] {
  const spans: Span[] = [];
  for (let fromPage = 0; fromPage < dataPages; fromPage++) {
    for (let pageCount = 1; pageCount <= Math.min(maxPages, dataPages - fromPage); pageCount++) {
      if (Block.checksumOf(bytesOf({ fromPage, pageCount })) === undefined) continue;
      spans.push({ fromPage, pageCount });
      fromPage += pageCount - 1;
      break;
    }
  }
  return spans;
}
