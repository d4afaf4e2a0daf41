import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { buildAtlas, buildAtlases } from 'freetype-napi/atlas';
import { layoutText } from 'freetype-napi/text';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { fonts } from '../support/fonts.js';
import { scratchFolder } from '../support/process.js';
import { glyphOf, loadBmfont, pixelsOf } from './helpers.js';

const font = openFace(fonts.dejavu);
const text = 'AVg &';
const MEMBERS = {
  body: { font, size: 16, text },
  title: { font, size: 32, text, color: 'gold', stroke: { width: 2, color: 'maroon' }, slant: true },
  field: { font, size: 24, text, type: 'msdf' },
  pixel: { font: openFace(fonts.bdf), text: 'AV' },
} as const;
const TWO = { body: MEMBERS.body, title: MEMBERS.title };

const names = (files) => files.map(({ name }) => name);

describe('shared pages', () => {
  test.each([{}, { maxWidth: 48, maxHeight: 48 }])('hold what each atlas holds alone, with %j', async (options) => {
    const sheet = await buildAtlases(MEMBERS, options);
    expect(sheet.pages.length > 1).toBe('maxWidth' in options);
    const portrait = (atlas) => ({
      ...atlas,
      style: { ...atlas.style, key: null },
      pages: null,
      glyphs: atlas.glyphs.map((glyph) => ({
        ...glyph,
        page: 0,
        x: 0,
        y: 0,
        pixels: hash('md5', pixelsOf(atlas, glyph).join()),
      })),
    });
    for (const [key, { font, ...own }] of Object.entries(MEMBERS)) {
      expect(sheet.atlases[key].pages).toBe(sheet.pages);
      expect(portrait(sheet.atlases[key])).toEqual(portrait(await buildAtlas(font, own)));
    }
  });

  test('have the same bytes for any number of threads, and count all glyphs as progress', async () => {
    let last;
    const one = await buildAtlases(MEMBERS, { threads: 1, onProgress: (progress) => (last = progress) });
    const five = await buildAtlases(MEMBERS, { threads: 5 });
    expect(Buffer.compare(one.pages[0].data, five.pages[0].data)).toBe(0);
    expect(last).toEqual({ done: 14, total: 14 });
  });

  test('are clear black between unlike atlases, and else as in one atlas', async () => {
    const corner = async (members, options = {}) => [
      ...(await buildAtlases(members, { width: 256, height: 256, ...options })).pages[0].data.subarray(-4),
    ];
    expect(await corner(MEMBERS)).toEqual([0, 0, 0, 0]);
    expect(await corner({ a: MEMBERS.field, b: MEMBERS.field })).toEqual([0, 0, 0, 255]);
    expect(await corner({ a: MEMBERS.body, b: MEMBERS.pixel })).toEqual([255, 255, 255, 0]);
    expect(await corner(TWO, { background: 'navy' })).toEqual([0, 0, 128, 255]);
  });

  test('have one grid, in the order of the keys', async () => {
    const { atlases } = await buildAtlases(TWO, { grid: { columns: 5 }, spacing: 0 });
    const { cellWidth, cellHeight } = atlases.body.grid!;
    expect(glyphOf(atlases.body, 'A')).toMatchObject({ x: 2 * cellWidth, y: 0 });
    expect(glyphOf(atlases.title, 'A')).toMatchObject({ x: 2 * cellWidth, y: cellHeight });
  });

  test('fit all sizes in proportion', async () => {
    const at = (size) => ({ body: { font, size, text }, title: { font, size: 2 * size, text } });
    const page = { width: 64, height: 64, maxPages: 1 };
    const { body, title } = (await buildAtlases(at(40), { ...page, fit: { minSize: 4 } })).atlases;
    expect(title.size).toBe(2 * body.size);
    await expect(buildAtlases(at(body.size + 1), page)).rejects.toMatchObject({ code: 'ATLAS_FULL' });
  });

  test('are finished when the faces are disposed of after the call', async () => {
    const [a, b] = [openFace(fonts.dejavu), openFace(fonts.dejavu)];
    const pending = buildAtlases({ a: { font: a, text }, b: { font: b, text } });
    a.dispose();
    b.dispose();
    expect((await pending).atlases.b.glyphs).toHaveLength(5);
  });

  test.each([
    [{ a: { font, maxPages: 1 } }, {}, /^In the atlas "a": The option maxPages belongs to the whole sheet/],
    [{ a: { font, sise: 1 } }, {}, /^In the atlas "a".*size/],
    [{ a: {} }, {}, /^In the atlas "a".*font/],
    [{ a: { font } }, { size: 3 }, /sheet options/],
    [{ a: { font } }, { width: -1 }, /^Expected width/],
    [MEMBERS, { background: 'red' }, /"field": The option background has no use with type 'msdf'/],
    [{ a: { font: MEMBERS.pixel.font, type: 'sdf' } }, {}, /^In the atlas "a".*only bitmaps/],
    [TWO, { maxWidth: 20 }, /of the atlas "title" needs/],
    [{}, {}, /at least one atlas/],
    [[{ font }], {}, /atlases to be an object/],
    [{ '': { font } }, {}, /cannot be empty/],
  ])('refuse bad input %#', async (members, options, message) => {
    await expect(buildAtlases(members as never, options as never)).rejects.toThrow(message);
  });

  test("keep an error's code, and an abort's reason as it is", async () => {
    const lacking = buildAtlases({ ...TWO, thai: { font, text: 'ก', failOnMissing: true } });
    await expect(lacking).rejects.toMatchObject({ code: 'MISSING_CHARACTERS', atlas: 'thai' });
    const signal = AbortSignal.abort(new Error('Stop'));
    await expect(buildAtlases(TWO, { signal })).rejects.toThrow(/^Stop$/);
  });
});

