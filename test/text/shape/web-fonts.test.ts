// Fonts as web projects install them. The widths are Chromium 156's from the same files, at 100 px.
import { describe, expect, test } from 'vitest';
import { openFace } from 'freetype-napi';
import { layoutText, renderText, shape } from 'freetype-napi/text';
import { fonts, fontsource, inter } from '../../support/fonts.js';
import { readTables, withTables } from '../../support/sfnt.js';
import { each } from '../grid.js';
import { cmapTable, hbShape } from './hb-shape.js';

const slice = (family, file) => openFace(fontsource(family, file));
const width = (text, font, options) => layoutText(text, { font, size: 100, ...options }).width;
const facesOf = (text, font, options) => each(layoutText(text, { font, ...options }), 'face');
const placesOf = (text, font, options) =>
  facesOf(text, font, options)
    .map((face) => font.indexOf(face))
    .join('');

describe('a glyph that is only SVG', () => {
  const [smileys, flags] = [9, 0].map((part) => slice('noto-color-emoji', `${part}-400-normal.woff2`));
  const twemoji = openFace(fonts.colrV0);

  test.for([
    ['😀', 'none'],
    ['😀', 'normal'],
    ['😶‍🌫️', 'none'],
    ['🇯🇵', 'none'],
  ])('%s goes to the next font, with hinting %s', ([text, hinting]) => {
    const draw = (font) => renderText(text, { font, hinting, width: 40, height: 40, lineHeight: 0, padding: 20 });
    const font = [smileys, flags, twemoji];
    expect(placesOf(text, font, { hinting })).toBe('2');
    expect(draw(font).missing).toEqual([]);
    expect(draw(font).ink).not.toBeNull();
  });

  test('is missing when no other font has it', () => {
    expect(renderText('😀', { font: smileys }).missing).toEqual([0x1f600]);
    expect(renderText('a😀', { font: [openFace(inter()), smileys] }).missing).toEqual([0x1f600]);
  });

  test('stays in the result of shape, and in a font that has it as COLR too', () => {
    expect([...shape(smileys, '😀').glyphs]).toEqual([smileys.getCharIndex('😀')]);
    expect(placesOf('😀', [slice('noto-color-emoji', '9-400-normal.woff'), twemoji])).toBe('0');
  });
});

describe('weights', () => {
  test('a file whose family name has its weight belongs to the family', () => {
    const font = [400, 600].map((weight) => slice('poppins', `latin-${weight}-normal.woff`));
    expect(width('Hamburg', font, { weight: 600 })).toBeCloseTo(486.41, 1);
  });

  test('Thin and ExtraLight are told apart, though both have the weight class 250', () => {
    const font = ['100Thin', '200ExtraLight'].map((style) => openFace(inter(style)));
    expect(width('Hamburg', font, { weight: 200 })).toBeCloseTo(423.98, 1);
  });

  const ALL = [100, 200, 300, 400, 500, 600, 700, 800, 900];
  test.for([
    ['poppins', ALL, ['normal', 'italic']],
    ['inter', ALL, ['normal', 'italic']],
    ['noto-sans-jp', ALL, ['normal']],
    ['noto-sans-thai', ALL, ['normal']],
    ['fira-code', ALL.slice(2, 7), ['normal']],
  ])('each file of %s is chosen for the style in its name', ([family, weights, slopes]) => {
    for (const format of ['woff', 'woff2']) {
      const styles = weights.flatMap((weight) => slopes.map((slope) => [weight, slope]));
      const font = styles.map(([weight, slope]) => slice(family, `latin-${weight}-${slope}.${format}`));
      const chosen = styles.map(
        ([weight, slope]) => facesOf('a', font, { weight, italic: slope === 'italic' })[0].path,
      );
      expect(chosen).toEqual(font.map((face) => face.path));
    }
  });
});

describe('slices of one face', () => {
  const [extended, latin, greek] = ['latin-ext', 'latin', 'greek'].map((name) =>
    slice('inter', `${name}-400-normal.woff2`),
  );

  test('a word kerns although an earlier slice has some of its letters', () => {
    expect(width('AVATAR', [extended, latin])).toBeCloseTo(374.22, 1);
    expect(width('A TV, A VAT.', [greek, extended, latin])).toBe(width('A TV, A VAT.', [latin]));
  });

  test('a word stays in the slice that has all of it', () => {
    expect(placesOf('the ĞAĞA of AVAĞ', [latin, extended])).toBe('0000111100000001');
    expect(placesOf('the ĞAĞA of AVAĞ', [extended, latin])).toBe('1111000011111110');
  });

  test('another family between them keeps its turn', () => {
    expect(placesOf('AV', [extended, openFace(fonts.dejavu), latin])).toBe('01');
  });
});

test('a Mongolian suffix is shaped with the narrow space before it', () => {
  const mongolian = slice('noto-sans-mongolian', 'mongolian-400-normal.woff2');
  const font = [openFace(inter()), mongolian];
  expect(width('ᠮᠣᠩᠭᠣᠯ\u202fᠤᠨ', font)).toBeCloseTo(446.81, 1);
  for (const text of ['\u202fᠤᠨ', 'ᠬᠠᠷ\u180eᠠ\u202fᠶᠢᠨ']) expect(width(text, font)).toBe(width(text, mongolian));
  expect(placesOf('a\u202f!', font)).toBe('000');
});

test.for([
  [0xb2, 0xf100],
  [0xb3, 0xf200],
])('an Arabic symbol font with the font page %i is shaped as hb-shape does', ([page, base], context) => {
  const glyphs = Object.fromEntries(
    Array.from({ length: 224 }, (_, at) => [String.fromCharCode(base + 32 + at), 3 + at]),
  );
  const os2 = readTables(fonts.dejavu)['OS/2'].subarray(0, 78);
  os2.writeUInt16BE(0, 0);
  os2[62] = page;
  const tables = { cmap: cmapTable([0, glyphs], [10, glyphs]), 'OS/2': os2, GSUB: null, GPOS: null, GDEF: null };
  using face = openFace(withTables(fonts.dejavu, tables));
  const expected = hbShape(context, face)('سلام').map(({ g }) => g);
  expect(expected).not.toContain(0);
  for (const hinting of ['none', 'normal']) {
    expect([...shape(face, 'سلام', { hinting }).glyphs], hinting).toEqual(expected);
    expect(layoutText('سلام', { font: face, hinting }).missing).toEqual([]);
  }
});
