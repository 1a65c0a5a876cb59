import {
  type Edit,
  FloatgateError,
  type Format,
  type IndexReader,
  type IndexSnapshot,
  type IndexVersions,
  type OrderedIndex,
  requireInteger,
  type Volume,
} from '@floatgate/core';
import {
  Cascade,
  type CascadeCounters,
  FencedIndex,
  type FencedOptions,
  type FencedShape,
  type Run,
  type Scheme,
  sumOf,
  View,
} from '@floatgate/fenced-runs';
import { withLargeValues } from '@floatgate/large-values';
import { encodeVersion, LifetimeCloser, VERSION_BYTES } from './lifetimes.js';
import { VersionReader } from './version-reader.js';

export interface BsmvbtOptions extends FencedOptions {
  /** How much larger each level is than the one above. Default 8. */
  readonly ratio?: number;
  /** The share of the runs' bytes that may be dead before a version split. Default 0.5. */
  readonly deadShare?: number;
}

export type BsmvbtCounters = CascadeCounters & {
  versionSplits: number;
  /** Frozen structures that were freed because their versions had been dropped. */
  structuresDropped: number;
};

export interface BsmvbtShape extends FencedShape {
  /** The root directory, oldest first. Each serves the versions from the last one's end to its own. */
  readonly frozen: readonly { readonly endVersion: number; readonly runs: readonly Run[] }[];
}

export interface Bsmvbt extends OrderedIndex {
  readonly counters: BsmvbtCounters;
  readonly versions: IndexVersions;
  snapshot(): IndexSnapshot;
  /** Merges everything into one run, and splits off the dead if that is due or frees space. */
  compact(): void;
  shape(): BsmvbtShape;
}

const FORMAT: Format = { name: 'bulk split multiversion tree', magic: 'FGbs', version: 1 };

/** Recovers the tree on a volume. A new volume is formatted by the first write. */
export function openBsmvbt(volume: Volume, options: BsmvbtOptions = {}): Bsmvbt {
  const { ratio = 8, deadShare = 0.5 } = options;
  requireInteger('ratio', ratio, 2);
  if (!(deadShare > 0 && deadShare < 1)) {
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `deadShare must be above 0 and below 1, but is ${String(deadShare)}.`,
    );
  }
  const scheme: Scheme = {
    format: FORMAT,
    stampBytes: VERSION_BYTES,
    isDeamortized: false,
    sieve: (output, isLastRun) => new LifetimeCloser(output, isLastRun),
    ratio: () => ratio,
  };
  const cells = new VersionedCells(new Cascade(volume, scheme, options), deadShare);
  return Object.assign(withLargeValues(cells), {
    compact: () => cells.compact(),
    shape: () => cells.shape(),
  }) as OrderedIndex as Bsmvbt;
}

/** A version is a log record. A frozen structure is tagged with the first version that it lacks. */
class VersionedCells extends FencedIndex implements IndexVersions {
  readonly counters: BsmvbtCounters;
  readonly versions: IndexVersions = this;

  constructor(
    cascade: Cascade,
    private readonly deadShare: number,
  ) {
    super(cascade);
    this.counters = Object.assign(cascade.counters, { versionSplits: 0, structuresDropped: 0 });
  }

  get oldest(): number {
    return this.cascade.state.mark;
  }

  get latest(): number {
    return this.cascade.volume.nextSequence;
  }

  at(version: number): IndexSnapshot {
    this.requireOpen();
    if (!Number.isInteger(version) || version < this.oldest || version > this.latest) {
      throw new FloatgateError(
        'NOT_FOUND',
        `There is no version ${version}. This tree has those from ${this.oldest} to ${this.latest}.`,
      );
    }
    const old = this.cascade.state.frozen.find(({ tag }) => version < tag);
    const view = old ? new View(this.cascade.pager, [], old.levels) : this.cascade.view;
    return this.pin(new VersionReader(view, version), view.levels);
  }

  dropBefore(version: number): void {
    this.requireOpen();
    if (requireInteger('version', version, 0, this.latest) <= this.oldest) return;
    const before = this.cascade.state.frozen;
    const frozen = before.filter(({ tag }) => tag > version);
    this.change(() => this.cascade.publish({ mark: version, frozen }));
    this.counters.structuresDropped += before.length - frozen.length;
  }

  override shape(): BsmvbtShape {
    const { frozen } = this.cascade.state;
    return {
      ...super.shape(),
      frozen: frozen.map(({ tag, levels }) => ({ endVersion: tag, runs: levels.runs })),
    };
  }

  protected present(): IndexReader {
    return new VersionReader(this.cascade.view, this.latest);
  }

  protected encode(edits: readonly Edit[]): Uint8Array {
    return encodeVersion(edits, this.latest + 1);
  }

  protected makeRoom(recordBytes: number): void {
    this.cascade.makeRoom(recordBytes);
    if (this.cascade.headBytes === 0) this.splitIfDeadExceed(this.deadShare);
  }

  protected reclaim(): void {
    this.cascade.mergeAll();
    this.splitIfDeadExceed(this.oldest === this.latest ? 0 : this.deadShare);
  }

  /** The bulk version split: what is alive now starts a new structure, and the old one freezes. */
  private splitIfDeadExceed(share: number): void {
    const { runs } = this.cascade.state.levels;
    if (sumOf(runs, 'deadBytes') <= share * sumOf(runs, 'entryBytes')) return;
    const tag = this.oldest < this.latest ? this.latest : undefined;
    this.cascade.split((output) => new LifetimeCloser(output, true, false), tag);
    this.counters.versionSplits++;
  }
}
