import { spawnSync } from 'node:child_process';
import path from 'node:path';

/** The package's folder. */
export const ROOT = path.join(import.meta.dirname, '..', '..');

/**
 * Runs a program in the package's folder, and throws when it fails.
 * Its output goes to standard error, which keeps `npm pack --json` readable.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} options
 */
export function run(program, args, options = {}) {
  const result = spawnSync(program, args, { cwd: ROOT, stdio: ['ignore', 2, 2], ...options });
  if (result.error) throw result.error;
  if (result.status !== 0) throw new Error(`${[program, ...args].join(' ')} failed`);
}