describe('files', () => {
  test('are the pages once, and a descriptor for each atlas under its key', async () => {
    const folder = scratchFolder();
    const sheet = await buildAtlases(TWO);
    const written = await sheet.write(path.join(folder, 'out', 'ui'), { format: 'xml' });
    expect(written).toEqual(['ui.png', 'ui-body.xml', 'ui-title.xml'].map((name) => path.join(folder, 'out', name)));
    expect(PNG.sync.read(fs.readFileSync(written[0])).data.equals(sheet.pages[0].data)).toBe(true);
    expect(await loadBmfont(written[2])).toMatchObject({ info: { face: 'title', size: 32 }, pages: ['ui.png'] });
  });

  test('take their format from the stem, and single ones their own names and options', async () => {
    const sheet = await buildAtlases(TWO);
    expect(names(await sheet.toFiles('ui'))).toEqual(['ui.png', 'ui-body.fnt', 'ui-title.fnt']);
    const files = await sheet.toFiles('ui.xml', { atlases: { title: { file: 'menu/big.json', name: 'Big' } } });
    expect(names(files)).toEqual(['ui.png', 'ui-body.xml', 'menu/big.json']);
    expect(JSON.parse(String(files[2].data))).toMatchObject({ info: { face: 'Big' }, pages: ['../ui.png'] });
  });

  test('keep only the channels that all descriptors expect, and no page for a device', async () => {
    const colorType = async (members) =>
      PNG.sync.read((await (await buildAtlases(members)).toFiles('a', { format: 'msdf-json' }))[0].data).colorType;
    expect(await colorType({ a: MEMBERS.field, b: MEMBERS.field })).toBe(2);
    expect(await colorType({ a: MEMBERS.field, b: MEMBERS.body })).toBe(6);
    const files = await (await buildAtlases({ a: MEMBERS.body, b: MEMBERS.pixel })).toFiles('ui', { format: 'lvgl' });
    expect(names(files)).toEqual(['ui-a.c', 'ui-b.c']);
    expect(files[0].data).toEqual(
      (await (await buildAtlas(font, { size: 16, text })).toFiles('ui-a.c', { format: 'lvgl', name: 'a' }))[0].data,
    );
  });

  test('have safe names for any key, and never one name twice', async () => {
    const keyed = (...keys) => buildAtlases(Object.fromEntries(keys.map((key) => [key, MEMBERS.body])));
    const files = await (await keyed('../a:b', '__proto__', 'constructor')).toFiles('ui.json');
    expect(names(files)).toEqual(['ui.png', 'ui-.._a_b.json', 'ui-__proto__.json', 'ui-constructor.json']);
    expect(JSON.parse(String(files[1].data)).info.face).toBe('../a:b');
    await expect((await keyed('Body', 'body')).toFiles('ui')).rejects.toThrow(/"Body" and "body" would both/);
    const sheet = await keyed('a');
    for (const file of ['../a.fnt', '/a.fnt', 'C:\\a.fnt']) {
      await expect(sheet.toFiles('ui', { atlases: { a: { file } } })).rejects.toThrow(/path down from/);
    }
    await expect(sheet.toFiles('ui', { atlases: { b: {} } })).rejects.toThrow(/"b"/);
    await expect(sheet.toFiles('out/')).rejects.toThrow(/stem/);
  });

  test('are all written or none', async () => {
    const folder = scratchFolder();
    fs.writeFileSync(path.join(folder, 'ui.png'), 'earlier');
    fs.mkdirSync(path.join(folder, 'ui-title.fnt'));
    await expect((await buildAtlases(TWO)).write(path.join(folder, 'ui'))).rejects.toMatchObject({ code: 'EISDIR' });
    expect(fs.readdirSync(folder).sort()).toEqual(['ui-title.fnt', 'ui.png']);
    expect(fs.readFileSync(path.join(folder, 'ui.png'), 'utf8')).toBe('earlier');
  });
});

