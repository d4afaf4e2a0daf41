// A job's characters, from its options and its files, in a form that does not depend on their order or number.
import path from 'node:path';
import { notingReads } from '../../host/host.js';
import { readTextFile } from '../../host/text-file.js';
import { localeCharacters, readStrings } from '../strings/index.js';

export interface CharacterRequest {
  readonly text: string | undefined;
  readonly strings: readonly { readonly file: string; readonly locale: string | null }[];
  readonly textFiles: readonly string[];
  readonly charsets: readonly string[];
  readonly encoding: string | undefined;
  readonly locales: readonly string[];
  /** How much of the text can change the result: its characters, also which of them form a grapheme, or all of it. */
  readonly detail: 'characters' | 'graphemes' | 'all';
}

export interface Characters {
  /** With the locales' own characters. `null` when the job has no text. */
  readonly text: string | null;
  /** Those of the charsets, or `null` without one. */
  readonly codePoints: readonly number[] | null;
  /** The names of the translation files that hold no message, without their folders. */
  readonly untranslated: readonly string[];
  /** The charset files, with those that they include. */
  readonly files: readonly string[];
}

/** All that can share a grapheme with the character before it. Segmenting is slow, and most words have none. */
const MAY_JOIN = /[\p{M}\p{Cf}\p{Emoji_Modifier}\p{RI}\u0d4e\u0e33\u0eb3\u1160-\u11ff\ud7b0-\ud7ff\uff9e\uff9f]/u;
/** Segmenting takes the square of a text's length in some versions of Node. */
const PIECES = /[^]{1,256}[\p{M}\p{Cf}\p{So}\p{Sk}\u1160-\u11ff]{0,256}/gu;

function distinctParts(text: string, keepsGraphemes: boolean): string[] {
  if (!MAY_JOIN.test(text) && text === text.normalize()) return [...new Set(text)];
  const segmenter = new Intl.Segmenter('en');
  const parts = new Set<string>();
  for (const word of new Set(text.split(/(?=[ \n])/))) {
    const graphemes = MAY_JOIN.test(word)
      ? (word.match(PIECES) ?? []).flatMap((piece) => Array.from(segmenter.segment(piece), ({ segment }) => segment))
      : word;
    for (const grapheme of graphemes) {
      // An atlas and a subset also take the composed form of a letter and its marks.
      if (keepsGraphemes || grapheme !== grapheme.normalize()) parts.add(grapheme);
      else for (const character of grapheme) parts.add(character);
    }
  }
  return [...parts];
}

export class CharacterReader {
  readonly #onFile: (file: string) => void;
  readonly #parts = new Map<string, Promise<string[]>>();
  readonly #results = new Map<string, Promise<Characters>>();

  /** @param onFile Hears of each charset file before it is read. */
  constructor(onFile: (file: string) => void) {
    this.#onFile = onFile;
  }

  read(request: CharacterRequest): Promise<Characters> {
    const key = JSON.stringify(request);
    const result = this.#results.get(key) ?? this.#gather(request);
    this.#results.set(key, result);
    return result;
  }

  async #gather({
    text,
    strings,
    textFiles,
    charsets,
    encoding,
    locales,
    detail,
  }: CharacterRequest): Promise<Characters> {
    const partsOf = (source: unknown[], read: () => string | Promise<string>): Promise<string[]> => {
      const key = JSON.stringify([source, encoding, detail]);
      const split = (whole: string): string[] =>
        detail === 'all' ? [whole] : distinctParts(whole, detail === 'graphemes');
      const parts = this.#parts.get(key) ?? Promise.resolve().then(read).then(split);
      this.#parts.set(key, parts);
      return parts;
    };
    const translations = strings.map(({ file, locale }) =>
      partsOf(['strings', file, locale], () => readStrings(file, { locale, encoding })),
    );
    const lists = await Promise.all([
      ...translations,
      ...(text === undefined ? [] : [partsOf(['text', text], () => text)]),
      ...textFiles.map((file) => partsOf(['file', file], () => readTextFile(file, encoding))),
      ...(locales.length === 0 && strings.length > 0 ? [null] : locales).map((locale) =>
        partsOf(['locale', locale], () => localeCharacters(locale)),
      ),
    ]);
    const parts = new Set(lists.flat());
    // It keeps the parts from joining, and is no character of a font.
    parts.delete('\n');
    return {
      text: lists.length > 0 ? [...parts].sort().join('\n') : null,
      untranslated: strings.filter((_, at) => !lists[at]?.some(Boolean)).map(({ file }) => path.basename(file)),
      ...(await this.#readCharsets(charsets, encoding)),
    };
  }

  async #readCharsets(
    charsets: readonly string[],
    encoding?: string,
  ): Promise<Pick<Characters, 'codePoints' | 'files'>> {
    if (charsets.length === 0) return { codePoints: null, files: [] };
    const { readCharsetFile } = await import('../../atlas/index.js');
    const files: string[] = [];
    const note = (file: string): void => {
      files.push(file);
      this.#onFile(file);
    };
    const codes = notingReads(note, () => charsets.flatMap((file) => readCharsetFile(file, { encoding })));
    return { codePoints: [...new Set(codes)].sort((a, b) => a - b), files };
  }
}
