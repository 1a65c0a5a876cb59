import {
  type ByteReader,
  type ByteWriter,
  FloatgateError,
  KIB,
  MIB,
  requireInteger,
} from '@floatgate/core';
import { maxCellBytesOf } from '@floatgate/slotted-pages';
import { type Analyser, englishAnalyser, plainAnalyser } from './analyser.js';
import type { Tally } from './counters.js';
import { CODECS, type PostingFormat } from './postings.js';
import type { Layout } from './stored/layout.js';
import { type MaintenancePolicy, POLICIES } from './stored/stored-lists.js';
import { MAX_TERM_BYTES } from './terms.js';

/** The first five are recorded. Left out, they are the index's own; given, they must match it. */
export interface MfisOptions {
  /** Up to 32 names. Default `['text']`. */
  readonly fields?: readonly string[];
  /** Default {@link englishAnalyser}. One of your own must be passed at every opening. */
  readonly analyser?: Analyser;
  /** Default `mfis`. The others are the paper's baselines. */
  readonly policy?: MaintenancePolicy;
  /** Default `positional`. `fixed` is the paper's eight bytes a posting, and has no phrases. */
  readonly postings?: PostingFormat;
  /** Keep short lists together in the vocabulary, where the paper gives each a block. Default true. */
  readonly packShortLists?: boolean;
  /** For the in-memory index and its buffers; the page store has its own. Default 32 MiB. */
  readonly memoryBytes?: number;
  /** The paper's threshold: blocks in a batch. Default: 1/32 of the memory, up to 1,024. */
  readonly batchBlocks?: number;
}

export interface Settings extends Required<MfisOptions> {
  /** The low bits of a slot, which number the field. */
  readonly fieldBits: number;
  readonly maxIdBytes: number;
}

export type Recorded = Pick<Settings, 'fields' | 'policy' | 'postings' | 'packShortLists'> & {
  readonly analyser: string;
};

const MAX_FIELDS = 32;
const MIN_PAGE_BYTES = 960;
/** What the root page needs beside the settings. */
const ROOT_BYTES = 64;

const encoder = new TextEncoder();

function encodeSettings(settings: Settings): Uint8Array {
  const { fields, analyser, policy, postings, packShortLists } = settings;
  const recorded: Recorded = { fields, analyser: analyser.name, policy, postings, packShortLists };
  return encoder.encode(JSON.stringify(recorded));
}

export function writeSettings(writer: ByteWriter, settings: Settings): void {
  writer.sized(encodeSettings(settings));
}

export function readSettings(reader: ByteReader): Recorded {
  return JSON.parse(new TextDecoder().decode(reader.sized()));
}

export function invalid(message: string): FloatgateError {
  return new FloatgateError('INVALID_ARGUMENT', message);
}

function requireOneOf(name: string, value: string, choices: object): void {
  if (Object.hasOwn(choices, value)) return;
  throw invalid(`${name} must be one of ${Object.keys(choices).join(', ')}, but is ${value}.`);
}

function checkOptions({ fields, analyser, policy, postings }: MfisOptions): void {
  if (policy !== undefined) requireOneOf('policy', policy, POLICIES);
  if (postings !== undefined) requireOneOf('postings', postings, CODECS);
  const kinds = [analyser?.name, analyser?.split, analyser?.normalize].map((part) => typeof part);
  if (analyser !== undefined && kinds.join() !== 'string,function,function')
    throw invalid('An analyser needs a name, and the functions split and normalize.');
  if (fields === undefined) return;
  if (!Array.isArray(fields) || !fields.every((name) => typeof name === 'string' && name !== ''))
    throw invalid('fields must be an array of names, such as ["title", "body"].');
  requireInteger('The number of fields', fields.length, 1, MAX_FIELDS);
  if (new Set(fields).size < fields.length) throw invalid('fields must name each field once.');
}

function requireSame(name: keyof Recorded, given: unknown, recorded: Recorded): void {
  const [wanted, found] = [given, recorded[name]].map((value) => JSON.stringify(value));
  if (given === undefined || wanted === found) return;
  throw new FloatgateError(
    'INCOMPATIBLE',
    `This text index was built with ${name} ${found}, not ${wanted}. ` +
      'Open it with the same, or build a new index.',
  );
}

export function resolveSettings(
  pageBytes: number,
  options: MfisOptions,
  recorded: Recorded | undefined,
): Settings {
  requireInteger("The page store's page size", pageBytes, MIN_PAGE_BYTES, 2 ** 16);
  checkOptions(options);
  const { analyser = recorded?.analyser === plainAnalyser.name ? plainAnalyser : englishAnalyser } =
    options;
  if (recorded) {
    requireSame('analyser', analyser.name, recorded);
    for (const name of ['fields', 'policy', 'postings', 'packShortLists'] as const)
      requireSame(name, options[name], recorded);
  }
  const { memoryBytes = 32 * MIB } = options;
  requireInteger('memoryBytes', memoryBytes, 16 * KIB, 1024 * MIB);
  const { batchBlocks = Math.min(Math.ceil(memoryBytes / 32 / pageBytes), 1024) } = options;
  const fields = Object.freeze([...(recorded?.fields ?? options.fields ?? ['text'])]);
  const settings = {
    fields,
    analyser,
    policy: recorded?.policy ?? options.policy ?? 'mfis',
    postings: recorded?.postings ?? options.postings ?? 'positional',
    packShortLists: recorded?.packShortLists ?? options.packShortLists ?? true,
    memoryBytes,
    batchBlocks: requireInteger('batchBlocks', batchBlocks, 1),
    fieldBits: Math.ceil(Math.log2(fields.length)),
    maxIdBytes: Math.min(KIB, maxCellBytesOf(pageBytes) - 4),
  };
  if (ROOT_BYTES + encodeSettings(settings).length <= pageBytes) return settings;
  throw invalid('The names of the fields and the analyser do not fit in a page. Shorten them.');
}

export function layoutOf(pageBytes: number, settings: Settings, tally: Tally): Layout {
  const codec = CODECS[settings.postings];
  // An entry also holds its term, its last slot and a byte that marks it as packed.
  const roomBytes = maxCellBytesOf(pageBytes) - MAX_TERM_BYTES - 6;
  return {
    pageBytes,
    blockBytes: codec.blockBytes(pageBytes),
    packedBytes: settings.packShortLists ? Math.min(roomBytes, pageBytes >> 2) : 0,
    batchBlocks: settings.batchBlocks,
    codec,
    tally,
  };
}
