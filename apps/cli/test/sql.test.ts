import { expect, test } from 'vitest';
import { floatgate, scratchFolder } from './floatgate.js';

const { save } = scratchFolder();
const SCRIPT = `-- Lamps; one commit each
CREATE TABLE lamp (name TEXT, watts INTEGER);
${"INSERT INTO lamp VALUES ('café', 5);\n".repeat(20)}SELECT name, sum(watts) AS total,
  'two
lines' AS note FROM lamp;
`;
const QUERIES = [
  {
    line: 23,
    columns: ['name', 'total', 'note'],
    rows: [['café', 100, 'two\nlines']],
    rowCount: 1,
  },
];
const onMemory = (path: string, ...flags: string[]) =>
  floatgate('sql', path, '--stack', 'memory', '--journal', 'wal', ...flags);

test('sql sets the three journal modes side by side', async () => {
  const { queries, statements, results } = (
    await floatgate('sql', save('a.sql', SCRIPT), '--json')
  ).json();
  expect({ queries, statements }).toEqual({ queries: QUERIES, statements: 22 });
  expect(results.map(({ journal }) => journal)).toEqual(['delete', 'wal', 'atomic']);
  const [journalled, logged, atomic] = results;
  expect(journalled.syncs).toBeGreaterThanOrEqual(4 * 21);
  expect(logged.syncs).toBeGreaterThanOrEqual(21);
  expect(atomic.counters).toMatchObject({ atomicCommits: 20, journals: 1 });
  expect(atomic.nandBytesWritten).toBeLessThan(journalled.nandBytesWritten);
});

test.each([
  ['a byte-order mark', Buffer.from(`\uFEFF${SCRIPT}`)],
  ['UTF-16', Buffer.from(`\uFEFF${SCRIPT}`, 'utf16le')],
  ['CRLF', Buffer.from(SCRIPT.replaceAll('\n', '\r\n'))],
  ['Windows-1252', Buffer.from(SCRIPT, 'latin1')],
])('a script with %s reads like a clean one', async (_form, bytes) => {
  expect((await onMemory(save('b.sql', bytes), '--json')).json().queries).toEqual(QUERIES);
});

test('values keep their types in JSON, and stay text in the table', async () => {
  const path = save(
    'c.sql',
    "VALUES (9007199254740993, x'00ff', NULL, 1e999, char(27)), (1, 2, 3, 4, 5)",
  );
  expect((await onMemory(path, '--json')).json().queries[0].rows[0]).toEqual([
    { integer: '9007199254740993' },
    { blob: '00ff' },
    null,
    { real: 'Infinity' },
    '\x1b',
  ]);
  const { stdout } = await onMemory(path, '--max-rows', '1');
  expect(stdout).toContain('Line 1: 2 rows, of which --max-rows shows 1');
  expect(stdout).toMatch(/9007199254740993 +x'00ff' +NULL +Infinity +\\u001b\n/);
});

test('what a script does not get is said once', async () => {
  const path = save('d.sql', 'PRAGMA journal_mode = off; BEGIN; CREATE TABLE t (v);');
  const { code, stderr } = await floatgate('sql', path, '--stack', 'memory');
  expect(code).toBe(0);
  expect(stderr.trimEnd().split('\n')).toEqual([
    expect.stringContaining('journal_mode = off was ignored'),
    expect.stringContaining('no COMMIT'),
  ]);
});

test.each([
  ['SELECT 1;\r\n\r\nSELEKT 2;', [], 1, 'e.sql, line 3: near "SELEKT": syntax error'],
  ['-- nothing', [], 1, 'holds no SQL'],
  ['SELECT 1', ['--journal', 'atomic'], 2, 'memory has no transactions'],
  ['SELECT 1', ['--journal', 'off'], 2, 'Give delete, wal or atomic'],
])('%j with %j is refused', async (script, flags, code, message) => {
  expect(await onMemory(save('e.sql', script), ...flags)).toMatchObject({
    code,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
