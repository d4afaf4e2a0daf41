// The installed fonts and the platform's preferences among them: Fontconfig's where there is one, and else the usual ones.
import { fileName, filesUnder, fontFolders, pathBeside } from '../../host/host.js';
import type { Library } from '../library/library.js';
import { NORMAL_WIDTH, REGULAR, styleRank } from '../sfnt/style.js';
import {
  describeByTables,
  describeEach,
  describeFiles,
  describeFolders,
  isNamedAsFont,
  type DescribedFiles,
  type FaceDescription,
} from './describe.js';
import { ask, escapeValue, FORMAT, listedIn, STRONG_FAMILY, toFontconfigLanguage } from './fontconfig.js';
import { likelyLocale, suitsLanguage } from './languages.js';
import { foldName } from './pattern.js';
import { equalFamilies, usualFallbacks, usualFamilies } from './usual-fonts.js';

/** Families are folded, and a language of `''` is none. */
export interface InstalledFonts extends DescribedFiles {
  /** The family that a generic family stands for, or that is declared equal to one like Arial. */
  resolve(name: string, isGeneric: boolean, language: string): string | null;
  /** All families, best first. */
  fallbackOrder(language: string): string[];
}

/** What a platform says, best first. It may name families that are not installed. */
interface Preferences {
  generic(name: string, language: string): string[];
  equals(name: string): string[];
  fallbacks(language: string): string[];
}

const MAX_REMEMBERED = 256;
const MAX_NAME_LENGTH = 256;
/** Systems have hundreds of these, and each would have to be opened only to be left out. */
const BITMAP_FILE = /\.(bdf|pcf|fon)(\.gz)?$/i;
const SAME_GENERIC = new Map(
  Object.entries({
    'ui-serif': 'serif',
    'ui-sans-serif': 'sans-serif',
    'ui-monospace': 'monospace',
    'ui-rounded': 'sans-serif',
    fangsong: 'serif',
  }),
);

const USUAL: Preferences = {
  generic: usualFamilies,
  equals: (name) => equalFamilies(foldName(name)),
  fallbacks: (language) => [...usualFamilies('sans-serif', language), ...usualFallbacks()],
};

/** The element of a pattern for a language. Fontconfig tells the kinds of Chinese by their regions. */
function languageElement(language: string): string {
  const locale = likelyLocale(language);
  if (locale === null) return '';
  const { script = '', region = '' } = locale;
  const chinese = script === 'Hant' && ['HK', 'MO'].includes(region) ? region : script;
  return `:lang=${toFontconfigLanguage(script.startsWith('Han') ? `zh-${chinese}` : `${locale.language}-${region}`)}`;
}

const matches = (options: string[], pattern: string): string[] =>
  listedIn(ask('fc-match', [...options, FORMAT], pattern)).flatMap(({ families }) => families.slice(0, 1));

const FONTCONFIG: Preferences = {
  // Fontconfig always answers, if need be with a font that has no emoji, and a language would outweigh the family.
  generic: (name, language) => matches([], escapeValue(name) + (name === 'emoji' ? '' : languageElement(language))),
  equals(name) {
    if (name.includes('\0') || name.length > MAX_NAME_LENGTH) return [];
    const line = STRONG_FAMILY.exec(ask('fc-match', ['--verbose'], escapeValue(name)) ?? '')?.[0] ?? '';
    return Array.from(line.matchAll(/"([^"]*)"\(s\)/g), ([, family = '']) => foldName(family));
  },
  fallbacks: (language) => matches(['--sort'], `sans\\-serif${languageElement(language)}`),
};

/** Each answer can cost a process, and the questions can come from a server's clients. */
function remembering<Key extends unknown[], Value>(compute: (...key: Key) => Value): (...key: Key) => Value {
  const known = new Map<string, Value>();
  return (...key) => {
    const text = JSON.stringify(key);
    if (known.size >= MAX_REMEMBERED && !known.has(text)) known.clear();
    if (!known.has(text)) known.set(text, compute(...key));
    return known.get(text) as Value;
  };
}

/** 0 for a face that is designed for a language and its region, 1 for the language, and 2 for any other. */
function languageRank({ languages }: FaceDescription, language: string): number {
  const suited = languages.filter((own) => suitsLanguage(own, language));
  if (suited.length === 0) return 2;
  const isOfHongKong = (tag: string): boolean => ['HK', 'MO'].includes(likelyLocale(tag)?.region ?? '');
  return suited.some((own) => isOfHongKong(own) === isOfHongKong(language)) ? 0 : 1;
}

