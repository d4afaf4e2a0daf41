// What is shaped to compare two fonts, and with which options.
import { addon } from '../../addon/addon.js';
import { fromTag } from '../../check/units.js';
import type { Face } from '../../core/face/face.js';
import type { ShapeOptions } from '../../text/index.js';

/** A short text in one script. */
export interface Sample {
  readonly text: string;
  /** None for digits, signs and emoji alone. */
  readonly script: string | undefined;
}

/** Options for shaping, and the words for them in a message. */
export interface Trial {
  readonly options: ShapeOptions;
  readonly label: string;
}

/** Up to 256 characters and the marks after them, without controls, which a subset leaves out. */
const PIECE = /\P{Cc}{1,256}\p{M}{0,32}/gu;
/** So many characters are also tried in all their pairs, for kerning and ligatures. ASCII has 95. */
const PAIRED_CHARACTERS = 96;

/** A text in pieces, each of which is quick to shape. */
export function* samplesOf(text: string): Generator<Sample> {
  for (const [piece] of text.matchAll(PIECE)) {
    const runs = addon.scriptRuns(piece);
    for (let at = 0; at < runs.length; at += 2) {
      const script = runs[at + 1];
      yield { text: piece.slice(runs[at - 2] ?? 0, runs[at]), script: script ? fromTag(script) : undefined };
    }
  }
}

/** Code points as a text, in their order. */
export const textOf = (characters: readonly number[]): string =>
  characters.map((code) => (code >= 0xd800 && code <= 0xdfff ? '' : String.fromCodePoint(code))).join('');

/** A text in which each of the first characters follows each. */
export function pairsOf(characters: readonly number[]): string {
  const first = Array.from(textOf(characters).replace(/\p{Cc}/gu, '')).slice(0, PAIRED_CHARACTERS);
  return first.map((left) => first.map((right) => left + right).join('')).join('\n');
}

/** The plain trial, and then one for each kept feature, each language and vertical writing. Dropped features are off. */
export function trialsFor(source: Face, keptFeatures: readonly string[] | null): [Trial, ...Trial[]] {
  const kept = keptFeatures && new Set(keptFeatures.map((tag) => tag.trimEnd()));
  const tags = source.getFeatures().flatMap(({ tag }) => (/^[!-~][ -~]*$/.test(tag) ? [tag] : []));
  const isKept = (tag: string): boolean => kept?.has(tag) ?? true;
  const features = Object.fromEntries(tags.filter((tag) => !isKept(tag)).map((tag) => [tag, false]));
  const languages = new Set(source.getScripts().flatMap((script) => script.languages));
  const vertical: Trial = { options: { features, direction: 'ttb' }, label: ' in vertical writing' };
  return [
    { options: { features }, label: '' },
    ...tags
      .filter(isKept)
      .map((tag) => ({ options: { features: { ...features, [tag]: true } }, label: ` with the feature ${tag}` })),
    ...Array.from(languages, (language) => ({
      options: { features, language },
      label: ` in the language ${language}`,
    })),
    ...(source.flags.vertical ? [vertical] : []),
  ];
}
