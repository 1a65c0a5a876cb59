import { type Claim, once } from '../claim.js';
import { updatePartSupply } from '../experiments/real-sqlite.js';
import {
  fiveUpdates,
  JOURNAL,
  measureTransactions,
  WAL,
  X_FTL,
} from '../experiments/transactional-flash.js';

const PAPER =
  'Kang, Lee, Moon, Oh and Min, "X-FTL: Transactional FTL for SQLite Databases", SIGMOD 2013';

const [onX, onWal, onJournal] = [X_FTL, WAL, JOURNAL].map((scheme) =>
  once(() => measureTransactions(scheme, fiveUpdates())),
);

const RATIO = {
  system: 'x-ftl',
  source: `${PAPER}, Table 1`,
  workload:
    '1,000 transactions of five random updates to 60,000 rows of 220 bytes, in a B+-tree of 8 KiB ' +
    'pages, on an aged MLC chip with 40% spare and no file system.',
  tolerance: 0.25,
  breakEven: 1,
};

const sqliteOnX = once(() => updatePartSupply('atomic'));

const ON_SQLITE = {
  ...RATIO,
  workload:
    'Real SQLite: 1,000 transactions of five random updates to a PARTSUPP table of 60,000 rows of ' +
    'about 220 bytes, in 8 KiB pages. On X-FTL it commits through batch-atomic writes.',
};

export const xFtl: Claim[] = [
  {
    ...ON_SQLITE,
    statement: 'pages that real SQLite writes with a rollback journal, over those with X-FTL',
    paper: (6230 + 7222) / 5211,
    measure: async () => (await updatePartSupply('delete')) / (await sqliteOnX()),
  },
  {
    ...ON_SQLITE,
    statement: 'pages that real SQLite writes with a WAL, over those with X-FTL',
    paper: (3523 + 5754) / 5211,
    explanation:
      "Here each batch-atomic commit also rewrites the database's header page, so it is six pages " +
      "against the paper's 5.2. A WAL commit does not, so it is five against the paper's 5.8, and " +
      'the run ends just short of the fifth checkpoint that the paper counts.',
    measure: async () => (await updatePartSupply('wal')) / (await sqliteOnX()),
  },
  {
    ...RATIO,
    statement: 'database and journal pages written with a rollback journal, over those with X-FTL',
    paper: (6230 + 7222) / 5211,
    measure: () => onJournal().hostPages / onX().hostPages,
  },
  {
    ...RATIO,
    statement: 'database and log pages written with a WAL, over those with X-FTL',
    paper: (3523 + 5754) / 5211,
    measure: () => onWal().hostPages / onX().hostPages,
  },
  {
    ...RATIO,
    statement: 'syncs with a rollback journal, over commits with X-FTL',
    paper: 2999 / 994,
    measure: () => onJournal().syncs / onX().syncs,
  },
  {
    ...RATIO,
    statement: 'NAND pages programmed with a WAL, over those with X-FTL',
    paper: 92_979 / 33_239,
    explanation:
      "The paper's programs include ext4's journal, and those of firmware that saves its map " +
      'at every barrier; we have neither. Our X-FTL also programs a table and a root for each five ' +
      "data pages, and the WAL's log dies in order, which makes it cheap to collect.",
    measure: () => onWal().programs / onX().programs,
  },
  {
    ...RATIO,
    source: `${PAPER}, Figure 5(b)`,
    statement: 'time with a WAL, over that with X-FTL',
    paper: 3.5,
    explanation:
      'The two program about as many pages here, for the reasons above, and a flush costs our ' +
      'page-mapped FTL nothing. That leaves latency: a WAL commit is one batch of programs, while ' +
      'X-FTL must program its data, its table and its root one after another.',
    measure: () => onWal().simulatedUs / onX().simulatedUs,
  },
];
