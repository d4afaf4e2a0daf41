// The calls of subsets and web fonts with arguments that make sense, for sequences.test.ts to mix and spoil.
import fc from 'fast-check';
import { buildWebFonts, subsetFont } from 'freetype-napi/subset';
import { call, face, fewOf, oneOf, yes } from './arguments.js';
import { callback, FILES, FONTS, Late, some } from './world.js';

const bytes = fc.nat(FONTS.length - 1).map((n) => new Late(`font ${n}`, (world) => world.lend(FONTS[n])));
const source = fc.oneof(face, bytes, oneOf(...FILES));

const CUT = {
  unicodes: oneOf('U+20-7E', [0x5d0, 0xf101]),
  variations: fc.record({ wght: fc.oneof(fc.nat(1000), fc.tuple(oneOf(300), oneOf(700))) }),
  features: oneOf([], ['kern', 'liga']),
  hinting: oneOf(false),
  dropTables: oneOf(['GPOS'], ['name', 'post']),
  keepGlyphIds: yes,
  verify: yes,
  format: oneOf('sfnt', 'woff', 'woff2'),
};
const JOB = {
  text: oneOf('AVfi שָׁלוֹם น้ำ \uf101', 'a\u0301 א \u{1F6DD}\uFE0F \ud800'),
  compression: oneOf('fast'),
  threads: oneOf(1, 2, 3),
  signal: some('AbortSignal'),
  onProgress: callback,
};

/** As CORE_CALLS. */
export const SUBSET_CALLS = {
  subsetFont: call(
    subsetFont,
    source,
    fewOf({ ...CUT, glyphs: oneOf('0-9', [3]), ligatures: oneOf(['fi']), index: fc.nat(1) }, JOB),
  ),
  buildWebFonts: call(
    buildWebFonts,
    fc.array(source, { minLength: 1, maxLength: 2 }),
    fewOf({ ...CUT, split: yes, fallback: oneOf('Arial') }, JOB),
  ),
};
