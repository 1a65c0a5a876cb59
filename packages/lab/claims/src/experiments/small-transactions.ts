import { compareBytes, type Edit, KIB, type OrderedIndex, Random } from '@floatgate/core';
import { type Assembly, assembleParts, countersOf } from '@floatgate/lab';

const KEY_BYTES = 8;
export const RECORD_BYTES = 128;

/** What some transactions cost the device, on average. */
export interface TransactionCost {
  readonly bytes: number;
  readonly pages: number;
  readonly flushes: number;
}

/** A B+-tree of 128-byte records with random keys, on a memory device that writes pages atomically. */
export class SmallTable {
  readonly keys: Uint8Array[] = [];
  readonly random = new Random(1);
  readonly assembly: Assembly<OrderedIndex>;
  private readonly pageBytes: number;

  constructor(
    private readonly scheme: string,
    options: Readonly<Record<string, unknown>> & { readonly pageBytes?: number } = {},
  ) {
    this.pageBytes = options.pageBytes ?? 4 * KIB;
    this.assembly = assembleParts(`btree/${scheme}/memory`, {
      top: 'OrderedIndex',
      partOptions: { [scheme]: options, memory: { atomicWriteBytes: this.pageBytes } },
    });
  }

  /** One record a transaction, so that the nodes end up as full as use would leave them. */
  preload(records: number): this {
    for (let count = 0; count < records; count++) this.insert();
    return this;
  }

  insert(records = 1): void {
    const edits = Array.from({ length: records }, () =>
      this.recordFor(this.random.bytes(KEY_BYTES)),
    );
    this.keys.push(...edits.map(({ key }) => key));
    this.assembly.top.write(edits.sort((left, right) => compareBytes(left.key, right.key)));
  }

  update(): void {
    this.assembly.top.write([this.recordFor(this.random.pick(this.keys))]);
  }

  delete(): void {
    const [key] = this.keys.splice(this.random.below(this.keys.length), 1);
    this.assembly.top.write([{ key, value: null }]);
  }

  recordFor(key: Uint8Array): Edit {
    return { key, value: this.random.bytes(RECORD_BYTES - KEY_BYTES) };
  }

  counter(name: string): number {
    return countersOf(this.assembly.layers)[`${this.scheme}.${name}`];
  }

  costOf(transactions: number, run: (table: this, number: number) => void): TransactionCost {
    const before = this.assembly.costs().host;
    for (let number = 0; number < transactions; number++) run(this, number);
    const { bytesWritten, flushes } = this.assembly.costs().host.since(before);
    const bytes = bytesWritten / transactions;
    return { bytes, pages: bytes / this.pageBytes, flushes: flushes / transactions };
  }
}
