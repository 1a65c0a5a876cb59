import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { open } from '@floatgate/store';
import { describe, expect, it } from 'vitest';
import { SeenKeys } from '../src/store/seen-keys.js';
import { floatgate, scratchFolder } from './floatgate.js';

const { folder, path, save } = scratchFolder();
let names = 0;
const newDb = () => path(`${names++}.db`);
const file = (extension, content) => save(`${names++}.${extension}`, content);
const exported = async (db) => (await floatgate('export', db)).stdout;
const rows = (count) => Array.from({ length: count }, (_, id) => `${id},row ${id}\n`).join('');

async function imported(extension, content, ...options) {
  const db = newDb();
  return { db, ...(await floatgate('import', db, file(extension, content), ...options)) };
}

describe('import', () => {
  const clean = 'id,name\n007,Zoë\n1234567890123456789,"a, b"\n';
  const lines =
    '{"key":"007","value":{"id":"007","name":"Zoë"}}\n' +
    '{"key":"1234567890123456789","value":{"id":"1234567890123456789","name":"a, b"}}\n';

  it.each([
    ['clean', clean],
    ['UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le')],
    ['Windows-1252', Buffer.from(clean, 'latin1')],
    ['titled', 'Crew\r\n\r\nid;name\r\n007;Zoë\r\n;\r\n1234567890123456789;a, b\r\n'],
  ])('keeps the cells of a %s table', async (_, content) => {
    const { db, json } = await imported('csv', content, '--key', 'ID', '--json');
    expect(json()).toMatchObject({ records: 2, added: 2, duplicates: 0, isComplete: true });
    expect(await exported(db)).toBe(lines);
  });

  it('never rewrites a JSON number, as a key or in a value, through an export and back', async () => {
    const records = ['{"id":1.10,"n":[1e400,-0.0]}', '{"id":1234567890123456789,"s":"\\"},:["}'];
    const { db } = await imported('json', `[${records.join(',\n')}]`, '--key', 'id');
    expect((await floatgate('get', db, '1234567890123456789')).stdout).toBe(`${records[1]}\n`);
    const text = await exported(db);
    expect(text).toContain(`{"key":"1.10","value":${records[0]}}`);
    expect(await exported((await imported('jsonl', text)).db)).toBe(text);
    const library = open(db, { readOnly: true });
    expect(library.encodings).toEqual({ keys: 'utf8', values: 'json' });
    library.close();
  });

  it('tells duplicates in the file from keys that the store had', async () => {
    const { db, json, stderr } = await imported(
      'csv',
      'id,n\na,1\nb,2\na,3\n',
      '--key',
      'id',
      '--json',
    );
    expect(json()).toMatchObject({ records: 3, added: 2, replaced: 0, duplicates: 1 });
    expect(stderr).toContain('1 duplicate key ("a" on line 4)');
    const more = file('csv', 'id,n\nb,4\nc,5\nb,6\nc,7\n');
    const again = await floatgate('import', db, more, '--key', 'id', '--batch', '2', '--json');
    expect(again.json()).toMatchObject({ records: 4, added: 1, replaced: 1, duplicates: 2 });
    expect((await floatgate('get', db, 'b')).json()).toEqual({ id: 'b', n: '6' });
  });

  it('remembers more keys than fit in its memory', () => {
    const seen = new SeenKeys(2000);
    const keys = Array.from({ length: 100 }, (_, at) => `key ${at}`);
    expect(keys.some((key) => seen.repeats(key))).toBe(false);
    expect(keys.every((key) => seen.repeats(key))).toBe(true);
    seen.close();
  });

  it('says exactly what a failed import stored', async () => {
    const content = `id,name\n${rows(25)}short\n`;
    const { db, code, stderr, json } = await imported(
      'csv',
      content,
      '--key',
      'id',
      '--batch',
      '10',
      '--json',
    );
    expect(code).toBe(1);
    expect(stderr).toMatch(/line 27: .* Stored the first 20 records, up to the one on line 21,/);
    expect(json()).toMatchObject({ records: 20, lastLine: 21, isComplete: false });
    expect((await floatgate('stats', db, '--json')).json().records).toBe(20);
  });

  it.each([
    ['csv', 'name,age\nAda,36\n', /no column "id"/],
    ['csv', '', /is empty/],
    ['csv', 'id,name\n', /has no records/],
    ['csv', 'id,name\n1,Ada\n,Bob\n', /line 3: the key column "id" is empty/],
    ['csv', `id,name\n${'k'.repeat(1025)},Ada\n`, /line 2: .*key/],
    ['jsonl', '{"id":1}\n{"id":[2]}\n', /line 2: .*a list or an object/],
    ['jsonl', '{"id":"\\ud800"}\n', /line 1: .*surrogate/],
    ['json', '[{"id":1},{"id":', /line 1/],
  ])('creates no store from a bad file (%#)', async (extension, content, message) => {
    const { db, code, stderr } = await imported(extension, content, '--key', 'id');
    expect([code, existsSync(db)]).toEqual([1, false]);
    expect(stderr).toMatch(message);
    expect(stderr).toContain('Nothing was stored.');
  });

  it('asks for --key unless the file is an export', async () => {
    const { code, stderr } = await imported('csv', clean);
    expect(code).toBe(2);
    expect(stderr).toContain('--key: "id", "name"');
  });

  it('refuses a collection with other encodings', async () => {
    const db = newDb();
    const bytes = open(db, { values: 'bytes' });
    bytes.put('a', Uint8Array.of(1));
    bytes.close();
    const { code, stderr } = await floatgate('import', db, file('csv', clean), '--key', 'id');
    expect(code).toBe(1);
    expect(stderr).toMatch(/bytes values, not utf8 keys and json values.* Nothing was stored/);
  });
});

