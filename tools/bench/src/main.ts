import { readdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type ParseArgsConfig, parseArgs } from 'node:util';
import { requireInteger } from '../../../packages/kernel/core/src/index.js';
import { summarise, toMarkdown } from './report.js';
import { CACHE_FOLDER, type Plan, runPlan } from './runner.js';
import { badUsage, type Contender, type Suite } from './suite.js';

const SUITES_FOLDER = fileURLToPath(new URL('suites', import.meta.url));
const SUITE_NAMES = readdirSync(SUITES_FOLDER)
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.slice(0, -'.ts'.length));

const OPTIONS = {
  runs: { type: 'string', default: '3' },
  only: { type: 'string' },
  stack: { type: 'string', multiple: true },
  dir: { type: 'string', default: join(CACHE_FOLDER, 'data') },
  json: { type: 'boolean' },
  out: { type: 'string' },
  profile: { type: 'string' },
  help: { type: 'boolean' },
} satisfies ParseArgsConfig['options'];

const USAGE = `Usage: npm run bench -- SUITE [options]

  --runs N        Runs of each contender (3)
  --only A,B      Contenders to run, by name or by role: ours, peer, probe
  --stack S       A stack to measure; may be repeated
  --dir FOLDER    A folder on the disk to measure (.cache/bench/data)
  --json          Print JSON instead of Markdown
  --out FILE      Also save the JSON
  --profile DIR   Save a CPU profile of each contender's last run`;

const sourceOf = (name: string): string => join(SUITES_FOLDER, `${name}.ts`);

async function loadSuite(name: string): Promise<Suite> {
  if (SUITE_NAMES.includes(name)) return (await import(pathToFileURL(sourceOf(name)).href)).suite;
  throw badUsage(`There is no suite "${name}". Choose from ${SUITE_NAMES.join(', ')}.`);
}

async function printHelp(names: readonly string[]): Promise<void> {
  console.log(USAGE);
  for (const name of names) {
    const { summary, sizes } = await loadSuite(name);
    console.log(`\n${name}: ${summary}`);
    for (const [size, option] of Object.entries(sizes)) {
      console.log(`  ${`--${size} N`.padEnd(15)} ${option.help} (${option.default})`);
    }
  }
}

function choose(contenders: readonly Contender[], only: string | undefined): readonly Contender[] {
  if (only === undefined) return contenders;
  const wanted = only.split(',');
  for (const word of wanted) {
    if (contenders.some(({ name, role }) => word === name || word === role)) continue;
    const names = contenders.map(({ name }) => name).join(', ');
    throw badUsage(`There is no contender "${word}". Choose from ${names}.`);
  }
  return contenders.filter(({ name, role }) => wanted.includes(name) || wanted.includes(role));
}

async function runSuite(name: string, args: string[]): Promise<void> {
  const suite = await loadSuite(name);
  const sizeFlags = Object.fromEntries(
    Object.keys(suite.sizes).map((size) => [size, { type: 'string' } as const]),
  );
  const { values } = parseArgs({ args, options: { ...sizeFlags, ...OPTIONS } });
  if (values.help) return printHelp([name]);
  if (values.stack && !suite.defaultStacks) throw badUsage(`The suite ${name} takes no --stack.`);
  const sizes = Object.fromEntries(
    Object.entries(suite.sizes).map(([size, option]) => {
      const given = Reflect.get(values, size) ?? option.default;
      return [size, requireInteger(`--${size}`, Number(given), 1)];
    }),
  );
  const settings = { sizes, stacks: [...new Set(values.stack ?? suite.defaultStacks)] };
  const plan: Plan = {
    suiteSource: sourceOf(name),
    settings,
    contenders: choose(suite.contenders(settings), values.only),
    runs: requireInteger('--runs', Number(values.runs), 1),
    dataFolder: resolve(values.dir),
    profileFolder: values.profile && resolve(values.profile),
  };
  const report = summarise(suite.metrics, await runPlan(plan));
  const machine = `${cpus().length} × ${cpus()[0]?.model}, ${process.platform}, Node ${process.version}`;
  const json = JSON.stringify({ suite: name, sizes, runs: plan.runs, machine, ...report }, null, 2);
  const conditions = Object.entries({ ...sizes, runs: plan.runs }).map((pair) => pair.join(' '));
  const packages = new Set(report.contenders.flatMap((contender) => contender.packages));
  const caption = `${name}: ${conditions.join(', ')}. ${[machine, ...packages].join(', ')}.`;
  console.log(values.json ? json : `${caption}\n\n${toMarkdown(suite.metrics, report)}`);
  if (values.out) writeFileSync(values.out, `${json}\n`);
}

try {
  const [name = '--help', ...args] = process.argv.slice(2);
  await (name === '--help' ? printHelp(SUITE_NAMES) : runSuite(name, args));
} catch (error) {
  const { message, code = '' } = error as NodeJS.ErrnoException;
  console.error(message);
  process.exitCode = code === 'INVALID_ARGUMENT' || code.startsWith('ERR_PARSE_ARGS') ? 2 : 1;
}