describe('the option name', () => {
  test.each(['fnt', 'xml', 'bin', 'json'])('is the face of %s, and stays text', async (format) => {
    const atlas = await buildAtlas(font, { text });
    const faceOf = async (name?) =>
      (await loadBmfont((await atlas.write(path.join(scratchFolder(), `a.${format}`), { name })).at(-1))).info.face;
    expect(await faceOf()).toBe('DejaVu Sans');
    expect(await faceOf('a"/><b\n&')).toBe(format === 'fnt' ? "a'/><b &" : 'a"/><b &');
  });

  test('reaches the other formats that hold a name', async () => {
    const atlas = await buildAtlas(font, { text, hinting: 'mono' });
    const written = async (format, name?) => String((await atlas.toFiles('a.txt', { format, name })).at(-1)!.data);
    expect(JSON.parse(await written('msdf-json', 'Body')).name).toBe('Body');
    expect(JSON.parse(await written('msdf-json'))).not.toHaveProperty('name');
    expect(openFace(Buffer.from(await written('bdf', 'Body"\nENDFONT'))).familyName).toBe('Body__ENDFONT');
    expect(await written('gfx', 'Body */ x')).toContain('Body __ x at 32 px');
    await expect(written('csv', 'Body')).rejects.toThrow(/name has no use with format 'csv'/);
    await expect(written('fnt', ' ')).rejects.toThrow(/name/);
  });
});

describe('place', () => {
  test('takes each span from the atlas with its style and the nearest size', async () => {
    const sheet = await buildAtlases({
      heavy: { font, size: 16, text, bold: true },
      body: { font, size: 16, text },
      title: { font, size: 40, text: 'A' },
    });
    const spans = ['A', { text: 'A', size: 32 }, { text: 'A', size: 40, weight: 700 }];
    const { quads } = sheet.place(layoutText(spans, { font, size: 14 }));
    const { width, height } = sheet.pages[0];
    ['body', 'title', 'heavy'].forEach((key, at) => {
      const { x, y } = glyphOf(sheet.atlases[key], 'A');
      expect([...quads.subarray(9 * at + 4, 9 * at + 6)]).toEqual([x / width, y / height].map(Math.fround));
    });
    expect(() => sheet.place(layoutText('V', { font, size: 40 }))).toThrow(/lacks glyph/);
  });

  test('refuses a sheet of several types', async () => {
    const sheet = await buildAtlases(MEMBERS);
    expect(() => sheet.place(layoutText('A', { font }))).toThrow(/differ in type/);
  });
});