describe('export', () => {
  const orderedKeys = [
    null,
    true,
    -Infinity,
    0.1,
    2 ** 60,
    2n ** 62n,
    new Date(5),
    '',
    Uint8Array.of(0, 1),
    [7, ['a']],
  ];
  const samples = {
    keys: {
      utf8: ['', '\uFEFF007\n'],
      bytes: [Uint8Array.of(), Uint8Array.of(255)],
      ordered: orderedKeys,
    },
    values: { json: null, utf8: '007 "é"\r\n', bytes: Uint8Array.of(0, 200) },
  };
  const pairs = Object.keys(samples.keys).flatMap((keys) =>
    Object.keys(samples.values).map((values) => ({ keys, values })),
  );

  function contentsOf(db) {
    const store = open(db, { readOnly: true });
    const all = [store, ...store.collections().map((name) => store.collection(name))];
    const contents = [store.collections(), all.map((one) => [one.encodings, [...one.range()]])];
    store.close();
    return contents;
  }

  it.each([pairs[0], pairs[5], pairs[7]])(
    'and import keep every collection, under %o',
    async (main) => {
      const db = newDb();
      const store = open(db, main);
      const named = pairs.map((pair) => store.collection(`${pair.keys} ${pair.values}`, pair));
      store.transaction(() => {
        for (const collection of [store, ...named]) {
          const { keys, values } = collection.encodings;
          for (const key of samples.keys[keys]) collection.put(key, samples.values[values]);
        }
      });
      store.close();
      const copy = await imported('jsonl', await exported(db), '--batch', '7');
      expect([copy.code, copy.stderr]).toEqual([0, '']);
      expect(contentsOf(copy.db)).toEqual(contentsOf(db));
      expect(
        (await floatgate('get', db, '[7,["a"]]', '--collection', 'ordered bytes')).json(),
      ).toBe('AMg=');
    },
  );

  it("keeps a value that does not fit its collection's encoding", async () => {
    const { db } = await imported('csv', 'id\na\n', '--key', 'id');
    const store = open(db, { values: 'bytes' });
    store.put('a', Uint8Array.of(255));
    store.close();
    const line = '{"key":"a","base64":"/w=="}\n';
    expect(await exported(db)).toBe(line);
    expect(await exported((await imported('jsonl', line)).db)).toBe(line);
  });

  it('says so when it leaves out a torn last write', async () => {
    const db = newDb();
    const store = open(db);
    for (const key of ['kept', 'torn']) store.put(key, 1);
    const bytes = readFileSync(db);
    store.close();
    bytes[bytes.indexOf('torn')] ^= 1;
    expect(await floatgate('export', file('db', bytes))).toMatchObject({
      code: 0,
      stdout: '{"key":"kept","value":1}\n',
      stderr: expect.stringContaining('incomplete last write'),
    });
  });

  it('salvages the rest of a damaged store, and says what was lost', async () => {
    const records = Array.from({ length: 3000 }, (_, id) => `{"id":${id},"n":1234567890123456789}`);
    const { db } = await imported('jsonl', records.join('\n'), '--key', 'id');
    await floatgate('put', db, 'a', '1', '--collection', 'other');
    await floatgate('compact', db);
    const whole = new Set((await exported(db)).split('\n'));
    const bytes = readFileSync(db);
    for (const { index } of bytes.toString('latin1').matchAll(/"id":1500,/g)) bytes[index] ^= 1;
    writeFileSync(db, bytes);
    const report = await floatgate('check', db, '--json');
    const { code, stdout, stderr } = await floatgate('export', db);
    const kept = stdout.trimEnd().split('\n');
    expect([code, report.code, report.json().records]).toEqual([1, 1, kept.length]);
    expect(kept.filter((line) => !whole.has(line))).toEqual([]);
    expect(kept.length).toBeGreaterThan(2500);
    expect(stdout).not.toContain('"key":"1500"');
    expect(stdout).toContain('"collection":"other"');
    expect(stderr).toMatch(/damage: .*left out.*\n.*Records salvaged: 2,\d{3}/s);
    expect(readFileSync(db).equals(bytes)).toBe(true);
  });
});

