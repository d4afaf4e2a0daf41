// The function behind --hyphenate.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { readTextFile } from '../../host/text-file.js';
import { warn } from '../command.js';
import { noteInput } from '../files.js';

type Hyphenate = (word: string) => string[];

const SOFT_HYPHEN = '\u00ad';

/** TeX's command, or two of the patterns that it and Hunspell's hyph_*.dic have, like `.ach4` and `a1b`. */
const PATTERNS = /\\patterns\b|\p{L}\d\p{L}[\p{L}\d.]{0,30}\s+[\p{L}.]{0,30}\d[\p{L}\s]/u;
const PATTERNS_REMEDY =
  'For a whole language, name a module of the hyphen package, like node_modules/hyphen/de/index.js';

/** Words in any case and normal form, with a hyphen or a middle dot where they may break. `%` and `#` start comments. */
function fromWordList(list: string, file: string): Hyphenate {
  const lengths = new Map<string, number[]>();
  const entries = list.replace(/[%#].*/g, '');
  for (const entry of entries.match(/[\p{L}\p{M}\p{Cf}·‧=\p{Pd}]+/gu) ?? []) {
    for (const form of ['NFC', 'NFD']) {
      const parts = entry.normalize(form).match(/[^\u00ad·‧=\p{Pd}]+/gu) ?? [];
      if (parts.length > 1)
        lengths.set(
          parts.join('').toLowerCase(),
          parts.map(({ length }) => length),
        );
    }
  }
  if (PATTERNS.test(entries)) {
    const fault = `${file} holds TeX's hyphenation patterns, which --hyphenate does not read`;
    if (lengths.size === 0) throw new Error(`${fault}. ${PATTERNS_REMEDY}`);
    warn(`${fault}, so only its words like hy-phen-ate are used. ${PATTERNS_REMEDY}`);
  }
  if (lengths.size === 0) throw new Error(`${file} has no word with its breaks marked, like hy-phen-ate`);
  return (word) => {
    let end = 0;
    const parts = lengths.get(word.toLowerCase())?.map((length) => word.slice(end, (end += length)));
    return parts && end === word.length ? parts : [word];
  };
}

/** The modules of the `hyphen` package have `hyphenateSync`, which puts soft hyphens into the word. */
async function fromModule(file: string): Promise<Hyphenate> {
  type Exports = { hyphenateSync?: unknown; default?: Exports } | undefined;
  noteInput(file);
  const exports = (await import(pathToFileURL(path.resolve(file)).href)) as Exports;
  const hyphenate = exports?.hyphenateSync ?? exports?.default?.hyphenateSync ?? exports?.default;
  if (typeof hyphenate !== 'function') throw new Error(`${file} exports no function, as default or as hyphenateSync`);
  return (word) => {
    const parts = (hyphenate as (word: string) => string[] | string)(word);
    return typeof parts === 'string' ? parts.split(SOFT_HYPHEN) : parts;
  };
}

/** A file that is named like JavaScript is run, and any other is a list of words. */
export async function readHyphenation(file: string, encoding: string | undefined): Promise<Hyphenate> {
  return /\.[cm]?js$/i.test(file) ? fromModule(file) : fromWordList(readTextFile(file, encoding), file);
}