/** These languages share characters, but not their forms, so having the characters is not enough. */
const hasOwnForms = (language: string): boolean => /^(Han|Jpan|Kore)/.test(likelyLocale(language)?.script ?? '');

function withPreferences({ faces, skipped }: DescribedFiles, preferences: Preferences): InstalledFonts {
  const regularity = (face: FaceDescription): number => styleRank(face, REGULAR, false, NORMAL_WIDTH);
  // The most regular face speaks for its family.
  const speakers = new Map<string, FaceDescription>();
  for (const face of faces) {
    for (const family of face.families) {
      const rival = speakers.get(family);
      if (rival === undefined || regularity(face) < regularity(rival)) speakers.set(family, face);
    }
  }
  const speakerOf = (family: string): FaceDescription => speakers.get(family) as FaceDescription;
  const installed = (families: string[]): string[] => [...new Set(families)].filter((family) => speakers.has(family));
  const ranked = (families: string[], rank: (face: FaceDescription) => number): string[] =>
    families.toSorted((a, b) => rank(speakerOf(a)) - rank(speakerOf(b)));
  const all = installed(faces.flatMap(({ families }) => families.slice(0, 1)));

  const fallbackOrder = remembering((language: string): string[] => {
    const byLanguage = (face: FaceDescription): number => languageRank(face, language);
    const plainFirst = ranked(all, ({ generic }) => Number(generic !== 'sans-serif'));
    const order = installed([...preferences.fallbacks(language), ...ranked(plainFirst, byLanguage)]);
    return hasOwnForms(language) ? ranked(order, byLanguage) : order;
  });

  const resolveGeneric = (name: string, language: string): string[] => {
    const kind = name === 'system-ui' ? 'sans-serif' : name;
    const isOfKind = (family: string): boolean => speakerOf(family).generic === kind;
    const preferred = installed(preferences.generic(name, language));
    if (kind === 'emoji') return [...preferred, ...all].filter(isOfKind);
    if (!hasOwnForms(language) || !kind.endsWith('serif')) return [...preferred, ...all.filter(isOfKind)];
    const suited = fallbackOrder(language).filter((family) => languageRank(speakerOf(family), language) < 2);
    return [
      ...preferred.filter((family) => suited.includes(family)),
      ...suited.filter(isOfKind),
      // Without a font for the language, Fontconfig's choice would draw its characters in another language's forms.
      ...(preferences === FONTCONFIG ? suited : []),
      ...preferred,
      ...all.filter(isOfKind),
    ];
  };

  const resolve = remembering((name: string, isGeneric: boolean, language: string): string | null => {
    const generic = name.toLowerCase();
    const found = isGeneric
      ? resolveGeneric(SAME_GENERIC.get(generic) ?? generic, language)
      : installed(speakers.has(foldName(name)) ? [foldName(name)] : preferences.equals(name));
    return found[0] ?? null;
  });
  return {
    faces,
    skipped,
    resolve: (name, isGeneric, language) => resolve(name, isGeneric, isGeneric ? language : ''),
    fallbackOrder,
  };
}

/** Fontconfig says nothing of the files that it cannot read, so they are sought beside those that it can. */
function damagedBeside(paths: string[]): DescribedFiles['skipped'] {
  const listed = new Set(paths.map((path) => pathBeside(path, fileName(path).base)));
  const folders = [...new Set(paths.map((path) => pathBeside(path, '.')))];
  const others = filesUnder(folders).filter((path) => !listed.has(path) && isNamedAsFont(path));
  return describeEach(others, (path) => {
    if (describeByTables(path) === null && /\.([ot]t[fc]|woff)$/i.test(path)) throw new Error('The file is no font');
    return null;
  }).skipped;
}

/** As in browsers, fonts that have only bitmaps of a few sizes are left out, unless they are in colour. */
const scalableOnly = ({ faces, skipped }: DescribedFiles): DescribedFiles => ({
  faces: faces.filter(({ qualities }) => qualities.scalable || qualities.color),
  skipped,
});

/** Reads the names of all installed fonts. The web has none. */
export function findInstalledFonts(library: Library): InstalledFonts {
  const listing = ask('fc-list', ['--format=%{file}\n'], ':scalable=true');
  if (listing === null) {
    const folders = fontFolders();
    const found = folders.length > 0 ? describeFolders(folders, library, BITMAP_FILE) : { faces: [], skipped: [] };
    return withPreferences(scalableOnly(found), USUAL);
  }
  const paths = [...new Set(listing.split('\n'))].filter(Boolean).sort();
  const { faces, skipped } = describeFiles(paths, library);
  return withPreferences({ faces, skipped: [...skipped, ...damagedBeside(paths)] }, FONTCONFIG);
}
