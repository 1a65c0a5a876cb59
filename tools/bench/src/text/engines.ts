// The peers are not installed when this is type-checked, so each interface states what we call.
import type { RunContext } from '../suite.js';

export const TOP = 10;

export type QueryKind = 'word' | 'any' | 'all' | 'phrase' | 'prefix';
export const QUERY_KINDS: readonly QueryKind[] = ['word', 'any', 'all', 'phrase', 'prefix'];

export interface Engine {
  readonly isDurable: boolean;
  readonly kinds: readonly QueryKind[];
  /** One transaction. The documents are numbered from `first`. */
  add(first: number, documents: readonly string[]): void;
  /** Finishes whatever indexing was put off. It counts as indexing time. */
  settle(): void;
  /** The numbers of the best documents by BM25. */
  search(kind: QueryKind, words: readonly string[]): number[];
  close(): void;
}

export type LoadEngine = (
  context: RunContext,
  path: string,
  memoryBytes: number,
) => Promise<() => Engine>;

/** Ours and FTS5 read these alike. */
function spell(kind: QueryKind, words: readonly string[]): string {
  if (kind === 'phrase') return `"${words.join(' ')}"`;
  return kind === 'prefix' ? `${words[0]}*` : words.join(kind === 'all' ? ' AND ' : ' OR ');
}

export const mfis: LoadEngine = async (_, path, memoryBytes) => {
  const { openFileDevice } = await import('../../../../packages/devices/device-file/src/index.js');
  const { openWal } = await import('../../../../packages/recovery/recovery-wal/src/index.js');
  const { openMfis } = await import('../../../../packages/text/text-mfis/src/index.js');
  return () => {
    const device = openFileDevice(path);
    const pages = openWal(device, { pageBytes: 8192, memoryBytes: memoryBytes / 4 });
    const index = openMfis(pages, { memoryBytes: (3 * memoryBytes) / 4 });
    return {
      isDurable: true,
      kinds: QUERY_KINDS,
      add: (first, documents) =>
        index.write(documents.map((document, at) => ({ id: String(first + at), document }))),
      settle(): void {
        index.flush();
        pages.checkpoint();
      },
      search: (kind, words) =>
        index.search(spell(kind, words), { limit: TOP }).map(({ id }) => Number(id)),
      close(): void {
        for (const layer of [index, pages, device]) layer.close();
      },
    };
  };
};

interface Statement {
  run(...parameters: unknown[]): void;
  all(query: string): number[];
  pluck(): Statement;
}

interface Sqlite {
  exec(sql: string): void;
  prepare(sql: string): Statement;
  transaction(work: Engine['add']): Engine['add'];
  close(): void;
}

/** Contentless, since ours keeps no text either. */
export const fts5: LoadEngine = async ({ importPeer }, path, memoryBytes) => {
  const module = await importPeer<{ default: new (path: string) => Sqlite }>('better-sqlite3');
  return () => {
    const db = new module.default(path);
    db.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;
      PRAGMA cache_size = -${memoryBytes / 1024};
      CREATE VIRTUAL TABLE t USING fts5(
        body, tokenize = 'porter unicode61', content = '', contentless_delete = 1)`);
    const insert = db.prepare('INSERT INTO t (rowid, body) VALUES (?, ?)');
    const top = db.prepare(`SELECT rowid FROM t WHERE t MATCH ? ORDER BY bm25(t) LIMIT ${TOP}`);
    top.pluck();
    return {
      isDurable: true,
      kinds: QUERY_KINDS,
      add: db.transaction((first, documents) => {
        for (const [at, document] of documents.entries()) insert.run(BigInt(first + at), document);
      }),
      settle: () => db.exec('PRAGMA wal_checkpoint(TRUNCATE)'),
      search: (kind, words) => top.all(spell(kind, words)),
      close: () => db.close(),
    };
  };
};

interface MiniSearch {
  addAll(documents: readonly object[]): void;
  search(query: string, options: object): { id: number }[];
}

/** It lives in memory and has no budget, no stemmer and no phrases. */
export const miniSearch: LoadEngine = async ({ importPeer }) => {
  const module = await importPeer<{ default: new (options: object) => MiniSearch }>('minisearch');
  return () => {
    const index = new module.default({ fields: ['body'] });
    return {
      isDurable: false,
      kinds: QUERY_KINDS.filter((kind) => kind !== 'phrase'),
      add: (first, documents) =>
        index.addAll(documents.map((body, at) => ({ id: first + at, body }))),
      settle: () => undefined,
      search: (kind, words) =>
        index
          .search(words.join(' '), {
            combineWith: kind === 'all' ? 'AND' : 'OR',
            prefix: kind === 'prefix',
          })
          .slice(0, TOP)
          .map(({ id }) => id),
      close: () => undefined,
    };
  };
};
