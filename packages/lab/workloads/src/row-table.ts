import type { Filler } from './filler.js';
import { type Access, checkValue, sortable } from './workload.js';

/** An update changes about a balance and a count. */
const CHANGING_LENGTH = 16;

/** A table of numbered rows of one size, and a model of what each should hold. */
export class RowTable {
  /** The ids in use run from `first` up to `end`: rows join at the end and leave at the front. */
  first = 0;
  end = 0;
  private versions = new Uint32Array(16);

  constructor(
    readonly name: string,
    private readonly rowLength: number,
    private readonly filler: Filler,
  ) {}

  keyOf(id: number): string {
    return `${this.name}/${sortable(id)}`;
  }

  insert(access: Access): void {
    if (this.end === this.versions.length) {
      const grown = new Uint32Array(2 * this.end);
      grown.set(this.versions);
      this.versions = grown;
    }
    access.put(this.keyOf(this.end), this.rowOf(this.end));
    this.end++;
  }

  select(access: Access, id: number): void {
    const key = this.keyOf(id);
    checkValue(key, access.get(key), this.rowOf(id));
  }

  update(access: Access, id: number): void {
    this.select(access, id);
    this.versions[id]++;
    access.put(this.keyOf(id), this.rowOf(id));
  }

  deleteFirst(access: Access): void {
    this.select(access, this.first);
    access.delete(this.keyOf(this.first++));
  }

  *rows(first = this.first, end = this.end): Generator<[string, string], void> {
    for (let id = first; id < end; id++) yield [this.keyOf(id), this.rowOf(id)];
  }

  private rowOf(id: number): string {
    return this.filler.row(
      id,
      this.versions[id],
      this.rowLength,
      Math.min(CHANGING_LENGTH, this.rowLength),
    );
  }
}
