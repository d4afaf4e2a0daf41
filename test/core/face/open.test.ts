import * as fontkit from 'fontkit';
import { FreeTypeError, Library, LimitError, openFace, openFaceAsync, versions } from 'freetype-napi';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { debianFont } from '../../support/extended.js';
import { fonts, ROOT } from '../../support/fonts.js';
import { notFonts } from '../../support/not-fonts.js';
import { runScript, scratchFolder } from '../../support/process.js';
import { buildCollection, u16, withTables } from '../../support/sfnt.js';
import { toWoff, toWoff2 } from '../../support/woff.js';

const shapeOf = (face, character = 'A') => face.loadChar(character, { noScale: true }).outline.toSvgPath();

test('versions are those that were unpacked', () => {
  const stamp = (name) => JSON.parse(fs.readFileSync(path.join(ROOT, 'deps/vendor', name, 'stamp.json'), 'utf8'));
  const unpacked = fs.readdirSync(path.join(ROOT, 'deps/vendor')).map((name) => [name, stamp(name).version]);
  // `npm run test:libraries` links other releases in the place of some.
  const linked = JSON.parse(process.env.FREETYPE_NAPI_LINKED ?? '{}');
  expect(versions).toEqual({ ...Object.fromEntries(unpacked), ...linked });
});

describe('formats', () => {
  test.for([
    ['dejavu', 'TrueType', null],
    ['cff', 'CFF', null],
    ['cff2', 'CFF', null],
    ['thaiWoff', 'TrueType', 'woff'],
    ['thaiWoff2', 'TrueType', 'woff2'],
  ])('%s reads as in fontkit', ([name, format, container]) => {
    using face = openFace(fonts[name]);
    const peer = fontkit.openSync(fonts[name]);
    const code = face.getCodePoints()[40];
    expect(face).toMatchObject({
      format,
      container,
      numGlyphs: peer.numGlyphs,
      unitsPerEm: peer.unitsPerEm,
      path: fonts[name],
    });
    expect(face.loadChar(code, { noScale: true })).toMatchObject({
      index: peer.glyphForCodePoint(code).id,
      advance: { x: peer.glyphForCodePoint(code).advanceWidth },
    });
  });

  test.for([
    ['type1', 'Type 1', null, 'Teams'],
    ['bdf', 'BDF', null, 'Galmuri7'],
    ['pcf', 'PCF', 'gzip', 'Spleen'],
    ['fnt', 'Windows FNT', null, 'MS Sans Serif'],
    ['collection', 'TrueType', null, 'WenQuanYi Micro Hei'],
  ])('%s opens and renders', ([name, format, container, familyName], context) => {
    using face = openFace(fonts[name] ?? debianFont(context, name));
    face.setPixelSize(face.strikes[0]?.yPpem ?? 16);
    expect(face).toMatchObject({ format, container, familyName });
    expect(face.loadChar('A', { render: true }).bitmap.data.some(Boolean)).toBe(true);
  });

  test('a PCF opens unpacked too', (context) => {
    expect(openFace(zlib.gunzipSync(fs.readFileSync(debianFont(context, 'pcf'))))).toMatchObject({
      format: 'PCF',
      container: null,
    });
  });

  test('one variable font as TTF, WOFF and WOFF2 is the same at a heavy weight', () => {
    const results = [fonts.variable, toWoff(fonts.variable), toWoff2(fonts.variable)].map((source) => {
      using face = openFace(source);
      const light = shapeOf(face);
      face.setVariations({ wght: 700 });
      expect(shapeOf(face)).not.toBe(light);
      return [shapeOf(face), face.getAdvances(0, face.numGlyphs, { noScale: true }).join(), face.namedInstances];
    });
    expect(results[1]).toEqual(results[0]);
    expect(results[2]).toEqual(results[0]);
  });

  test('a font without names has null ones', () => {
    expect(openFace(withTables(fonts.icons, { name: u16(0, 0, 6) }))).toMatchObject({
      familyName: null,
      styleName: null,
      postscriptName: null,
    });
  });
});

