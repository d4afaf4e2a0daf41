import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { openFace } from '../../src/core/index.js';
import { subsetFont } from '../../src/subset/index.js';
import { checkSubsetOptions } from '../../src/subset/options.js';
import { verifySubset } from '../../src/subset/verify/index.js';
import { publicSuite } from '../support/extended.js';
import { colrV1Emoji, fonts } from '../support/fonts.js';
import { buildCollection, readTables, withTables } from '../support/sfnt.js';
import { iconsWith, sbixTables, strikeTables } from '../support/strike-fonts.js';

const verified = (font, options) => subsetFont(font, { format: 'sfnt', verify: true, ...options });
const text = 'AVATAR office 1/2 é\u0301';
const PINS = { opsz: 20, GEOM: 33, wght: 555, YTAS: 1500, SHRP: 10, ital: 1 };

describe('a faithful subset passes', () => {
  test.for([
    ['several scripts and lines', fonts.dejavu, { text: `${text}\r\nمرحبا\tשלום 漢` }],
    ['characters and glyphs', fonts.cff, { unicodes: 'U+20-7E', glyphs: [700] }],
    ['the whole font', fonts.thaiWoff2, {}],
    ['kept indices', fonts.arabic, { text: 'لا إله', keepGlyphIds: true }],
    ['vertical writing', fonts.japanese, { text: '「葛\u{e0100}城」、' }],
    ['fewer features', fonts.dejavu, { text, features: ['mark'] }],
    ['no features', fonts.arabic, { text: 'لا إِله', features: [] }],
    ['no hints', fonts.dejavu, { text, hinting: false }],
    ['no CFF hints', fonts.cff, { text, hinting: false }],
    ['a variable font', fonts.cff2, { text }],
    ['an instance', fonts.variable, { text, variations: PINS }],
    ['an instance of CFF2', fonts.cff2, { unicodes: 'U+20-17F', variations: { wght: 555 } }],
    ['a narrowed axis', fonts.devanagari, { text: 'क्षत्रिय हिंदी', variations: { wght: [450, 800] } }],
    ['ligatures', fonts.dejavu, { ligatures: ['ffi', 'fl', 'nothing'] }],
    ['COLRv0', fonts.colrV0, { text: '👩🏽‍🚀🇳🇴' }],
    ['COLRv1', colrV1Emoji(0), { text: '🇳🇴🇧🇷' }],
    ['characters that the source lacks', colrV1Emoji(0), { text: 'a\u0301 🇳🇴' }],
    ['CBDT', iconsWith(strikeTables(32)), { glyphs: [2, 5] }],
    ['sbix', iconsWith(sbixTables()), { glyphs: [2, 5] }],
  ])('%s', async ([, font, options]) => {
    const plain = await subsetFont(font, { format: 'sfnt', ...(options as object) });
    expect((await verified(font, options)).data.equals(plain.data)).toBe(true);
  });
});

test('a face of a collection is compared with itself', async () => {
  const { missing } = await verified(buildCollection(fonts.icons, fonts.hebrew), { text: 'שלום', index: 1 });
  expect(missing).toEqual([]);
});

describe('the error names what differs', () => {
  test.for([
    [
      'kerning',
      fonts.variable,
      { text: 'AV', dropTables: ['GPOS'] },
      /CalSansVF.ttf is not shaped as its source: in "AV" glyph \d+ \(A\) has an advance of \d+ units in the source and \d+ in the subset/,
    ],
    [
      'kerning of characters that are no text',
      fonts.variable,
      { unicodes: [0x41, 0x42, 0x56], dropTables: ['GPOS'] },
      /an advance/,
    ],
    [
      'a ligature',
      fonts.dejavu,
      { text: 'fi', dropTables: ['GSUB'] },
      /in "fi" the source has glyph \d+ \(fi\) and the subset glyph \d+ \(f\)/,
    ],
    ['an optional feature', fonts.cff, { text: '0', dropTables: ['GSUB'] }, /with the feature \w{4}: in "0"/],
    ['with no selection', fonts.thaiWoff, { dropTables: ['GPOS'] }, /is not shaped/],
    [
      'variations',
      fonts.devanagari,
      { text: 'क', dropTables: ['gvar'] },
      /is not drawn as its source at wght 100: .* another outline/,
    ],
    [
      'hints',
      fonts.dejavu,
      { text: 'a', dropTables: ['prep', 'fpgm', 'cvt'] },
      /\(a\) has another hinted outline at 13 pixels/,
    ],
    ['colours', fonts.colrV1, { text: 'ب', dropTables: ['COLR', 'CPAL'] }, /other colours/],
    ['bitmaps', iconsWith(strikeTables(1, 40)), { text: '\uf101', dropTables: ['EBDT'] }, /no bitmap at 10 pixels/],
    ['SVG', fonts.svgOnly, { text: 'ب', dropTables: ['SVG'] }, /has no SVG in the subset/],
  ])('%s', async ([, font, options, message]) => {
    await expect(verified(font, options)).rejects.toThrow(message as RegExp);
  });

  test('a font that shapes with morx', async (context) => {
    const font = path.join(publicSuite(context, 'text-rendering-tests'), 'fonts', 'TestMORXOne.ttf');
    await expect(verified(font, { text: 'ABC' })).rejects.toThrow(/is not shaped as its source: in "ABC"/);
  });

  test('an instance at another weight', async () => {
    using face = openFace(fonts.cff2);
    const { data, glyphMap } = await subsetFont(face, { text, variations: { wght: 700 } });
    const plan = checkSubsetOptions({ text, variations: { wght: 500 } });
    await expect(verifySubset(face, data, plan, glyphMap)).rejects.toThrow(/another outline|offset/);
  });

  test('an advance that is one unit off', async () => {
    using face = openFace(fonts.dejavu);
    const { data, glyphMap } = await subsetFont(face, { text: 'H' });
    const hmtx = Buffer.from(readTables(data).hmtx);
    hmtx.writeUInt16BE(1541, 4);
    const check = verifySubset(face, withTables(data, { hmtx }), checkSubsetOptions({ text: 'H' }), glyphMap);
    await expect(check).rejects.toThrow('has an advance of 1540 units in the source and 1541 in the subset');
  });
});

test('the event loop turns during a long check, and a signal stops it', async () => {
  using face = openFace(fonts.dejavu);
  const { data, glyphMap } = await subsetFont(face);
  const controller = new AbortController();
  let turns = 0;
  const timer = setInterval(() => ++turns === 30 && controller.abort(new Error('Enough')), 1);
  const check = verifySubset(face, data, checkSubsetOptions({}), glyphMap, controller.signal);
  await expect(check.finally(() => clearInterval(timer))).rejects.toThrow('Enough');
});
