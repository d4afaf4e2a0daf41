// Scratch folders and child processes. Children run the built package in dist/.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT } from './fonts.js';

export const COMMAND = path.join(ROOT, 'dist', 'cli', 'main.js');

/** A new folder that is removed after the running test. */
export function scratchFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'freetype-napi-test-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const node = (args, options) =>
  spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8', timeout: 100_000, maxBuffer: 2 ** 28, ...options });

/** Runs `freetype-napi` and returns its status, stdout and stderr. */
export const runCommand = (args, options = {}) => node([COMMAND, ...args], options);

/** Runs an ES module, which can import 'freetype-napi' and call gc(). */
export const runScript = (source, options = {}) => node(['--expose-gc', '--input-type=module', '-e', source], options);
