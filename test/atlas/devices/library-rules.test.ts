// What the libraries' own code and versions ask of a font, beyond the types of its fields.
import { openFace } from 'freetype-napi';
import { buildAtlas } from 'freetype-napi/atlas';
import { describe, expect, test } from 'vitest';
import { fonts, inter } from '../../support/fonts.js';
import { readTables } from '../../support/sfnt.js';
import { compiledSize, readGfx, readLvgl, sourceOf } from './compile.js';

const dejavu = openFace(fonts.dejavu);

describe('Adafruit GFX, which reads `last` as one byte', () => {
  const format = 'gfx';
  const build = (unicodes) => buildAtlas(dejavu, { size: 12, hinting: 'mono', unicodes });

  test.for([
    ['20-7E,2026', 0x7e, 0x207e],
    ['20-7E,E9,100', 0xe9, 0x1e9],
    ['20-7E,20AC', 0x7e, 0x20ac],
    ['20-7E,FF', 0xff, 0xff],
  ] as const)('reaches all of %s up to U+00FF', async ([unicodes, highest, last], context) => {
    const [{ data, flashBytes }] = await (await build(unicodes)).toFiles('font.h', { format });
    const font = readGfx(context, data, { text: 'Hi~' });
    expect(font.last & 0xff).toBeGreaterThanOrEqual(highest);
    expect(font.last).toBe(last);
    expect(String(data).match(/^ {4}\{/gm)).toHaveLength(last - 0x20 + 1);
    expect(font.drawing).toEqual(
      readGfx(context, await sourceOf(await build('20-7E'), { format }), { text: 'Hi~' }).drawing,
    );
    expect(flashBytes).toBe(compiledSize(context, data));
  });
});

describe('LVGL', () => {
  const format = 'lvgl';
  const version = (major, minor) => ({ flags: [`-DLVGL_VERSION_MAJOR=${major}`, `-DLVGL_VERSION_MINOR=${minor}`] });

  test.for([
    [8, 4, true],
    [9, 0, false],
    [9, 2, false],
    [9, 3, true],
    [9, 6, true],
    [10, 0, true],
  ] as const)('%i.%i compiles 8 bits only if it can draw them', async ([major, minor, draws], context) => {
    const atlas = await buildAtlas(dejavu, { text: 'a', size: 12 });
    const [four, eight] = await Promise.all([4, 8].map((bpp) => sourceOf(atlas, { format, bpp })));
    expect(readLvgl(context, four, version(major, minor)).bpp).toBe(4);
    if (draws) expect(readLvgl(context, eight, version(major, minor)).bpp).toBe(8);
    else expect(() => readLvgl(context, eight, version(major, minor))).toThrow(/#error.*9\.0 to 9\.2.*--bpp 4/);
  });

  const heightsOf = async (font, options) =>
    /#if .*MINOR >= 6\)\n +\.cap_height = (\d+),\n +\.x_height = (\d+),\n#endif/
      .exec(await sourceOf(await buildAtlas(font, options), { format }))!
      .slice(1)
      .map(Number);

  test("9.6 gets the heights of the font's OS/2 table, whichever characters it has", async () => {
    const tables = readTables(inter());
    const at = (size) =>
      [88, 86].map((offset) => Math.round((size * tables['OS/2'].readInt16BE(offset)) / tables.head.readUInt16BE(18)));
    const face = openFace(inter());
    expect(await heightsOf(face, { text: '12', size: 40 })).toEqual(at(40));
    expect(await heightsOf({ face, scale: 1.5 }, { text: '12', size: 40 })).toEqual(at(60));
  });

  test.for([
    ['an old OS/2 table', fonts.dejavu, 40],
    ['bitmaps', fonts.bdf, undefined],
  ] as const)('9.6 gets the heights of H and x in a font of %s', async ([, file, size]) => {
    const options = { text: 'Hx', size };
    const tops = (await buildAtlas(openFace(file), options)).glyphs.map(({ top }) => top);
    expect(await heightsOf(openFace(file), options)).toEqual(tops);
  });
});

test.for([
  ['thin', inter('100Thin'), {}],
  ['translucent', fonts.dejavu, { color: '#fff4' }],
] as const)('a glyph too %s for one bit a pixel is not lost', async ([, file, options]) => {
  const atlas = await buildAtlas(openFace(file), { text: 'l-.', size: 12, hinting: 'none', ...options });
  expect(atlas.pages[0].data.filter((byte, at) => at % 4 === 3 && byte >= 128)).toHaveLength(0);
  const face = openFace(Buffer.from(await sourceOf(atlas, { format: 'bdf' })));
  face.selectSize(0);
  for (const character of 'l-.') expect(face.loadChar(character).bitmap!.data.some(Boolean)).toBe(true);
});
