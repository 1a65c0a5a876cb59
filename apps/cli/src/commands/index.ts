import type { Command } from 'commander';
import type { Terminal } from '../terminal.js';
import { reproduce } from './reproduce.js';

/**
 * Each adds itself to the program, and `--help` lists them in this order. A command's file imports
 * the packages that do its work with `await import()`, so that start-up stays fast.
 */
export const commands: readonly ((program: Command, terminal: Terminal) => void)[] = [reproduce];
