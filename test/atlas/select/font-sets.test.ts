// Atlases and map glyphs from a FontSet, and from a list with a family and a weight. Layout is the reference.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { openFace } from 'freetype-napi';
import { buildAtlas, buildGlyphRange, DynamicAtlas } from 'freetype-napi/atlas';
import { FontSet, layoutText } from 'freetype-napi/text';
import { describe, expect, test, vi } from 'vitest';
import { fonts, fontsource, inter, ROOT } from '../../support/fonts.js';
import { codes, glyphOf, pixelsOf } from '../helpers.js';
import { decodeRange } from '../maps/decode.js';

const sheet = (name) => path.join(ROOT, 'node_modules', '@fontsource', `${name}.css`);
const glyphsOf = (layout) => layout.lines.flatMap((line) => line.glyphs);
const look = (atlas, character) => {
  const glyph = glyphOf(atlas, character);
  return [glyph.index, glyph.advance, glyph.left, glyph.top, pixelsOf(atlas, glyph)];
};
const rangeOf = async (font, options) => decodeRange(await buildGlyphRange(font, options)).glyphs;
const sliced = (descriptors) =>
  `@font-face { font-family: Mixed; src: url(${pathToFileURL(descriptors.file).href}); unicode-range: ${descriptors.range} }`;

const webFonts = (options?) =>
  new FontSet(options)
    .addCss(sheet('inter/400'))
    .addCss(sheet('inter/700'))
    .addCss(sheet('noto-sans-jp/400'), { language: 'ja' })
    .addCss(sheet('noto-sans-sc/400'), { language: 'zh-Hans' })
    .addCss(sheet('noto-sans-arabic/400'))
    .addCss(sheet('noto-color-emoji/400'));

/** A set whose files come through `load`, and the names of those that it has asked for. */
function remoteInter(fails = () => false) {
  const asked: string[] = [];
  const load = (url) => {
    asked.push(path.basename(url));
    if (fails()) return Promise.reject(new Error('The network is down'));
    return fs.promises.readFile(path.join(ROOT, 'node_modules/@fontsource/inter', new URL(url).pathname));
  };
  const css = fs.readFileSync(sheet('inter/400'), 'utf8');
  return { font: new FontSet({ load }).addCss({ css, base: 'https://fonts.invalid/' }), asked };
}

