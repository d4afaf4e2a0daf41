// The entries of the `name` table that say which style a font is.
import { pickName, type SfntName } from '../../core/sfnt/names.js';
import { withText, type NameRecord } from '../../core/sfnt/name-table.js';
import { fingerprint } from '../../host/bytes.js';
import type { StyleWord } from './style-words.js';

const [FAMILY, SUBFAMILY, UNIQUE_ID, FULL_NAME, POSTSCRIPT_NAME] = [1, 2, 3, 4, 6];
const [TYPOGRAPHIC_FAMILY, TYPOGRAPHIC_SUBFAMILY] = [16, 17];
export const POSTSCRIPT_PREFIX = 25;
/** With the Macintosh's menu name, the CID name and the WWS names, which are optional and would go stale. */
export const STYLE_NAME_IDS: ReadonlySet<number> = new Set([1, 2, 3, 4, 6, 16, 17, 18, 20, 21, 22]);
const MAX_POSTSCRIPT_NAME = 63;

/** Where a record is shown: its platform, encoding and language. */
type Audience = Pick<NameRecord, 'platformId' | 'encodingId' | 'languageId'>;
export const WINDOWS_ENGLISH: Audience = { platformId: 3, encodingId: 1, languageId: 0x409 };

/** What an instance is named from. */
export interface Naming {
  /** The variable font's names. */
  readonly source: SfntName[];
  readonly words: readonly StyleWord[];
  /** Those of the variable font's default style. */
  readonly defaultWords: readonly StyleWord[];
  /** What a unique ID starts with: the font's version and vendor. */
  readonly origin: string;
}

const isLinked = ({ text }: StyleWord): boolean => /^(regular|bold|italic|bold italic)$/i.test(text);

/** Which of the four styles that older programs link into a family this is. All other words go into the family's name. */
export function linkedStyle(words: readonly StyleWord[]): { bold: boolean; italic: boolean } {
  const has = (pattern: RegExp): boolean => words.some((word) => isLinked(word) && pattern.test(word.text));
  return { bold: has(/bold/i), italic: has(/italic/i) };
}

const keyOf = ({ platformId, encodingId, languageId }: Audience): string => [platformId, encodingId, languageId].join();

/** A font without a typographic family has its default style in the family's name, as in "Montserrat Thin". */
function familyIn(nameOf: (nameId: number) => string | null, { defaultWords }: Naming): string | null {
  const suffix = defaultWords.map((word) => (isLinked(word) ? '' : ` ${word.text}`)).join('');
  const family = nameOf(FAMILY);
  return nameOf(TYPOGRAPHIC_FAMILY) ?? (suffix && family?.endsWith(suffix) ? family.slice(0, -suffix.length) : family);
}

/** As Adobe's Technical Note 5902 makes one for a named instance. A hash stands for what does not fit, or is not ASCII. */
function postscriptName(prefix: string, words: readonly StyleWord[]): string {
  const whole = `${prefix}-${words.map(({ text }) => text).join('')}`;
  const name = whole.replace(/[^A-Za-z\d.-]/g, '');
  if (name.length <= MAX_POSTSCRIPT_NAME && /^[ -~]*$/.test(whole)) return name;
  const hash = `-${fingerprint(whole)}`;
  return name.slice(0, MAX_POSTSCRIPT_NAME - hash.length) + hash;
}

/** The texts by name ID, in the language of `local` as far as that goes, and otherwise in English. */
function styleTexts(
  naming: Naming,
  local: ReadonlyMap<number, string | null>,
  english: typeof local,
): [number, string][] {
  const { words, origin } = naming;
  const englishFamily = familyIn((nameId) => english.get(nameId) ?? null, naming) ?? 'Untitled';
  const family = familyIn((nameId) => local.get(nameId) ?? null, naming) ?? englishFamily;
  const spell = (list: readonly StyleWord[]): string[] =>
    list.map(({ nameId = -1, text }) => local.get(nameId) ?? text);
  const { bold, italic } = linkedStyle(words);
  const subfamily = [bold && 'Bold', italic && 'Italic'].filter(Boolean).join(' ') || 'Regular';
  const unlinked = spell(words.filter((word) => !isLinked(word)));
  const style = unlinked.length > 0 ? spell(words).join(' ') : subfamily;
  const postscript = postscriptName(
    english.get(POSTSCRIPT_PREFIX) ?? englishFamily,
    unlinked.length > 0 ? words : [{ text: subfamily }],
  );
  const fullName = `${family} ${style}`;
  const [oldId, oldPostscript] = [english.get(UNIQUE_ID), english.get(POSTSCRIPT_NAME)];
  const uniqueId =
    oldPostscript && oldId?.includes(oldPostscript)
      ? oldId.replace(oldPostscript, () => postscript)
      : `${origin};${postscript}`;
  const typographic: [number, string][] = [
    [TYPOGRAPHIC_FAMILY, family],
    [TYPOGRAPHIC_SUBFAMILY, style],
  ];
  return [
    [FAMILY, [family, ...unlinked].join(' ')],
    [SUBFAMILY, subfamily],
    [UNIQUE_ID, uniqueId],
    [FULL_NAME, fullName],
    [POSTSCRIPT_NAME, postscript],
    ...(unlinked.length > 0 ? typographic : []),
  ];
}

export const nameRecord = (audience: Audience, nameId: number, text: string): NameRecord =>
  withText({ ...audience, nameId, bytes: new Uint8Array(0) }, text);

/** The instance's style names, for each audience that has a family's name among `kept`, and for Windows in English. */
export function styleRecords(naming: Naming, kept: readonly NameRecord[]): NameRecord[] {
  const read = [FAMILY, UNIQUE_ID, POSTSCRIPT_NAME, TYPOGRAPHIC_FAMILY, POSTSCRIPT_PREFIX];
  const english = new Map(read.map((nameId) => [nameId, pickName(naming.source, nameId)]));
  const texts = new Map<string, Map<number, string | null>>();
  for (const name of naming.source)
    texts.set(keyOf(name), (texts.get(keyOf(name)) ?? new Map<number, string | null>()).set(name.nameId, name.text));
  const families = kept.filter(({ nameId }) => nameId === FAMILY || nameId === TYPOGRAPHIC_FAMILY);
  const audiences = new Map([WINDOWS_ENGLISH, ...families].map((audience) => [keyOf(audience), audience]));
  return [...audiences].flatMap(([key, audience]) => {
    const { platformId, encodingId, languageId } = audience;
    const entries = styleTexts(naming, texts.get(key) ?? new Map(), english);
    // Only ASCII can be written in the legacy encodings. Every system also reads the names for Windows.
    const isUnicode = platformId === 0 || (platformId === 3 && [0, 1, 10].includes(encodingId));
    if (!isUnicode && entries.some(([, text]) => /[^ -~]/.test(text))) return [];
    const isEnglish = platformId !== 3 || languageId === WINDOWS_ENGLISH.languageId;
    return entries
      .filter(([nameId]) => isEnglish || (nameId !== POSTSCRIPT_NAME && nameId !== UNIQUE_ID))
      .map(([nameId, text]) => nameRecord(audience, nameId, text));
  });
}
