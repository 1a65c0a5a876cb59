import {
  ByteReader,
  ByteWriter,
  concatBytes,
  type Edit,
  FloatgateError,
  type Format,
  type IndexReader,
  seal,
  unsealOrThrow,
} from '@floatgate/core';
import { KeyCodec, type KeyEncoding } from './encodings/keys.js';
import { decodeText, encodeText } from './encodings/text.js';
import { VALUE_CODECS, type ValueCodec, type ValueEncoding } from './encodings/values.js';
import type { Encodings } from './types.js';

const FORMAT: Format = { name: 'collection record', magic: 'FGcl', version: 1 };

/** A record holds positions in these lists, so they only ever grow. */
const KEY_ENCODINGS: readonly KeyEncoding[] = ['utf8', 'bytes', 'ordered'];
const VALUE_ENCODINGS: readonly ValueEncoding[] = ['json', 'utf8', 'bytes'];

const CATALOGUE_ID = 0;
const DEFAULT_ID = 1;
const FIRST_WIDE_ID = 0xf0;
export const DEFAULT_NAME = '';
const MAX_NAME_BYTES = 255;

/** Prefixes ascend with their ids, and none starts another. */
function prefixOf(id: number): Uint8Array {
  return id < FIRST_WIDE_ID
    ? Uint8Array.of(id)
    : Uint8Array.of(FIRST_WIDE_ID, id >>> 24, id >>> 16, id >>> 8, id);
}

function idOf(key: Uint8Array): number {
  return key[0] < FIRST_WIDE_ID
    ? key[0]
    : ((key[1] << 24) | (key[2] << 16) | (key[3] << 8) | key[4]) >>> 0;
}

export interface CatalogueEntry {
  readonly name: string;
  readonly id: number;
  /** Undefined until the collection's first write has committed. */
  stored?: Required<Encodings>;
}

/** One collection's share of the index, and how to read and write it. */
export interface KeySpace {
  readonly entry: CatalogueEntry;
  readonly encodings: Required<Encodings>;
  readonly keys: KeyCodec;
  readonly values: ValueCodec;
  readonly from: Uint8Array;
  readonly to: Uint8Array;
}

/** The collections. Naming one writes nothing: its record goes out with its first write. */
export class Catalogue {
  private readonly entries = new Map<string, CatalogueEntry>([
    [DEFAULT_NAME, { name: DEFAULT_NAME, id: DEFAULT_ID }],
  ]);
  private nextId = DEFAULT_ID + 1;

  constructor(
    index: IndexReader,
    private readonly indexKeyBytes: number,
  ) {
    for (
      const cursor = index.scan({ from: prefixOf(CATALOGUE_ID), to: prefixOf(DEFAULT_ID) });
      cursor.next();
    ) {
      const record = new ByteReader(unsealOrThrow(FORMAT, cursor.value));
      const name = decodeText(cursor.key, 1);
      const id = record.uint32();
      this.entries.set(name, {
        name,
        id,
        stored: { keys: KEY_ENCODINGS[record.uint8()], values: VALUE_ENCODINGS[record.uint8()] },
      });
      this.nextId = Math.max(this.nextId, id + 1);
    }
  }

  /** Names each collection that has entries but no record, as happens only in a damaged store. */
  adoptOrphans(index: IndexReader): void {
    const known = new Set([...this.entries.values()].map(({ id }) => id));
    for (let id = DEFAULT_ID + 1; ; id++) {
      const cursor = index.scan({ from: prefixOf(id) });
      if (!cursor.next()) return;
      id = idOf(cursor.key);
      const name = `lost+found ${id}`;
      if (!known.has(id))
        this.entries.set(name, { name, id, stored: { keys: 'bytes', values: 'bytes' } });
      this.nextId = Math.max(this.nextId, id + 1);
    }
  }

  storedNames(): string[] {
    return [...this.entries.values()]
      .filter(({ name, stored }) => stored && name !== DEFAULT_NAME)
      .map(({ name }) => name)
      .sort();
  }

  named(name: string, encodings: Encodings = {}): KeySpace {
    const nameBytes = typeof name === 'string' ? encodeText(name).length : 0;
    if (nameBytes === 0 || nameBytes > MAX_NAME_BYTES) {
      throw new FloatgateError(
        'INVALID_ARGUMENT',
        `A collection's name is a string of 1 to ${MAX_NAME_BYTES} bytes.`,
      );
    }
    return this.space(name, encodings);
  }

  space(name: string, wanted: Encodings): KeySpace {
    checkEncodings(wanted);
    const entry = this.entries.get(name) ?? { name, id: this.nextId++ };
    this.entries.set(name, entry);
    const { keys = entry.stored?.keys ?? 'utf8', values = entry.stored?.values ?? 'json' } = wanted;
    const from = prefixOf(entry.id);
    return {
      entry,
      encodings: { keys, values },
      keys: new KeyCodec(keys, from, this.indexKeyBytes),
      values: VALUE_CODECS[values],
      from,
      to: prefixOf(entry.id + 1),
    };
  }
}

export function recordOf({ entry, encodings }: KeySpace): Edit {
  const record = new ByteWriter()
    .uint32(entry.id)
    .uint8(KEY_ENCODINGS.indexOf(encodings.keys))
    .uint8(VALUE_ENCODINGS.indexOf(encodings.values));
  return {
    key: concatBytes([prefixOf(CATALOGUE_ID), encodeText(entry.name)]),
    value: seal(FORMAT, record.bytes()),
  };
}

export function checkEncodings({ keys, values }: Encodings): void {
  const options = [
    ['keys', keys, KEY_ENCODINGS],
    ['values', values, VALUE_ENCODINGS],
  ] as const;
  for (const [option, found, known] of options) {
    if (found === undefined || known.some((name) => name === found)) continue;
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `${option} must be one of ${known.join(', ')}, but is ${String(found)}.`,
    );
  }
}
