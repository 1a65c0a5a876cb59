import { ByteReader, ByteWriter } from '@floatgate/core';

const KINDS = ['log', 'disk', 'freed'] as const;

/** Says whose units follow, and where they belong in that node's log. */
export interface RunHeader {
  readonly kind: (typeof KINDS)[number];
  readonly node: number;
  readonly level: number;
  /** Rises whenever the node is written afresh, which makes its earlier runs stale. */
  readonly version: number;
  /** The run's place among those of its version. It stays when a collection moves the run. */
  readonly sequence: number;
}

/** The units that one page holds for one node. */
export interface Run {
  readonly header: RunHeader;
  readonly units: Uint8Array;
}

/** Kind, level and sequence; then node, version and length as the longest varints. */
export const MAX_RUN_HEADER_BYTES: number = 3 + 5 + 7 + 3;

function varintBytes(value: number): number {
  return value < 0x80 ? 1 : 1 + varintBytes(Math.floor(value / 0x80));
}

export function runBytes({ header, units }: Run): number {
  const varints = varintBytes(header.node) + varintBytes(header.version);
  return 3 + varints + varintBytes(units.length) + units.length;
}

const scratch = new ByteWriter();

export function writeRuns(payload: Uint8Array, runs: readonly Run[]): void {
  scratch.length = 0;
  for (const { header, units } of runs) {
    scratch
      .uint8(KINDS.indexOf(header.kind) + 1)
      .uint8(header.level)
      .uint8(header.sequence);
    scratch.varint(header.node).varint(header.version).sized(units);
  }
  payload.set(scratch.bytes());
}

/** The units are views of the payload. */
export function readRuns(payload: Uint8Array, onlyNode?: number): Run[] {
  const reader = new ByteReader(payload);
  const runs: Run[] = [];
  while (reader.remaining > 0 && payload[reader.offset] !== 0) {
    const kind = KINDS[reader.uint8() - 1];
    const level = reader.uint8();
    const sequence = reader.uint8();
    const node = reader.varint();
    const version = reader.varint();
    const length = reader.varint();
    if (onlyNode !== undefined && node !== onlyNode) reader.offset += length;
    else runs.push({ header: { kind, node, level, version, sequence }, units: reader.raw(length) });
  }
  return runs;
}

/** Puts each run, largest first, in the first page that has room for it. */
export function packFirstFit(runs: Iterable<Run>, payloadBytes: number): Run[][] {
  const pages: { runs: Run[]; roomBytes: number }[] = [];
  for (const run of [...runs].sort((left, right) => right.units.length - left.units.length)) {
    const bytes = runBytes(run);
    const page = pages.find(({ roomBytes }) => roomBytes >= bytes);
    if (page) {
      page.runs.push(run);
      page.roomBytes -= bytes;
    } else pages.push({ runs: [run], roomBytes: payloadBytes - bytes });
  }
  return pages.map((page) => page.runs);
}