describe('buildAtlas', () => {
  const font = webFonts();

  test.for([
    { type: 'bitmap', language: 'ja' },
    { type: 'bitmap', language: 'zh-Hans', weight: 700, italic: true },
    { type: 'msdf', language: 'zh-Hans', family: 'Noto Sans JP, Inter' },
  ] as const)('has the glyphs and advances that layout gives: %o', async ({ type, ...style }) => {
    const text = 'AЖő直骨语あ7';
    const atlas = await buildAtlas(font, { ...style, type, text, ...(type === 'bitmap' && { hinting: 'none' }) });
    expect(atlas.missing).toEqual([]);
    for (const character of text) {
      const layout = layoutText(character, { ...style, font, size: 32 });
      expect(glyphOf(atlas, character).index).toBe(glyphsOf(layout)[0].index);
      expect(glyphOf(atlas, character).advance).toBeCloseTo(layout.width, 1);
      // This throws for another font, bold or slant.
      expect(atlas.place(layout).quads).toHaveLength(9);
    }
  });

  test('kerns, and writes the same device font as the slice by itself', async () => {
    const options = { text: 'AVATAR To', size: 16 };
    const ours = await buildAtlas(font, { ...options, weight: 700 });
    const plain = await buildAtlas(openFace(fontsource('inter', 'latin-700-normal.woff2')), options);
    expect(ours.kerning).not.toEqual([]);
    expect(ours.kerning).toEqual(plain.kerning);
    expect(await ours.toFiles('a.c', { format: 'lvgl' })).toEqual(await plain.toFiles('a.c', { format: 'lvgl' }));
  });

  test('shaped, it places joined forms, marks and emoji sequences', async () => {
    const text = 'office سلام عليكم Vie\u0323\u0302t x\u0301 👩🏽‍🚀👨‍👩‍👧 🏳️‍🌈 1️⃣ ❤️ ❤️‍🔥 🇯🇵';
    const atlas = await buildAtlas(font, { text, shaped: true, size: 12 });
    const layout = layoutText(`${text} كلام`, { font });
    expect(atlas.place(layout).quads).toHaveLength(new DynamicAtlas().place(layout).quads.length);
  });

  test("takes 'all' from the first family alone", async () => {
    const atlas = await buildAtlas(font, { family: 'Inter', unicodes: 'all', size: 6, kerning: false });
    expect(atlas.glyphs.map(({ codePoint }) => codePoint)).toEqual(expect.arrayContaining(codes('AőЖΩệ')));
    expect(atlas.style.fontNames.filter((name) => !name?.startsWith('Inter'))).toEqual([]);
    expect(atlas.missing).toEqual([]);
  });

  test('a distance field passes over a colour glyph, or says why it has none', async () => {
    const both = new FontSet().add(inter()).add(fonts.colrV0).add(fonts.dejavu);
    const atlas = await buildAtlas(both, { type: 'sdf', text: '😀🦊' });
    expect(look(atlas, '😀')).toEqual(
      look(await buildAtlas(openFace(fonts.dejavu), { type: 'sdf', text: '😀' }), '😀'),
    );
    expect(atlas.missing).toEqual(codes('🦊'));
    expect(atlas.place(layoutText('😀', { font: both })).quads).toHaveLength(9);
    await expect(buildAtlas(both, { type: 'sdf', text: '🦊', failOnMissing: true })).rejects.toThrow(/only in colour/);
  });

  test('names unknown families, and refuses what a set cannot do', async () => {
    expect((await buildAtlas(font, { text: 'a', family: 'Nope, Inter' })).missingFamilies).toEqual(['Nope']);
    expect((await buildAtlas(font, { text: 'a' })).missingFamilies).toEqual([]);
    await expect(buildAtlas(font, { glyphs: [1] })).rejects.toThrow(/Glyph indices belong to one font/);
    await expect(buildAtlas(font, { presentation: false })).rejects.toThrow(/presentation cannot be false/);
    await expect(buildAtlas(font, { weight: 0 })).rejects.toThrow(/weight/);
  });

  test('loads what it needs, and can be tried again after a load has failed', async () => {
    let isDown = true;
    const remote = remoteInter(() => isDown).font;
    const options = { text: 'AЖΩ' };
    await expect(buildAtlas(remote, options)).rejects.toMatchObject({ code: 'FONT_LOAD_FAILED' });
    await expect(buildAtlas(remote, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
    isDown = false;
    expect((await buildAtlas(remote, options)).pages).toEqual((await buildAtlas(font, options)).pages);
    const unloadable = new FontSet().add('https://fonts.invalid/a.ttf', { family: 'A' });
    await expect(buildAtlas(unloadable)).rejects.toMatchObject({ code: 'FONT_NOT_LOADED' });
  });

  test('is the same from a set that may keep nothing open', async () => {
    const options = { text: 'AЖ直骨语あ' };
    expect((await buildAtlas(webFonts({ maxMemory: 1 }), options)).pages).toEqual(
      (await buildAtlas(font, options)).pages,
    );
  });
});

describe('a list of faces', () => {
  const [regular, bold, japanese] = [inter(), inter('700Bold'), fonts.japanese].map((file) => openFace(file));

  test('gives the weight that it has, and synthesizes for each font what that font lacks', async () => {
    const atlas = await buildAtlas([regular, bold, japanese], { text: 'A猫', weight: 700, italic: true });
    expect(look(atlas, 'A')).toEqual(look(await buildAtlas(bold, { text: 'A', slant: true }), 'A'));
    expect(look(atlas, '猫')).toEqual(look(await buildAtlas(japanese, { text: '猫', bold: true, slant: true }), '猫'));
  });

  test('puts the named family first, with the settings of its entry', async () => {
    const options = { text: 'A', family: ['Nope', 'BIZ UDPGothic'] };
    const atlas = await buildAtlas([regular, { face: japanese, scale: 2 }], options);
    expect(look(atlas, 'A')).toEqual(look(await buildAtlas(japanese, { text: 'A', size: 64 }), 'A'));
    expect(atlas.missingFamilies).toEqual(['Nope']);
  });

  test('gives map glyphs a real or a synthetic style', async () => {
    expect(await rangeOf([regular, bold], { weight: 700 })).toEqual(await rangeOf(bold, {}));
    const [plain, heavy, slanted] = await Promise.all(
      [{}, { weight: 700 }, { italic: true }].map(async (style) =>
        (await rangeOf(regular, style)).find(({ id }) => id === 72),
      ),
    );
    // A twenty-fourth of 24 pixels.
    expect([heavy.width, heavy.advance]).toEqual([plain.width + 1, plain.advance + 1]);
    expect(slanted.width).toBeGreaterThan(plain.width + 2);
    expect(slanted.advance).toBe(plain.advance);
  });

  test("gives map glyphs a language's forms", async () => {
    const face = openFace(fonts.dejavu);
    const [plain, serbian] = await Promise.all(
      [{}, { language: 'sr' }].map((style) => rangeOf(face, { start: 0x400, ...style })),
    );
    const changed = plain.filter((glyph, place) => JSON.stringify(glyph) !== JSON.stringify(serbian[place]));
    expect(changed.map(({ id }) => id)).toEqual(codes('б'));
  });
});

describe('buildGlyphRange', () => {
  test('holds to unicode-range', async () => {
    const css = sliced({ file: fonts.dejavu, range: 'U+20, U+41' }) + sliced({ file: inter(), range: 'U+42' });
    const glyphs = await rangeOf(new FontSet().addCss({ css, base: import.meta.url }), {});
    const [a, b] = [await rangeOf(openFace(fonts.dejavu), {}), await rangeOf(openFace(inter()), {})];
    expect(glyphs.map(({ id }) => id)).toEqual(codes(' AB'));
    expect(glyphs[1]).toEqual(a.find(({ id }) => id === 0x41));
    expect(glyphs[2].bitmap).toEqual(b.find(({ id }) => id === 0x42).bitmap);
  });

  test('loads only the slices of its range', async () => {
    const { font, asked } = remoteInter();
    expect((await rangeOf(font, { start: 0x400 })).map(({ id }) => id)).toEqual(expect.arrayContaining(codes('ЖѢ')));
    expect(asked.sort()).toEqual(
      ['cyrillic-400', 'cyrillic-ext-400', 'latin-400'].map((slice) => `inter-${slice}-normal.woff2`),
    );
    expect(await rangeOf(font, { start: 0xd800 })).toEqual([]);
  });

  test('skips a family that no font has, and warns of it', async () => {
    const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
    expect(await buildGlyphRange(webFonts(), { family: 'Nope' })).toEqual(await buildGlyphRange(webFonts()));
    expect(warning.mock.calls).toEqual([[expect.stringMatching(/"Nope"/), 'FreeTypeNapiWarning']]);
    warning.mockRestore();
  });
});

test('a DynamicAtlas keeps its glyphs, and draws new ones, after the set has closed their font', () => {
  const [tight, roomy] = [webFonts({ maxMemory: 1 }), webFonts()].map((font) => {
    const atlas = new DynamicAtlas({ width: 256, height: 256 });
    const kept = layoutText('直', { font });
    const placed = ['直', 'Жő', '直', 'سلام', 'Жő', 'Ж', 'ő', 'Ю', 'Ω', 'Я'].map((text) =>
      atlas.place(layoutText(text, { font })),
    );
    return {
      placed,
      again: atlas.place(kept),
      pages: atlas.pages.map(({ data }) => Buffer.from(data).toString('base64')),
    };
  });
  expect(tight.again.changed).toEqual([]);
  expect(tight).toEqual(roomy);
});
