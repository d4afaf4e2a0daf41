// The calls of shared pages and of atlas files with arguments that make sense, for sequences.test.ts to mix and spoil.
import fc from 'fast-check';
import { buildAtlas, buildAtlases, buildGlyphRange } from 'freetype-napi/atlas';
import { layoutText } from 'freetype-napi/text';
import { between, call, color, face, fewOf, oneOf, options, variations, yes } from './arguments.js';
import { callback, some } from './world.js';

const fontSet = some('FontSet');
const font = fc.oneof(face, fc.tuple(face, face), fontSet);
const text = oneOf('AVfi', 'שָׁלוֹם (1)', 'น้ำ a\u0301 \u{1F6DD}');
const side = fc.integer({ min: 1, max: 24 });
const JOB = { threads: oneOf(1, 2, 3), signal: some('AbortSignal'), onProgress: callback };
const CONTENT = { size: between(8, 16), text };
const LOOK = {
  type: oneOf('sdf', 'msdf'),
  variations,
  color,
  kerning: yes,
  shaped: yes,
  weight: oneOf(300, 700),
  styles: fc.oneof(fc.boolean(), fc.array(options({ bold: yes, italic: yes }), { maxLength: 2 })),
};
const PAGES = { maxWidth: oneOf(64), maxPages: oneOf(1, 4), square: yes, spacing: fc.nat(3), background: color };
const member = fewOf(LOOK, { ...CONTENT, font });
const members = fc.dictionary(oneOf('a', 'b', '__proto__', '../c'), member, { minKeys: 1, maxKeys: 3 });
const descriptor = fewOf({ format: oneOf('fnt', 'xml', 'bin', 'json', 'msdf-json'), decimals: fc.nat(4) });
const device = fewOf({ bpp: oneOf(1, 2, 3, 4, 8), compress: yes }, { format: oneOf('lvgl', 'lvgl-bin', 'gfx', 'bdf') });

/** As CORE_CALLS. Only a job can make an atlas, so a method is called as soon as its atlas is there. */
export const SHEET_CALLS = {
  buildAtlases: call(buildAtlases, members, fewOf(PAGES, JOB)),
  'AtlasSheet.toFiles': call(
    async (given, ...rest) => (await buildAtlases(given)).toFiles(...rest),
    members,
    oneOf('sheet'),
    descriptor,
  ),
  'AtlasSheet.place': call(
    async (font, text, size) => {
      const shaped = { font, text, shaped: true, notdef: true };
      const sheet = await buildAtlases({ small: { ...shaped, size: 7 }, large: { ...shaped, size } });
      return sheet.place(layoutText(text, { font, size }));
    },
    font,
    text,
    CONTENT.size,
  ),
  'Atlas.toFiles for a device': call(
    async (font, given, ...rest) => (await buildAtlas(font, given)).toFiles(...rest),
    face,
    fewOf({ kerning: yes, hinting: oneOf('mono', 'auto') }, CONTENT),
    oneOf('font'),
    device,
  ),
  'buildAtlas of a font set': call(buildAtlas, fontSet, fewOf(LOOK, { ...CONTENT, ...JOB })),
  'buildAtlas of clipped cells': call(
    buildAtlas,
    font,
    fewOf(LOOK, { ...CONTENT, ...JOB, grid: fc.record({ cellWidth: side, cellHeight: side, clip: yes }) }),
  ),
  'buildGlyphRange of a font set': call(buildGlyphRange, fontSet, fewOf(JOB, { start: oneOf(0x2000, 0x2100) })),
};
