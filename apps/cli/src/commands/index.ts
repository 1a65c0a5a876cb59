import type { Command } from 'commander';
import type { Terminal } from '../terminal.js';
import { advise } from './advise.js';
import { crash } from './crash.js';
import { demo } from './demo.js';
import { deleteKey, get, put } from './entry.js';
import { exportRecords } from './export.js';
import { importRecords } from './import.js';
import { join } from './join.js';
import { matrix } from './matrix.js';
import { parts } from './parts.js';
import { replay } from './replay.js';
import { reproduce } from './reproduce.js';
import { run } from './run.js';
import { sql } from './sql.js';
import { text } from './text.js';
import { track } from './track.js';
import { backup, check, compact, stats } from './upkeep.js';

/**
 * Each adds itself to the program, and `--help` lists them in this order. A command's file imports
 * the packages that do its work with `await import()`, so that start-up stays fast.
 */
export const commands: readonly ((program: Command, terminal: Terminal) => void)[] = [
  // The lab
  demo,
  parts,
  run,
  advise,
  crash,
  matrix,
  replay,
  sql,
  reproduce,
  // The store
  importRecords,
  exportRecords,
  get,
  put,
  deleteKey,
  check,
  stats,
  backup,
  compact,
  // Search
  text,
  track,
  // Queries
  join,
];
