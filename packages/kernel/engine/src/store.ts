import { FloatgateError, type OrderedIndex, wallClock } from '@floatgate/core';
import { Catalogue, checkEncodings, DEFAULT_NAME } from './catalogue.js';
import { Committer } from './committer.js';
import { CollectionHandle } from './handles.js';
import { Pin } from './pins.js';
import { Session } from './session.js';
import type {
  Collection,
  Encodings,
  EngineOptions,
  Store,
  StoreHost,
  StoreOptions,
  StoreStats,
  Versions,
} from './types.js';

/** A store over an index, which it owns from now on and closes with itself. */
export function createStore<Value = unknown, Key = string>(
  index: OrderedIndex,
  options: EngineOptions = {},
): Store<Value, Key> {
  checkStoreOptions(options);
  const { readOnly = false, syncWindowMs = 0, clock = wallClock, host = {} } = options;
  const catalogue = new Catalogue(index, index.limits.maxKeyBytes);
  if (options.isDamaged) catalogue.adoptOrphans(index);
  const session = new Session(new Committer(index, syncWindowMs, clock), catalogue, readOnly);
  return new StoreHandle(session, options, host);
}

/** Lets a host refuse bad options before it creates anything. */
export function checkStoreOptions(options: StoreOptions): void {
  checkEncodings(options);
  const { syncWindowMs = 0 } = options;
  if (typeof syncWindowMs === 'number' && syncWindowMs >= 0 && syncWindowMs < 2 ** 31) return;
  throw new FloatgateError(
    'INVALID_ARGUMENT',
    `syncWindowMs must be a number from 0 to 2^31 − 1, but is ${String(syncWindowMs)}.`,
  );
}

class StoreHandle<Value, Key> extends CollectionHandle<Value, Key> implements Store<Value, Key> {
  constructor(
    session: Session,
    encodings: Encodings,
    private readonly host: StoreHost,
  ) {
    super(session, session.catalogue.space(DEFAULT_NAME, encodings));
  }

  get versions(): Versions<Value, Key> | undefined {
    const { scope } = this;
    const { versions } = scope.committer.index;
    if (!versions) return undefined;
    return {
      get oldest(): number {
        return versions.oldest;
      },
      get latest(): number {
        return versions.latest;
      },
      at: (version) => {
        scope.requireStoreOpen();
        const pin = Pin.of(versions.at(version), scope.committer.pins);
        return this.snapshotOf({ pin, reader: pin });
      },
      dropBefore(version) {
        scope.requireWritable();
        scope.committer.suspendCursors();
        versions.dropBefore(version);
      },
    };
  }

  collection<OtherValue, OtherKey>(
    name: string,
    encodings?: Encodings,
  ): Collection<OtherValue, OtherKey> {
    this.scope.requireStoreOpen();
    return new CollectionHandle(this.scope, this.scope.catalogue.named(name, encodings));
  }

  collections(): string[] {
    this.scope.requireStoreOpen();
    return this.scope.catalogue.storedNames();
  }

  flush(): void {
    this.scope.requireStoreOpen();
    this.scope.committer.flush();
  }

  backup(path: string): void {
    if (!this.host.backup) throw unsupported('backup');
    this.flush();
    this.host.backup(this.scope.committer.index, path);
  }

  compact(): void {
    this.scope.requireWritable();
    if (!this.host.compact) throw unsupported('compact');
    this.scope.requireNoTransaction('compact');
    this.flush();
    this.scope.committer.suspendCursors();
    this.host.compact();
  }

  stats(): StoreStats {
    this.scope.requireStoreOpen();
    const { commits, durableWrites, pendingBytes, pins } = this.scope.committer;
    return {
      ...this.host.stats?.(),
      commits,
      durableWrites,
      pendingBytes,
      openReaders: pins.size,
    };
  }

  close(): void {
    if (this.scope.isClosed) return;
    this.scope.requireNoTransaction('close');
    this.scope.isClosed = true;
    try {
      this.scope.committer.close();
    } finally {
      if (this.host.close) this.host.close();
      else this.scope.committer.index.close();
    }
  }

  [Symbol.dispose](): void {
    this.close();
  }
}

function unsupported(action: string): FloatgateError {
  return new FloatgateError(
    'UNSUPPORTED',
    `This store has no file of its own to ${action}. Use open() from @floatgate/store.`,
  );
}
