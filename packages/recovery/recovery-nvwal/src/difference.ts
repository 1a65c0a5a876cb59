/** Finds where two pages differ, a word at a time. Both must be aligned, whole words. */
export class Difference {
  private readonly leftWords: Int32Array;
  private readonly rightWords: Int32Array;

  constructor(
    private readonly left: Uint8Array,
    private readonly right: Uint8Array,
  ) {
    this.leftWords = new Int32Array(left.buffer, left.byteOffset, left.length >>> 2);
    this.rightWords = new Int32Array(right.buffer, right.byteOffset, right.length >>> 2);
  }

  /** The first offset from `start` on at which they differ, or their length. */
  next(start: number): number {
    const { left, right, leftWords, rightWords } = this;
    let at = start;
    for (; at % 4 !== 0; at++) {
      if (left[at] !== right[at]) return at;
    }
    let word = at >>> 2;
    while (word < leftWords.length && leftWords[word] === rightWords[word]) word++;
    at = 4 * word;
    while (at < left.length && left[at] === right[at]) at++;
    return at;
  }
}
