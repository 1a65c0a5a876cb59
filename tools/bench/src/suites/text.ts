import { join } from 'node:path';
import { folderMb, peakMemoryMb } from '../measure.js';
import {
  type Contender,
  defineSuite,
  type Measurements,
  type RunContext,
  wrongResult,
} from '../suite.js';
import { Corpus } from '../text/corpus.js';
import { fts5, type LoadEngine, mfis, miniSearch, QUERY_KINDS, TOP } from '../text/engines.js';

const SINGLE_ADDS = 500;

/** Adds up the time of calls, and leaves out whatever happens between them. */
class Stopwatch {
  wallMs = 0;
  cpuMs = 0;

  time<Result>(work: () => Result): Result {
    const cpuBefore = process.cpuUsage();
    const startMs = performance.now();
    const result = work();
    this.wallMs += performance.now() - startMs;
    const { user, system } = process.cpuUsage(cpuBefore);
    this.cpuMs += (user + system) / 1000;
    return result;
  }
}

type Sizes = Readonly<Record<'documents' | 'batch' | 'queries' | 'memory', number>>;

async function measure(load: LoadEngine, context: RunContext, sizes: Sizes): Promise<Measurements> {
  const corpus = new Corpus();
  const open = await load(context, join(context.folder, 'data'), sizes.memory * 2 ** 20);
  const engine = open();
  const indexing = new Stopwatch();
  for (let first = 0; first < sizes.documents; first += sizes.batch) {
    const length = Math.min(sizes.batch, sizes.documents - first);
    const documents = Array.from({ length }, (_, index) => corpus.document(first + index));
    indexing.time(() => engine.add(first, documents));
  }
  indexing.time(() => engine.settle());
  const measurements: Measurements = {
    index: (1000 * sizes.documents) / indexing.wallMs,
    indexCpu: (1000 * sizes.documents) / indexing.cpuMs,
    fileMb: engine.isDurable ? folderMb(context.folder) : undefined,
  };

  let queryCpuMs = 0;
  for (const kind of engine.kinds) {
    const watch = new Stopwatch();
    for (let number = 0; number < sizes.queries; number++) {
      const words = corpus.query(number, sizes.documents, kind);
      const hits = watch.time(() => engine.search(kind, words));
      if (hits.length < 1 || hits.length > TOP)
        throw wrongResult(`${hits.length} hits for ${kind} of ${words.join(' ')}`);
    }
    measurements[kind] = (1000 * sizes.queries) / watch.wallMs;
    queryCpuMs += watch.cpuMs;
  }
  if (engine.kinds === QUERY_KINDS)
    measurements.queryCpu = (1000 * QUERY_KINDS.length * sizes.queries) / queryCpuMs;

  const adding = new Stopwatch();
  for (let number = sizes.documents; number < sizes.documents + SINGLE_ADDS; number++) {
    const document = corpus.document(number);
    adding.time(() => engine.add(number, [document]));
  }
  if (engine.isDurable) measurements.add = (1000 * SINGLE_ADDS) / adding.wallMs;

  // A document's first dozen words together are its own.
  for (let number = 0; number < sizes.documents + SINGLE_ADDS; number += 4999) {
    const words = corpus.words(number).slice(0, 12);
    if (!engine.search('all', words).includes(number))
      throw wrongResult(`document ${number} is not found by its words`);
  }
  engine.close();
  return { ...measurements, peakMb: peakMemoryMb() };
}

const atLeastFts5 = { better: 'higher', targets: [{ ratio: 1, against: 'fts5' }] } as const;

export const suite = defineSuite({
  summary: 'Full-text indexing and top-10 queries, against SQLite FTS5 and MiniSearch',
  sizes: {
    documents: { default: 200_000, help: 'Documents of about 80 words' },
    batch: { default: 1000, help: 'Documents in a durable transaction' },
    queries: { default: 200, help: 'Queries of each kind' },
    memory: { default: 64, help: 'Budget in MiB' },
  },
  metrics: [
    { name: 'index', label: 'Documents/s', ...atLeastFts5 },
    { name: 'indexCpu', label: 'Documents per CPU second', ...atLeastFts5 },
    { name: 'add', label: 'Durable single adds/s', better: 'higher' },
    { name: 'word', label: 'One word, queries/s', ...atLeastFts5 },
    { name: 'any', label: 'Any of three, queries/s', ...atLeastFts5 },
    { name: 'all', label: 'All of two, queries/s', ...atLeastFts5 },
    { name: 'phrase', label: 'Phrase, queries/s', ...atLeastFts5 },
    { name: 'prefix', label: 'Prefix, queries/s', ...atLeastFts5 },
    { name: 'queryCpu', label: 'Queries per CPU second', ...atLeastFts5 },
    { name: 'fileMb', label: 'File, MB', better: 'lower' },
    { name: 'peakMb', label: 'Peak memory, MB', better: 'lower' },
  ],
  contenders: ({ sizes }): Contender[] => [
    { name: 'mfis', role: 'ours', run: (context) => measure(mfis, context, sizes) },
    {
      name: 'fts5',
      role: 'peer',
      packages: ['better-sqlite3@12'],
      run: (context) => measure(fts5, context, sizes),
    },
    {
      name: 'minisearch',
      role: 'peer',
      packages: ['minisearch@7'],
      run: (context) => measure(miniSearch, context, sizes),
    },
  ],
});
