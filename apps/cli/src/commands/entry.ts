import { existsSync } from 'node:fs';
import { FloatgateError } from '@floatgate/core';
import type { ValueEncoding } from '@floatgate/engine';
import type { Command } from 'commander';
import { collectionOption, jsonOption } from '../arguments.js';
import { escapeControls } from '../format.js';
import { DEFAULT_ENCODINGS, type Entry, formatEntry, type Place } from '../store/entries.js';
import { parseJson } from '../store/json-text.js';
import { keyFromArgument, valueFromJson, valueToJson } from '../store/notation.js';
import { requireFile, withStore } from '../store/raw-store.js';
import type { Terminal } from '../terminal.js';

interface Flags {
  readonly collection?: string;
  readonly string?: boolean;
  readonly json?: boolean;
}

function entryCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<db>', 'the store')
    .argument('<key>', 'text; base64 for bytes keys; JSON for ordered keys')
    .addOption(collectionOption())
    .addOption(jsonOption());
}

export function get(program: Command, terminal: Terminal): void {
  entryCommand(program, 'get', "print a key's value as JSON").action(
    (db: string, keyText: string, flags: Flags) =>
      withStore(db, 'read', (store) => {
        const place = store.existingPlace(flags.collection);
        const key = keyFromArgument(keyText, place.encodings.keys);
        const value = store.collection(place.collection).get(key);
        if (value === undefined) throw noSuchKey(db, keyText);
        const json = flags.json ? undefined : valueToJson(value, place.encodings.values);
        // Once tabs are spaces, a control can only be in a string, where its escape is JSON too.
        terminal.print(
          escapeControls((json ?? formatEntry({ ...place, key, value })).replaceAll('\t', ' ')),
        );
      }),
  );
}

export function put(program: Command, terminal: Terminal): void {
  entryCommand(program, 'put', 'store one value, creating the store if need be')
    .argument('<value>', 'JSON, or else text; base64 for bytes values')
    .option('--string', 'store the value as text even if it is valid JSON')
    .action(async (db: string, keyText: string, valueText: string, flags: Flags) => {
      const { requireStorable } = await import('../store/storable.js');
      const entryIn = (place: Place): Entry =>
        requireStorable({
          ...place,
          key: keyFromArgument(keyText, place.encodings.keys),
          value: valueFromArgument(valueText, place.encodings.values, flags),
        });
      // A refused entry must not leave a new, empty store behind.
      if (!existsSync(db)) entryIn({ collection: flags.collection, encodings: DEFAULT_ENCODINGS });
      const isReplaced = await withStore(db, 'write', (store) => {
        const entry = entryIn(store.place(flags.collection));
        store.prepare(entry);
        const collection = store.collection(entry.collection);
        const wasPresent = collection.has(entry.key);
        collection.put(entry.key, entry.value);
        return wasPresent;
      });
      terminal.report(flags, { key: keyText, isReplaced }, () =>
        escapeControls(`${isReplaced ? 'Replaced' : 'Added'} ${JSON.stringify(keyText)}.`),
      );
    });
}

export function deleteKey(program: Command, terminal: Terminal): void {
  entryCommand(program, 'delete', 'remove one key').action(
    async (db: string, keyText: string, flags: Flags) => {
      requireFile(db);
      await withStore(db, 'write', (store) => {
        const place = store.existingPlace(flags.collection);
        const key = keyFromArgument(keyText, place.encodings.keys);
        const collection = store.collection(place.collection);
        if (!collection.has(key)) throw noSuchKey(db, keyText);
        collection.delete(key);
      });
      terminal.report(flags, { key: keyText }, () =>
        escapeControls(`Deleted ${JSON.stringify(keyText)}.`),
      );
    },
  );
}

function valueFromArgument(text: string, encoding: ValueEncoding, flags: Flags): Uint8Array {
  const mayBeJson = encoding === 'json' && !flags.string;
  if (mayBeJson && parseJson(text) !== undefined) return valueFromJson(text.trim(), encoding);
  if (mayBeJson && /^\s*[{["]/.test(text)) {
    throw new FloatgateError(
      'INVALID_INPUT',
      "The value starts like JSON but is not valid. Check your shell's quoting, or add --string to store it as text.",
    );
  }
  return valueFromJson(JSON.stringify(text), encoding);
}

const noSuchKey = (db: string, key: string): FloatgateError =>
  new FloatgateError('NOT_FOUND', `${db} has no key ${JSON.stringify(key)}.`);
