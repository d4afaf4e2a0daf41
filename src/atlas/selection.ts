// Which glyphs of which fonts go into an atlas.
import { checkInteger, checkList, checkString, typeError } from '../core/check.js';
import type { Face } from '../core/face.js';
import { enforceLimit } from '../core/limits.js';
import { expandRanges, LAST_CODE_POINT, parseGlyphRanges, parseUnicodeRanges } from './ranges.js';
import type { AtlasGlyph } from './types.js';

/** Glyph indices, or else characters. */
export type Selection = { glyphs: number[] } | { text: string; unicodes: number[] };

export type Entry = Pick<AtlasGlyph, 'id' | 'codePoint' | 'fontIndex' | 'index'>;

const ascending = (numbers: Iterable<number>): number[] => [...new Set(numbers)].sort((a, b) => a - b);

const codePointsOf = (text: string): number[] =>
  Array.from(new Set(text), (character) => character.codePointAt(0) ?? 0);

function checkNumbers(name: string, value: unknown, parse: (ranges: string) => number[], last: number): number[] {
  const check = (label: string, number: unknown): number => checkInteger(label, number, 0, last);
  if (typeof value === 'string') return parse(value).map((number) => check(`each of ${name}`, number));
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) throw typeError(name, "an array, ranges or 'all'", value);
  return checkList(name, value, check);
}

export function checkSelection(
  { text, unicodes, glyphs }: { text?: unknown; unicodes?: unknown; glyphs?: unknown },
  faces: [Face, ...Face[]],
): Selection {
  const [face] = faces;
  if (glyphs !== undefined) {
    if (text !== undefined || unicodes !== undefined || faces.length > 1) {
      throw new TypeError('An atlas of glyph indices takes one font, and no characters beside them');
    }
    const last = face.numGlyphs - 1;
    return {
      glyphs: glyphs === 'all' ? expandRanges([[0, last]]) : checkNumbers('glyphs', glyphs, parseGlyphRanges, last),
    };
  }
  const checked = checkString('text', text ?? '');
  enforceLimit(face.library.limits, 'maxTextLength', checked.length, () => `The text has ${checked.length} characters`);
  const codes =
    unicodes === 'all'
      ? faces.flatMap((each) => Array.from(each.getCodePoints()).filter((code) => code <= LAST_CODE_POINT))
      : checkNumbers('unicodes', unicodes ?? (text === undefined ? '20-7E' : []), parseUnicodeRanges, LAST_CODE_POINT);
  return { text: checked, unicodes: codes.filter((code) => code < 0xd800 || code > 0xdfff) };
}

/** Normalizing takes the square of a run of marks, and none this long composes. */
const compose = (text: string): string => text.replace(/\p{M}{30}/gu, '$&\n').normalize('NFC');

const withoutControls = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]/gu, '');

function resolveCharacters(text: string, unicodes: number[], faces: Face[]): { entries: Entry[]; missing: number[] } {
  const typed = codePointsOf(withoutControls(text));
  const composed = new Set(codePointsOf(withoutControls(compose(text))));
  const found = new Map<number, Entry>();
  for (const codePoint of ascending([...typed, ...composed, ...unicodes])) {
    for (const [fontIndex, face] of faces.entries()) {
      const index = face.getCharIndex(codePoint);
      if (index === 0) continue;
      found.set(codePoint, { id: codePoint, codePoint, fontIndex, index });
      break;
    }
  }

  // A part that the text has only inside composed characters is not missed, if the fonts have all of those.
  const partsOf = (codes: number[]): Set<number> =>
    new Set(codes.flatMap((code) => codePointsOf(String.fromCodePoint(code).normalize('NFD'))));
  const lacking = typed.filter((code) => !found.has(code) && !/\p{DI}/u.test(String.fromCodePoint(code)));
  const candidates = lacking.length > 0 ? [...composed] : [];
  const covered = partsOf(candidates.filter((code) => found.has(code)));
  const uncovered = partsOf(candidates.filter((code) => !found.has(code)));
  const missing = [
    ...lacking.filter((code) => composed.has(code) || uncovered.has(code) || !covered.has(code)),
    ...unicodes.filter((code) => !found.has(code)),
  ];
  return { entries: [...found.values()], missing: ascending(missing) };
}

/** The entries ascend by id. Each character comes from the first font that has it. */
export function resolveSelection(selection: Selection, faces: Face[]): { entries: Entry[]; missing: number[] } {
  if ('text' in selection) return resolveCharacters(selection.text, selection.unicodes, faces);
  const entries = ascending(selection.glyphs).map((index) => ({ id: index, codePoint: null, fontIndex: 0, index }));
  return { entries, missing: [] };
}

/** The input of `addon.kernAtlas`. A bare glyph is shaped as a character that maps to it, or else as a private one. */
export function toKerningEntries(entries: Entry[], face: Face): Uint32Array {
  const PRIVATE_USE = 0xf0000;
  const characters = new Map<number, number>();
  if (entries[0]?.codePoint === null) {
    for (const [code, glyph] of face.characters()) {
      if (code < PRIVATE_USE && !characters.has(glyph)) characters.set(glyph, code);
    }
  }
  const words = new Uint32Array(3 * entries.length);
  entries.forEach(({ fontIndex, index, codePoint }, place) => {
    words[3 * place] = fontIndex;
    words[3 * place + 1] = index;
    words[3 * place + 2] = codePoint ?? characters.get(index) ?? PRIVATE_USE + index;
  });
  return words;
}
