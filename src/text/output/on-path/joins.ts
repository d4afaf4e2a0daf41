// Which letters touch their neighbours, and would come apart if each were turned by itself.
import { glyphBounds } from '../../../core/face/styled-glyph.js';
import { lazyPattern } from '../../analyze/pattern.js';
import type { Look } from '../glyph-runs.js';

/** The cursive scripts, those with a headline or a stem line, and the characters that draw lines. */
const JOINED = lazyPattern(
  `[${'Adlm Arab Mand Mani Mong Nkoo Phag Phlp Rohg Sogd Syrc Beng Deva Guru Modi Newa Ogam Shrd Sylo Tibt Tirh'
    .split(' ')
    .map((script) => `\\p{sc=${script}}`)
    .join('')}\\u0640\\u2500-\\u259f_]`,
  'uy',
);

export function isJoinedAt(text: string, index: number): boolean {
  JOINED().lastIndex = index;
  return JOINED().test(text);
}

/** Whether a font is a connected script: letters that stand well clear in any other font span their whole advance. */
export function isConnected({ font, style }: Look): boolean {
  const { face } = font;
  if (face.unitsPerEm === 0) return false;
  const plain = { ...style, size: 100, bold: 0, slant: 0, strokeWidth: 0, sideways: false };
  return ['a', 'e', 'n', 'u'].every((letter) => {
    const glyph = face.getCharIndex(letter);
    const box = glyph === 0 ? null : glyphBounds(font, plain, glyph);
    return (
      box !== null && box.xMax - box.xMin >= (face.getAdvance(glyph, { noScale: true }) * plain.size) / face.unitsPerEm
    );
  });
}