describe.for([
  ['openFace', async (...args) => openFace(...args)],
  ['openFaceAsync', openFaceAsync],
])('%s', ([, open]) => {
  test('takes any path, a file URL and bytes', async () => {
    const file = path.join(scratchFolder(), 'шрифт 字体 😀 #1.JPEG');
    fs.copyFileSync(fonts.cff, file);
    const bytes = fs.readFileSync(file);
    const inside = Buffer.concat([Buffer.alloc(3), bytes, Buffer.alloc(3)]).subarray(3, -3);
    for (const source of [file, pathToFileURL(file), pathToFileURL(file).href, inside, new Uint8Array(bytes).buffer]) {
      expect((await open(source)).familyName).toBe('Source Code Pro');
    }
  });

  test('keeps its own copy of the bytes', async () => {
    const bytes = new Uint8Array(fs.readFileSync(fonts.cff));
    const opening = open(bytes);
    bytes.fill(0);
    structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
    gc();
    expect(shapeOf(await opening)).toBe(shapeOf(openFace(fonts.cff)));
  });

  test('chooses a face of a collection, and names their number past the end', async () => {
    const collection = buildCollection(fonts.icons, fonts.hebrew);
    expect(await open(collection, { index: 1 })).toMatchObject({
      familyName: 'Noto Sans Hebrew',
      index: 1,
      numFaces: 2,
    });
    await expect(open(collection, { index: 2 })).rejects.toThrow(/index to be below 2, the number of faces.*got 2/);
    await expect(open(fonts.thaiWoff2, { index: 1 })).rejects.toThrow(RangeError);
    await expect(open(fonts.bdf, { index: 1 })).rejects.toThrow(RangeError);
  });

  test('chooses a named instance', async () => {
    const { wght } = fontkit.openSync(fonts.cff2).namedVariations.Black;
    expect(await open(fonts.cff2, { instance: 'Black' })).toMatchObject({ styleName: 'Black', variations: { wght } });
    await expect(open(fonts.cff2, { instance: 'Blak' })).rejects.toThrow(/one of .*"Black".*got "Blak"/);
  });

  test.for(Object.entries(notFonts))('names %s', async ([, [bytes, cause]]) => {
    const file = path.join(scratchFolder(), 'font.ttf');
    fs.writeFileSync(file, bytes);
    const error = await open(file).catch((failure) => failure);
    expect(error).toBeInstanceOf(FreeTypeError);
    expect(error.message).toContain(`Cannot open ${file}: `);
    expect(error.message).toMatch(cause);
  });

  test('leaves file errors to Node, and refuses misuse', async () => {
    await expect(open('missing.ttf')).rejects.toMatchObject({ code: 'ENOENT' });
    await expect(open(ROOT)).rejects.toMatchObject({ code: 'EISDIR', message: expect.stringContaining('is a folder') });
    await expect(open(Buffer.alloc(5000, 'x'))).rejects.toMatchObject({
      name: 'FreeTypeError',
      code: 'UNKNOWN_FILE_FORMAT',
      errno: 2,
    });
    await expect(open(42)).rejects.toThrow(
      new TypeError('Expected source to be a path, a file URL, a Uint8Array or an ArrayBuffer, but got 42'),
    );
    await expect(open(fonts.cff, { indx: 0 })).rejects.toThrow(
      'Unknown option "indx" in the open options; did you mean "index"?',
    );
  });
});

test('faces and instances are counted', () => {
  using library = new Library();
  expect(library.countFaces(buildCollection(fonts.icons, fonts.icons, fonts.icons))).toBe(3);
  expect(library.countInstances(fonts.cff2)).toBe(fontkit.openSync(fonts.cff2).fvar.instance.length);
  expect(library.countInstances(fonts.dejavu)).toBe(0);
});

test('maxFontBytes holds for files, bytes and what they unpack to', async () => {
  const font = fs.readFileSync(fonts.hebrew);
  using library = new Library({ limits: { maxFontBytes: font.length - 100 } });
  const understated = toWoff2(fonts.hebrew);
  understated.writeUInt32BE(understated.length + 1, 16);
  for (const source of [
    fonts.hebrew,
    font,
    zlib.gzipSync(font),
    toWoff(fonts.hebrew),
    toWoff2(fonts.hebrew),
    understated,
  ]) {
    expect(() => library.openFace(source)).toThrow(LimitError);
    await expect(library.openFaceAsync(source)).rejects.toMatchObject({
      limit: 'maxFontBytes',
      code: 'LIMIT_EXCEEDED',
    });
  }
  library.setLimits({ maxFontBytes: font.length });
  expect(library.openFace(zlib.gzipSync(font)).familyName).toBe('Noto Sans Hebrew');
});

test("the host's settings and fonts do not change a pixel", () => {
  const script = `import { openFace } from 'freetype-napi';
    const face = openFace(${JSON.stringify(fonts.dejavu)});
    face.setPixelSize(11);
    console.log(face.renderGlyphs('Hamburg').data.join());`;
  const env = {
    ...process.env,
    FREETYPE_PROPERTIES: 'truetype:interpreter-version=35',
    FONTCONFIG_FILE: '/nowhere',
    PATH: '',
  };
  using face = openFace(fonts.dejavu);
  face.setPixelSize(11);
  expect(runScript(script, { env }).stdout.trim()).toBe(face.renderGlyphs('Hamburg').data.join());
});
