const [LINE_FEED, SPACE] = [0x0a, 0x20];

/** SQL as SQLite sees it, in UTF-8, with the means to say on which line an offset falls. */
export class Script {
  readonly bytes: Buffer;
  private countedBytes = 0;
  private line = 1;

  constructor(text: string) {
    this.bytes = Buffer.from(text);
  }

  /** The first offset from `at` that is not white space, a comment or an empty statement. */
  nextToken(at: number): number {
    const { bytes } = this;
    const after = (mark: string, from: number): number => {
      const found = bytes.indexOf(mark, from);
      return found < 0 ? bytes.length : found + mark.length;
    };
    for (let offset = at; ; ) {
      if (offset >= bytes.length) return bytes.length;
      const pair = bytes.toString('latin1', offset, offset + 2);
      if (pair === '--') offset = after('\n', offset);
      else if (pair === '/*') offset = after('*/', offset + 2);
      else if (bytes[offset] <= SPACE || pair[0] === ';') offset++;
      else return offset;
    }
  }

  /** Offsets must not decrease from call to call, so that a long script is counted once. */
  lineAt(offset: number): number {
    for (; this.countedBytes < offset; this.countedBytes++) {
      if (this.bytes[this.countedBytes] === LINE_FEED) this.line++;
    }
    return this.line;
  }
}
