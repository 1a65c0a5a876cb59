import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { lockFile } from '@floatgate/device-file';
import { expect, test } from 'vitest';
import { floatgate, scratchFolder } from './floatgate.js';

const { folder, path, save } = scratchFolder();
const NOTES = 'id,title,body\n007,Worn cards,"Flash wears out, slowly"\nb,Café,A card game\n';

const add = (db: string, content: string | Uint8Array, ...flags: string[]) =>
  floatgate('text', 'add', db, save('input', content), '--json', ...flags);
const find = async (db: string, ...query: string[]) =>
  (await floatgate('text', 'search', db, '--json', ...query)).json().hits.map(({ id }) => id);

test('adds, replaces, searches and deletes', async () => {
  const db = path('notes.db');
  const first = await add(db, NOTES, '--id', 'id', '--fields', 'title,body');
  expect(first.json()).toEqual({ records: 2, added: 2, replaced: 0, documents: 2 });
  expect(await find(db, 'wearing')).toEqual(['007']);
  expect(await find(db, 'card', '--weight', 'title=5')).toEqual(['007', 'b']);
  expect(await find(db, 'card', 'NOT', 'title:cafe')).toEqual(['007']);
  expect(await find(db, 'card', '--limit', '1')).toHaveLength(1);

  const utf16 = Buffer.from('\ufeffBody;ID;Title\r\nChess;b;Café\r\n', 'utf16le');
  expect((await add(db, utf16)).json()).toMatchObject({ replaced: 1, documents: 2 });
  expect(await find(db, 'game')).toEqual([]);
  expect(await find(db, 'body:chess')).toEqual(['b']);

  const deleted = await floatgate('text', 'delete', db, 'b', 'absent', '--json');
  expect(deleted.json()).toEqual({ deleted: 1, documents: 1 });
  expect((await floatgate('text', 'search', db, 'chess')).stdout).toBe('No document matches.\n');
});

test("indexes the values inside JSON, and keeps an id's digits", async () => {
  const db = path('json.db');
  await add(
    db,
    '{"id":1.10,"tags":["one\\ntwo",{"name":"three"}]}\n{"id":9007199254740993,"tags":"name"}',
  );
  expect(await find(db, 'two AND three')).toEqual(['1.10']);
  expect(await find(db, 'name')).toEqual(['9007199254740993']);
});

test.each([
  ['id,title,body\nc,New,text\n,No,id\n', [], /line 3.*empty/],
  [`id,title,body\nc,New,text\n${'x'.repeat(2000)},Long,id\n`, [], /line 3.*over the limit/],
  ['id,title\nc,New\n', [], /body/],
  ['id,title,body\nc,New,text\n', ['--fields', 'title'], /has the fields title, body/],
  ['id,title,body\nc,New,text\n', ['--analyser', 'plain'], /built with analyser/],
])('a bad file adds nothing: %#', async (content, flags, message) => {
  const db = path('kept.db');
  await add(db, NOTES);
  expect(await add(db, content, ...flags)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(message),
  });
  expect(await find(db, 'new OR flash')).toEqual(['007']);
});

test('leaves no file behind when it only reads, or fails', async () => {
  const db = path('none.db');
  expect((await floatgate('text', 'search', db, 'word')).stderr).toMatch(/no text index/);
  expect((await floatgate('text', 'delete', db, 'a')).code).toBe(1);
  expect((await add(db, 'id,body\n,word\n')).code).toBe(1);
  expect(readdirSync(folder).filter((name) => name.startsWith('none'))).toEqual([]);
});

test('a search changes no byte, and a file of another kind is left alone', async () => {
  const db = path('read.db');
  await add(db, NOTES);
  const before = readFileSync(db);
  await find(db, 'flash');
  expect(readFileSync(db).equals(before)).toBe(true);

  const other = save('other.csv', NOTES);
  expect((await add(other, NOTES)).stderr).toMatch(/not a text index/);
  expect(readFileSync(other, 'utf8')).toBe(NOTES);
});

test('a locked index is refused', async () => {
  const lock = lockFile(path('locked.db'));
  expect((await add(lock.path, NOTES)).code).toBe(1);
  expect(existsSync(lock.path)).toBe(false);
  lock.release();
  expect((await add(lock.path, NOTES)).code).toBe(0);
});