describe('put, get and delete', () => {
  it.each([
    [['007'], '"007"'],
    [['1234567890123456789'], '1234567890123456789'],
    [['{"on":\n\ttrue}'], '{"on": true}'],
    [['true', '--string'], '"true"'],
    [['\u009b31m'], '"\\u009b31m"'],
  ])('store %j as %s', async (args, printed) => {
    const db = newDb();
    expect((await floatgate('put', db, '007', ...args)).code).toBe(0);
    expect((await floatgate('get', db, '007')).stdout).toBe(`${printed}\n`);
  });

  it('refuse broken JSON and a long key before creating a store', async () => {
    const db = newDb();
    expect((await floatgate('put', db, 'a', '{on:true}')).stderr).toContain('--string');
    expect((await floatgate('put', db, 'k'.repeat(1025), '1')).stderr).toContain('KEY_TOO_LARGE');
    expect(existsSync(db)).toBe(false);
  });

  it('exit 1 for a key or a collection that is not there', async () => {
    const db = newDb();
    await floatgate('put', db, 'a', '1');
    expect((await floatgate('get', db, 'a', '--json')).json()).toEqual({ key: 'a', value: 1 });
    expect((await floatgate('get', db, 'a', '--collection', 'x')).stderr).toContain(
      'no collection',
    );
    const codes = [];
    for (const command of ['delete', 'delete', 'get'])
      codes.push((await floatgate(command, db, 'a')).code);
    expect(codes).toEqual([0, 1, 1]);
  });
});

describe('upkeep', () => {
  const commandsOn = (db) => [
    ['export', db],
    ['get', db, 'a'],
    ['check', db],
    ['stats', db],
    ['backup', db, `${db}.copy`],
  ];

  it('creates no file when the store is missing, and leaves a foreign one alone', async () => {
    const foreign = file('csv', 'id,name\n1,Ada\n');
    const before = readdirSync(folder);
    for (const [db, code] of [
      [newDb(), 'NOT_FOUND'],
      [foreign, 'FOREIGN_FORMAT'],
    ]) {
      for (const args of [...commandsOn(db), ['delete', db, 'a'], ['compact', db]])
        expect(await floatgate(...args)).toMatchObject({
          code: 1,
          stderr: expect.stringContaining(code),
        });
    }
    expect(readdirSync(folder)).toEqual(before);
    expect(readFileSync(foreign, 'utf8')).toBe('id,name\n1,Ada\n');
  });

  it('reads one committed state while another process writes', async () => {
    const db = newDb();
    const script = `
      import { open } from '@floatgate/store';
      const db = open(process.argv[1], { memoryBytes: 65536 });
      for (let round = 0; ; round++) {
        db.transaction(() => {
          db.put('a', round);
          db.put('padding ' + (round % 50), 'p'.repeat(2000));
          db.collection('mirror').put('a', round);
        });
        if (round === 100) console.log('ready');
      }`;
    const flags = ['--import=tsx', '--conditions=@floatgate/source', '--input-type=module'];
    const writer = spawn(process.execPath, [...flags, '-e', script, db], {
      cwd: new URL('..', import.meta.url),
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const ended = once(writer, 'exit');
    try {
      await Promise.race([once(writer.stdout, 'data'), ended]);
      for (const args of commandsOn(db))
        expect(await floatgate(...args)).toMatchObject({ code: 0 });
      for (const source of [db, db, db, `${db}.copy`]) {
        const rounds = (await exported(source)).match(/"key":"a".*/g);
        expect(rounds).toEqual([rounds[0], rounds[0]]);
      }
      expect((await floatgate('put', db, 'a', '1')).stderr).toContain('LOCKED');
    } finally {
      writer.kill('SIGKILL');
      await ended;
    }
  });

  it('compacts a store, and counts it', async () => {
    const { db } = await imported('csv', `id,name\n${rows(9000)}`, '--key', 'id');
    const store = open(db);
    store.transaction(() => {
      for (let id = 10; id < 9000; id++) store.delete(String(id));
    });
    store.close();
    const { bytesBefore, fileBytes } = (await floatgate('compact', db, '--json')).json();
    expect(fileBytes).toBeLessThan(bytesBefore / 2);
    expect((await floatgate('stats', db, '--json')).json()).toMatchObject({
      records: 10,
      fileBytes,
    });
    expect((await floatgate('stats', db)).stdout).toMatch(/\(default\) +utf8 +json +10\n/);
    expect((await floatgate('check', db)).stdout).toContain('is sound. Readable records: 10.');
  });
});
