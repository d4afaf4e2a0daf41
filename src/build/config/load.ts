// Finds a configuration file and reads it.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Node, ParseError } from 'jsonc-parser';
import { readTextFile } from '../../host/text-file.js';
import { ConfigError, formatKeyPath } from './errors.js';
import type { LoadedConfig } from './jobs.js';

export const CONFIG_NAMES = ['fonts.config.json', 'fonts.config.js', 'fonts.config.mjs'];

/** What messages call a file: its path from the working folder, if it lies in there. */
export function displayPath(file: string): string {
  const relative = path.relative('', file);
  return relative.startsWith('..') ? file : relative || '.';
}

/** The absolute path of a configuration file, or of the one in a folder. */
export function findConfig(given = '.', cwd = '.'): string {
  const place = path.resolve(cwd, given);
  if (!fs.existsSync(place)) throw new ConfigError(`The configuration ${displayPath(place)} does not exist`);
  if (!fs.statSync(place).isDirectory()) return place;
  const [name, other] = CONFIG_NAMES.filter((name) => fs.existsSync(path.join(place, name)));
  if (name === undefined) throw new ConfigError(`${place} has no configuration: none of ${CONFIG_NAMES.join(', ')}`);
  if (other !== undefined) throw new ConfigError(`${place} has both ${name} and ${other}; name one, or remove one`);
  return path.join(place, name);
}

function readJson(file: string): unknown {
  const name = displayPath(file);
  const text = readTextFile(file);
  if (text.trim() === '') throw new ConfigError(`${name} is empty`);
  const faultAtOffset = (offset: number, message: string): ConfigError => {
    const lines = text.slice(0, offset).split('\n');
    return new ConfigError(`${name}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}: ${message}`);
  };
  const jsonc = createRequire(import.meta.url)('jsonc-parser') as typeof import('jsonc-parser');
  const errors: ParseError[] = [];
  const tree = jsonc.parseTree(text, errors, { allowTrailingComma: true });
  for (const { error, offset, length } of errors) {
    const words = jsonc.printParseErrorCode(error).replace(/\B[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
    throw faultAtOffset(offset, `${words} at ${text.slice(offset, offset + Math.min(length, 40)) || 'the end'}`);
  }
  const valueOf = ({ type, value, children = [] }: Node): unknown => {
    if (type !== 'object') return type === 'array' ? children.map(valueOf) : value;
    const entries = new Map<unknown, unknown>();
    for (const [key, member] of children.map((property) => property.children as [Node, Node])) {
      if (entries.has(key.value)) {
        throw faultAtOffset(key.offset, `${formatKeyPath(jsonc.getNodePath(member))} is given twice`);
      }
      entries.set(key.value, valueOf(member));
    }
    return Object.fromEntries(entries);
  };
  return tree && valueOf(tree);
}

/** `:12` for an error in that line of a script, or nothing. */
async function lineInScript(file: string, error: unknown): Promise<string> {
  // V8 gives 1:1 where it has no position.
  const find = (trace: string): string | undefined =>
    /^(?:\?\d+)?(?!:1:1\b)(:\d+)/.exec(trace.split(path.basename(file))[1] ?? '')?.[1];
  const line = error instanceof Error ? find(error.stack ?? '') : undefined;
  if (line !== undefined || !(error instanceof SyntaxError)) return line ?? '';
  // Node tells where a module's syntax is wrong only on standard error.
  const { spawnSync } = await import('node:child_process');
  return find(spawnSync(process.execPath, ['--check', file], { encoding: 'utf8', timeout: 5000 }).stderr) ?? '';
}

let scriptsRead = 0;

async function readScript(file: string): Promise<unknown> {
  // Node keeps an ES module by its URL, and CommonJS by its path.
  Reflect.deleteProperty(createRequire(file).cache, fs.realpathSync(file));
  const url = `${pathToFileURL(file).href}?${++scriptsRead}`;
  let config: unknown;
  try {
    config = await ((await import(/* @vite-ignore */ url)) as { default?: unknown }).default;
  } catch (error) {
    throw new ConfigError(`${displayPath(file)}${await lineInScript(file, error)}: ${String(error)}`, { cause: error });
  }
  if (config !== undefined) return config;
  throw new ConfigError(`${displayPath(file)} has no default export; write "export default defineConfig({ … })"`);
}

/** Reads the file that {@link findConfig} finds. A script runs anew each time, but what it imports does not. */
export async function loadConfig(given?: string, cwd?: string): Promise<LoadedConfig> {
  const file = findConfig(given, cwd);
  const isScript = /\.[cm]?js$/i.test(file);
  if (!isScript && !/\.jsonc?$/i.test(file)) {
    throw new ConfigError(`${displayPath(file)} cannot be a configuration, which is a .json, .js or .mjs file`);
  }
  try {
    return { config: isScript ? await readScript(file) : readJson(file), file, base: path.dirname(file) };
  } catch (error) {
    if (error instanceof ConfigError) throw error;
    // No flag names the configuration's encoding.
    const message = (error as Error).message.replace(/, or\b.*--encoding.*/, '');
    throw new ConfigError(message.includes(file) ? message : `${displayPath(file)}: ${message}`, { cause: error });
  }
}
