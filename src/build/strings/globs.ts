// From paths and globs to files. A plain path loads no library.
import fs from 'node:fs';
import path from 'node:path';

const GLOB_SYNTAX = /[*?[{(]/;

/** Where a path's first glob begins. What exists is taken as it is, even `Game (old)` or `[locale]`. */
function split(pattern: string, base: string): { fixed: string; glob: string } {
  const parts = path.resolve(base, pattern).split(path.sep);
  const upTo = (count: number): string => parts.slice(0, count).join(path.sep);
  const first = parts.findIndex((part, at) => GLOB_SYNTAX.test(part) && !fs.existsSync(upTo(at + 1)));
  if (first < 0) return { fixed: upTo(parts.length), glob: '' };
  return { fixed: path.resolve(upTo(first) + path.sep), glob: parts.slice(first).join('/') };
}

/** The folder below which a glob's files can appear, or `null` for a plain path. */
export function globFolder(pattern: string, base: string): string | null {
  const { fixed, glob } = split(pattern, base);
  return glob === '' ? null : fixed;
}

async function expand(pattern: string, base: string): Promise<string[]> {
  const { fixed, glob } = split(pattern, base);
  if (glob === '') return [fixed];
  const library = await import('tinyglobby');
  const files = await library.glob(glob, { cwd: fixed, expandDirectories: false });
  if (files.length === 0) throw new Error(`No file matches ${pattern}`);
  return files.sort().map((file) => path.join(fixed, file));
}

/**
 * The absolute paths that patterns name, each once and in a fixed order. A glob must match a file.
 * A plain path is given whether or not it exists, so that whoever reads it reports that.
 */
export async function expandGlobs(patterns: readonly string[], base: string): Promise<string[]> {
  return [...new Set((await Promise.all(patterns.map((pattern) => expand(pattern, base)))).flat())];
}
