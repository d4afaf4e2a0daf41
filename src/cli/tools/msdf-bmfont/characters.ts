// The characters that msdf-bmfont takes.
import { parseUnicodeRanges } from '../../../atlas/index.js';
import type { Face } from '../../../core/index.js';
import { warn } from '../../command.js';
import { readPlainText } from '../../values/text-input.js';
import type { Job } from './flags.js';

const codesOf = (text: string): number[] => Array.from(text, (character) => character.codePointAt(0) ?? 0);

/** The presentation forms that the font has of these letters, and of lam with an alef among them. */
function joinedForms(codes: ReadonlySet<number>, face: Face): number[] {
  return parseUnicodeRanges('FB50-FBFF,FE80-FEFC').filter((form) => {
    const letters = codesOf(String.fromCodePoint(form).normalize('NFKC'));
    return letters.every((letter) => codes.has(letter)) && face.getCharIndex(form) !== 0;
  });
}

/** `earlier` is the charset of a reused .cfg file. */
export async function readCharacters({ charsetFile, rtl }: Job, earlier: string, face: Face): Promise<number[]> {
  const text = charsetFile === null ? earlier : await readPlainText(charsetFile, undefined);
  const given = codesOf(text.replace(/[\t\r\n]/g, ''));
  if (given.length === 0 && charsetFile !== null) warn(`${charsetFile} holds no text; taking printable ASCII`);
  const codes = new Set(given.length > 0 ? given : parseUnicodeRanges('20-7E'));
  const forms = rtl ? joinedForms(codes, face) : [];
  if (rtl && forms.length === 0) warn('--rtl has no effect: the font has no joined form of any of the characters');
  return [...new Set([...codes, ...forms])];
}
