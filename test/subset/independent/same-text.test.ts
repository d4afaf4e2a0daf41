// Random texts shape and draw in a subset exactly as in its source. FREETYPE_NAPI_RUNS makes the run longer.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openFace } from '../../../src/core/index.js';
import { subsetFont } from '../../../src/subset/index.js';
import { layoutText, renderText, shape } from '../../../src/text/index.js';
import { SOURCES } from './sources.js';

const seed = Number(process.env.FREETYPE_NAPI_SEED ?? 1);
const numRuns = Number(process.env.FREETYPE_NAPI_RUNS ?? 8);
/** What a shaper treats in its own way: joiners, selectors, spaces and hyphens that it makes of others, and mirrored signs. */
const SPECIAL = [
  ...'\u200d\u200c\ufe0f\ufe0e\u034f\u00ad\u00a0\u2009\u2007\u2008\u202f\u3000\u2011\u2044\u25cc (<«\u0301\u0323',
];

function texts(face, words) {
  const characters = Array.from(face.getCodePoints(), (code: number) => String.fromCodePoint(code)).filter(
    (character) => !/\p{Cc}|\p{Cs}/u.test(character),
  );
  const oneOf = (list) => fc.nat(list.length - 1).map((at) => list[at]);
  const marks = characters.filter((character) => /\p{M}/u.test(character));
  const neighbours = fc
    .tuple(fc.nat(characters.length - 1), fc.array(fc.nat(40), { minLength: 1, maxLength: 4 }))
    .map(([start, steps]) => steps.map((step) => characters[(start + step) % characters.length]).join(''));
  const part = fc.oneof(
    oneOf(words.split(' ')),
    oneOf([...words]),
    neighbours,
    oneOf([...marks, ...SPECIAL]),
    oneOf(SPECIAL),
  );
  return fc
    .tuple(fc.array(part, { minLength: 1, maxLength: 5 }), fc.constantFrom(null, 'NFC', 'NFD'))
    .map(([parts, form]) => (form ? parts.join('').normalize(form) : parts.join('')))
    .filter((text) =>
      [...text].some((character) => !/\p{DI}|\s/u.test(character) && face.getCharIndex(character) !== 0),
    );
}

/** All that leave out FreeType's auto-hinter, which measures letters that a subset may lack. */
function hintingsOf(face) {
  if (face.format === 'CFF') return ['none', 'normal', 'mono', 'light'];
  return face.getSfntTableInfo().has('fpgm') ? ['none', 'normal', 'mono'] : ['none'];
}

function styles(face, fixedAxes) {
  const tags = face.getFeatures().map(({ tag }) => tag);
  const axes = face.axes
    .filter(({ tag }) => !fixedAxes?.test(tag))
    .map(({ tag, minimum, maximum }) => [tag, fc.double({ min: minimum, max: maximum, noNaN: true })]);
  return fc.record({
    size: fc.integer({ min: 9, max: 40 }),
    features: fc.dictionary(fc.constantFrom('kern', ...tags), fc.constantFrom(1, 0, 2), { maxKeys: 4 }),
    language: fc.constantFrom(undefined, 'tr', ...face.getScripts().flatMap(({ languages }) => languages)),
    hinting: fc.constantFrom(...hintingsOf(face)),
    variations: fc.record(Object.fromEntries(axes), { requiredKeys: [] }),
  });
}

test.for(Object.keys(SOURCES))('%s', { timeout: 60_000 + 500 * numRuns }, async (kind, context) => {
  const { font, words, index, fixedAxes, avoided } = SOURCES[kind];
  using source = openFace(font(context), { index });
  const directions = fc.constantFrom('auto', 'ltr', 'rtl', 'ttb');
  const property = fc.asyncProperty(
    texts(source, words).filter((text) => !avoided?.test(text)),
    styles(source, fixedAxes),
    directions,
    fc.boolean(),
    async (text, style, direction, keepGlyphIds) => {
      const { data, glyphMap } = await subsetFont(source, { text, format: 'sfnt', keepGlyphIds });
      using subset = openFace(data);
      const run = shape(source, text, { ...style, direction });
      expect(shape(subset, text, { ...style, direction })).toEqual({
        ...run,
        glyphs: run.glyphs.map((glyph) => glyphMap.get(glyph) ?? -1),
      });

      const paragraph = direction === 'ttb' ? { writingMode: 'vertical-rl' } : { direction };
      const [before, after] = [source, subset].map((face) => {
        const { width, height, data: pixels } = renderText(layoutText(text, { ...style, ...paragraph, font: face }));
        return { width, height, pixels: Buffer.from(pixels).toString('base64') };
      });
      expect(after).toEqual(before);
    },
  );
  await fc.assert(property, { seed, numRuns });
});
