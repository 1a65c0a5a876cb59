import { FloatgateError } from '@floatgate/core';
import type { KeySpace } from './catalogue.js';
import type { View } from './committer.js';
import { wrongType } from './encodings/wrong-type.js';
import { SpaceReader } from './reader.js';
import { InnerScope } from './scopes.js';
import type { Session } from './session.js';
import type { Collection, Encodings, Snapshot, Transaction } from './types.js';

export class CollectionHandle<Value, Key>
  extends SpaceReader<Value, Key, Session>
  implements Collection<Value, Key>
{
  get encodings(): Required<Encodings> {
    return { ...this.space.encodings };
  }

  withEncodings<OtherValue, OtherKey>(encodings: Encodings): Collection<OtherValue, OtherKey> {
    return new CollectionHandle(
      this.scope,
      this.scope.catalogue.space(this.space.entry.name, encodings),
    );
  }

  put(key: Key, value: Value): void {
    const { space } = this;
    this.scope.write(space, { key: space.keys.encode(key), value: space.values.encode(value) });
  }

  delete(key: Key): void {
    this.scope.write(this.space, { key: this.space.keys.encode(key), value: null });
  }

  transaction<Result>(work: (transaction: Transaction<Value, Key>) => Result): Result {
    if (typeof work !== 'function')
      throw wrongType('transaction takes a function', work, 'Pass the work as a callback.');
    if (work.constructor.name.startsWith('Async')) throw asyncRefusal();
    const scope = new InnerScope('transaction', this.scope);
    return this.scope.transact(() => {
      try {
        return requireSynchronous(work(new TransactionHandle(scope, this.space, this.scope)));
      } finally {
        scope.end();
      }
    });
  }

  snapshot(): Snapshot<Value, Key> {
    this.scope.requireStoreOpen();
    return this.snapshotOf(this.scope.committer.view());
  }

  protected snapshotOf(view: View): Snapshot<Value, Key> {
    return new SnapshotHandle(new InnerScope('snapshot', this.scope, view), this.space, this.scope);
  }
}

function requireSynchronous<Result>(result: Result): Result {
  const promise = result as PromiseLike<unknown> | undefined;
  if (typeof promise?.then !== 'function') return result;
  // The rest of the callback will fail on its ended transaction. This error already says why.
  promise.then(undefined, () => {});
  throw asyncRefusal();
}

function asyncRefusal(): FloatgateError {
  return new FloatgateError(
    'INVALID_ARGUMENT',
    'A transaction callback must be synchronous, not async. Nothing was written. Await first, and then run the transaction.',
  );
}

class InnerHandle<Value, Key> extends SpaceReader<Value, Key, InnerScope> {
  constructor(
    scope: InnerScope,
    space: KeySpace,
    protected readonly session: Session,
  ) {
    super(scope, space);
  }
}

class TransactionHandle<Value, Key>
  extends InnerHandle<Value, Key>
  implements Transaction<Value, Key>
{
  put(key: Key, value: Value): void {
    const { space } = this;
    this.scope.requireOpen();
    this.session.write(space, { key: space.keys.encode(key), value: space.values.encode(value) });
  }

  delete(key: Key): void {
    this.scope.requireOpen();
    this.session.write(this.space, { key: this.space.keys.encode(key), value: null });
  }

  collection<OtherValue, OtherKey>(
    name: string,
    encodings?: Encodings,
  ): Transaction<OtherValue, OtherKey> {
    return new TransactionHandle(
      this.scope,
      this.session.catalogue.named(name, encodings),
      this.session,
    );
  }
}

class SnapshotHandle<Value, Key> extends InnerHandle<Value, Key> implements Snapshot<Value, Key> {
  collection<OtherValue, OtherKey>(
    name: string,
    encodings?: Encodings,
  ): Snapshot<OtherValue, OtherKey> {
    return new SnapshotHandle(
      this.scope,
      this.session.catalogue.named(name, encodings),
      this.session,
    );
  }

  release(): void {
    this.scope.end();
  }

  close(): void {
    this.release();
  }

  [Symbol.dispose](): void {
    this.release();
  }
}
