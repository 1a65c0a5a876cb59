import type { Command } from 'commander';
import type { Terminal } from '../terminal.js';
import { crash } from './crash.js';
import { demo } from './demo.js';
import { parts } from './parts.js';
import { replay } from './replay.js';
import { reproduce } from './reproduce.js';
import { run } from './run.js';

/**
 * Each adds itself to the program, and `--help` lists them in this order. A command's file imports
 * the packages that do its work with `await import()`, so that start-up stays fast.
 */
export const commands: readonly ((program: Command, terminal: Terminal) => void)[] = [
  // The lab
  demo,
  parts,
  run,
  crash,
  replay,
  reproduce,
];
