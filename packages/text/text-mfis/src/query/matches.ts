/** Documents by ascending number, each with a value: first a frequency, and later a score. */
export class Matches {
  readonly documents: Int32Array;
  readonly values: Float64Array;
  count = 0;

  constructor(capacity: number) {
    this.documents = new Int32Array(capacity);
    this.values = new Float64Array(capacity);
  }

  push(document: number, value: number): void {
    this.documents[this.count] = document;
    this.values[this.count++] = value;
  }

  /** Like `push`, but the last document may come again. */
  add(document: number, value: number): void {
    const last = this.count - 1;
    if (last >= 0 && this.documents[last] === document) this.values[last] += value;
    else this.push(document, value);
  }
}

function union(left: Matches, right: Matches): Matches {
  const result = new Matches(left.count + right.count);
  let other = 0;
  for (let index = 0; index < left.count; index++) {
    const document = left.documents[index];
    let value = left.values[index];
    for (; other < right.count && right.documents[other] <= document; other++) {
      if (right.documents[other] === document) value += right.values[other];
      else result.push(right.documents[other], right.values[other]);
    }
    result.push(document, value);
  }
  for (; other < right.count; other++) result.push(right.documents[other], right.values[other]);
  return result;
}

/** Merges in pairs of equal rank, so that each match is copied only log n times for n parts. */
export class Union {
  private readonly ranks: (Matches | undefined)[] = [];

  add(matches: Matches): void {
    let carried = matches;
    let rank = 0;
    for (let held = this.ranks[0]; held; held = this.ranks[++rank]) {
      carried = union(held, carried);
      this.ranks[rank] = undefined;
    }
    this.ranks[rank] = carried;
  }

  finish(): Matches {
    const parts = this.ranks.filter((matches) => matches !== undefined);
    return parts.length > 0 ? parts.reduce(union) : new Matches(0);
  }
}

/** Keeps the documents of `left` that are in `right`, with both values, or else those that are not. */
export function narrow(left: Matches, right: Matches, keepsShared: boolean): void {
  const { count } = left;
  left.count = 0;
  for (let index = 0, other = 0; index < count; index++) {
    const document = left.documents[index];
    while (other < right.count && right.documents[other] < document) other++;
    const isShared = other < right.count && right.documents[other] === document;
    if (isShared === keepsShared)
      left.push(document, left.values[index] + (isShared ? right.values[other] : 0));
  }
}

/** The indexes of the highest values, highest first, and the earlier of equal ones first. */
export function best({ values, count }: Matches, limit: number): number[] {
  let kept: number[] = [];
  let threshold = Number.NEGATIVE_INFINITY;
  const trim = (): number[] =>
    kept.sort((left, right) => values[right] - values[left] || left - right).slice(0, limit);
  for (let index = 0; index < count; index++) {
    if (values[index] <= threshold || kept.push(index) < 2 * limit) continue;
    kept = trim();
    threshold = values[kept[limit - 1]];
  }
  return trim();
}
