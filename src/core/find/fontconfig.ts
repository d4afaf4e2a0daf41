// Finds a face through Fontconfig's programs.
import { runFontconfig } from '../../host/host.js';
import { badPattern, escapeHyphens, foldName, parsePattern, type Match } from './pattern.js';

/** These ask for whatever the system prefers. */
const GENERIC_FAMILIES = /^(serif|sans(-?serif)?|mono(space)?|cursive|fantasy|system(-ui)?|emoji|math)$/;
const BY_TERRITORY = ['zh', 'az', 'ber', 'ku', 'mn', 'pap', 'ps', 'ti'];
export const FORMAT = '--format=%{index}\n%{family}\n%{lang}\n%{file}\n';
const RECORD = /(\d+)\n(.*)\n(.*)\n([^]+?)\n(?=\d+\n|$)/g;
/** In verbose output, a strong binding marks a stand-in that is declared equal, like Liberation Sans for Arial. */
export const STRONG_FAMILY = /^\s*family: .*"\(s\)/m;

export const escapeValue = (text: string): string => text.replace(/[\\:,=-]/g, '\\$&');

/** A font as Fontconfig lists it. */
interface Listed extends Omit<Match, 'by'> {
  families: string[];
  languages: string[];
}

/** The output of a program, or `null` where it is not installed. */
export function ask(program: 'fc-match' | 'fc-list', options: string[], text: string): string | null {
  // After `--` nothing reads as an option.
  const outcome = runFontconfig(program, [...options, '--', text]);
  if (outcome === null) return null;
  const { status, stdout, stderr } = outcome;
  if (status === 0) return stdout;
  throw stderr.includes('parse') ? badPattern(text) : new Error(`${program} failed: ${stderr.trim()}`);
}

export const listedIn = (output: string | null): Listed[] =>
  Array.from(output?.matchAll(RECORD) ?? [], ([, number, families = '', languages = '', path = '']) => {
    // The high half counts named instances from 1.
    const instance = (Number(number) >>> 16) - 1;
    return {
      path,
      index: Number(number) & 0xffff,
      instance: instance < 0 ? undefined : instance,
      families: families.split(',').map(foldName),
      languages: languages.split('|'),
    };
  });

/** To `fc-match` a proportional font fits any spacing, since it states none. */
function firstFixed(ranked: readonly Listed[]): Listed | undefined {
  const fixed = new Set(ask('fc-list', ['--format=%{?spacing{%{file}\n}}'], ':')?.split('\n'));
  return ranked.find(({ path }) => fixed.has(path));
}

/** The face with a full name or a PostScript name. `fc-match` would not compare the first. */
function findByName(names: readonly string[]): Listed | null {
  for (const name of names) {
    for (const property of ['fullname', 'postscriptname']) {
      const [found] = listedIn(ask('fc-list', [FORMAT], `:${property}=${escapeValue(name)}`));
      if (found) return found;
    }
  }
  return null;
}

/** Fontconfig names a territory only where it matters, as in "zh-tw", and ranks any other one below the user's language. */
export function toFontconfigLanguage(tag: string): string {
  const [language = '', variant] = tag.toLowerCase().split(/[-_]/);
  if (variant === undefined || !BY_TERRITORY.includes(language)) return language;
  return `${language}-${variant.replace('hans', 'cn').replace('hant', 'tw')}`;
}

const speaks = ({ languages }: Listed, tag: string): boolean =>
  languages.some((own) => `${own}-`.startsWith(`${toFontconfigLanguage(tag)}-`));

/** `undefined` without Fontconfig, and `null` when it knows no font, or its choice lacks a language. */
export function searchFontconfig(text: string): Match | null | undefined {
  const { names, languages, qualities } = parsePattern(text);
  const wantsFixed = names.length === 0 && qualities.get('fixedPitch') === true;
  const asked = escapeHyphens(text).replace(/(?<=:lang=[^:]*)[\w-]+/g, toFontconfigLanguage);
  const output = ask('fc-match', wantsFixed ? ['--all', FORMAT] : [FORMAT], asked);
  if (output === null) return undefined;
  const ranked = listedIn(output);
  const best = (wantsFixed ? firstFixed(ranked) : undefined) ?? ranked[0];
  if (best === undefined) return null;
  const place = names.findIndex((name) => best.families.includes(name) || GENERIC_FAMILIES.test(name));
  const named = findByName(place < 0 ? names : names.slice(0, place));
  const { path, index, instance } = named ?? best;
  if (!languages.every((language) => speaks(named ?? best, language))) return null;
  if (named) return { path, index, instance, by: 'name' };
  const isWanted = names.length === 0 || place >= 0 || STRONG_FAMILY.test(ask('fc-match', ['--verbose'], asked) ?? '');
  return { path, index, instance, by: isWanted ? 'family' : null };
}
