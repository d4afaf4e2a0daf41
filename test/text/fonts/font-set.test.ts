import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { Library, openFace } from 'freetype-napi';
import { FontSet, layoutText, prepareText, renderPng, renderText } from 'freetype-napi/text';
import { HANDLE } from '../../../src/addon/handle.js';
import { fonts, fontsource, inter, ROOT } from '../../support/fonts.js';
import { scratchFolder } from '../../support/process.js';
import { each } from '../grid.js';

const sheet = (family, name = '400') => path.join(ROOT, 'node_modules/@fontsource', family, `${name}.css`);
const setOf = (...sheets) => sheets.reduce((set, one) => set.addCss(one), new FontSet());
const rule = (family, file, more = '') =>
  `@font-face { font-family: ${family}; src: url("${pathToFileURL(file)}"); ${more} }`;
const filesOf = (text, options) =>
  each(layoutText(text, options), 'face').map((face) => path.basename(face.path ?? 'bytes'));
const familiesOf = (text, options) => each(layoutText(text, options), 'face').map((face) => face.familyName);
const width = (text, options) => layoutText(text, { size: 100, ...options }).width;
const pixels = (...args) => Buffer.from(renderText(...args).data).toString('base64');

/** A library, with the names of the files that are open in it. */
function watched() {
  const library = new Library();
  const faces = [];
  const open = library.openFace.bind(library);
  library.openFace = (...args) => (faces.push(open(...args)), faces.at(-1));
  const awake = () => faces.filter((face) => face[HANDLE].isAwake);
  return { library, awake, open: () => awake().map((face) => path.basename(face.path)) };
}

describe('matching', () => {
  // The widths are Chromium 156's.
  test('a style sheet gives each character its slice, and each weight its file', () => {
    const font = setOf(sheet('inter'), sheet('poppins'), sheet('poppins', 600));
    expect(width('AVATAR', { font })).toBeCloseTo(374.22, 1);
    expect(width('Hamburg', { font, family: 'poppins', weight: 600 })).toBeCloseTo(486.41, 1);
    expect(filesOf('AĞж', { font })).toEqual(
      ['latin', 'latin-ext', 'cyrillic'].map((name) => `inter-${name}-400-normal.woff2`),
    );
  });

  test('a later rule wins, within its unicode-range', () => {
    const css = rule('A', fonts.dejavu) + rule('A', fonts.cff, 'unicode-range: U+61-62');
    expect(familiesOf('abc', { font: setOf({ css }) })).toEqual(['Source Code Pro', 'Source Code Pro', 'DejaVu Sans']);
  });

  test('a character outside every range is missing, although the file has it', () => {
    const layout = layoutText('a b\u200d', { font: new FontSet().add(fonts.dejavu, { unicodes: 'U+20, U+61' }) });
    expect([layout.missing, each(layout, 'index').at(-1)]).toEqual([[0x62], 0]);
  });

  test('named families come first, then those of the language, then the order of adding', () => {
    const font = setOf(sheet('noto-sans-jp'), sheet('noto-sans-sc'));
    const first = (options) => filesOf('直', { font, ...options })[0].slice(0, 12);
    expect(
      [{}, { language: 'zh-CN' }, { language: 'ja' }, { language: 'zh', family: 'Noto Sans JP' }].map(first),
    ).toEqual(['jp', 'sc', 'jp', 'jp'].map((name) => `noto-sans-${name}`));
    const declared = new FontSet().add(fonts.dejavu).add(fonts.arabic, { language: 'ar' });
    expect(familiesOf(['ب', { text: 'ب', language: 'ar-EG' }], { font: declared })).toEqual([
      // From the left.
      'Noto Naskh Arabic',
      'DejaVu Sans',
    ]);
  });

  test('a font of a style sheet that has no telling name is asked for its language', () => {
    const css =
      rule('First', fontsource('noto-sans-sc', 'chinese-simplified-400-normal.woff2')) + rule('Second', fonts.japanese);
    expect(familiesOf('直', { font: setOf({ css }), language: 'ja' })).toEqual(['BIZ UDPGothic']);
  });

  test.for([
    ['a set', (files) => files.reduce((set, file) => set.add(file), new FontSet())],
    ['a list', (files) => files.map((file) => openFace(file))],
  ])('%s takes families, generic ones too, and names the unknown', ([, make]) => {
    const font = make([fonts.dejavu, fonts.cff, fonts.colrV0, inter()]);
    const text = ['a', { text: 'b', family: ['Nope', 'Source Code Pro'] }, { text: 'c', family: 'monospace' }];
    const options = { font, family: '"Brand, Inc", inter, serif' };
    expect(familiesOf(text, options)).toEqual(['Inter', 'Source Code Pro', 'Source Code Pro']);
    expect(layoutText(text, options).missingFamilies).toEqual(['Brand, Inc', 'Nope']);
    expect(familiesOf({ text: 'a', family: [] }, options)).toEqual(['DejaVu Sans']);
    expect(layoutText('a', { font, family: 'cursive' }).missingFamilies).toEqual(['cursive']);
    expect(each(layoutText('⚠😀', { font, family: 'emoji' }), 'face').map(({ flags }) => flags.color)).toEqual([
      true,
      true,
    ]);
  });

  test('descriptors override the file, and bound its axes', () => {
    const font = new FontSet().add(fonts.dejavu, { family: 'B' }).add(fonts.cff, { family: 'B', weight: 700 });
    expect(pixels('ab', { font, weight: 700 })).toBe(pixels('ab', { font: openFace(fonts.cff) }));
    const variable = (descriptors) =>
      width('Hamburg', { font: new FontSet().add(fonts.variable, descriptors), weight: 550 });
    const direct = (wght) => width('Hamburg', { font: openFace(fonts.variable), variations: { wght } });
    expect([variable(), variable({ weight: [400, 500] })]).toEqual([direct(550), direct(500)]);
  });

  test('a src that is absent, damaged or only SVG gives way to the next', () => {
    const folder = scratchFolder();
    fs.writeFileSync(path.join(folder, 'bad.ttf'), 'not a font at all');
    const css = `@font-face { font-family: A; src: local(Arial), url(none.ttf), url(bad.ttf), url("${pathToFileURL(fonts.cff)}") }`;
    const font = setOf({ css, base: folder }, sheet('noto-color-emoji'));
    expect(filesOf('a😀', { font })).toEqual([path.basename(fonts.cff), 'noto-color-emoji-9-400-normal.woff']);
    expect(font.skipped.map((one) => path.basename(one.path))).toEqual(['none.ttf', 'bad.ttf']);
  });

  test('mixed text is drawn as with a list of the same faces', async () => {
    const files = [fonts.variable, fonts.arabic, fonts.japanese, fonts.devanagari, fonts.colrV0];
    const text = [
      'Of\u00adfice\tمرحبا ',
      { text: '猫だ 👨‍👩‍👧 क्षत्रिय e\u0301', weight: 700, underline: true },
      ' ก and more words',
    ];
    const sources = [files[0], pathToFileURL(files[1]), fs.readFileSync(files[2]), openFace(files[3]), files[4]];
    const set = sources.reduce((all, source) => all.add(source), new FontSet());
    for (const more of [{ maxLines: 2 }, { fit: { maxHeight: 30 } }, { writingMode: 'vertical-rl' }]) {
      const draw = (font) => renderPng(text, { font, weight: 400, size: 20, maxWidth: 200, ...more });
      expect(await draw(set)).toEqual(await draw(files.map((file) => openFace(file))));
    }
  });
});

test('list gives each face, from a folder too, and has narrows it', () => {
  const font = setOf(sheet('poppins', 'latin-600-italic')).add(path.dirname(fonts.dejavu)).add(fonts.variable);
  const list = font.list();
  expect(list[0]).toEqual({
    family: 'Poppins',
    style: 'SemiBold Italic',
    weight: 600,
    italic: true,
    path: fontsource('poppins', 'latin-600-italic.woff2'),
    index: 0,
  });
  expect([list.length, list.at(-1).weight]).toEqual([24, [400, 700]]);
  expect(font.list({ has: 'aب\n' }).map(({ family }) => family)).toSatisfy(
    (names) => names.length > 0 && names.every((name) => name.startsWith('DejaVu Sans')),
  );
});

describe('memory', () => {
  test('a file is opened when a character first needs it', () => {
    const { library, open } = watched();
    const font = new FontSet({ library }).addCss(sheet('noto-sans-sc')).addCss(sheet('noto-sans-jp'));
    expect(open()).toEqual([]);
    layoutText('a的', { font });
    expect(open()).toEqual(['noto-sans-sc-latin-400-normal.woff2', 'noto-sans-sc-119-400-normal.woff2']);
  });

  test('maxMemory bounds what stays open, and kept layouts stay valid', () => {
    const { library, awake } = watched();
    const font = new FontSet({ library, maxMemory: 2 ** 19 }).addCss(sheet('noto-sans-sc'));
    const [kept, prepared] = [layoutText('你好', { font }), prepareText('你好', { font })];
    const before = pixels(kept);
    for (let code = 0x5000; code < 0x9000; code += 97) renderText(String.fromCodePoint(code), { font });
    const bytes = awake().reduce((sum, face) => sum + [...face.getSfntTableInfo().values()].reduce((a, b) => a + b), 0);
    expect(bytes).toBeLessThan(2 ** 19);
    expect(awake()).not.toContain(kept.lines[0].glyphs[0].face);
    expect([pixels(kept), pixels(prepared.layout())]).toEqual([before, before]);
    font.dispose();
    expect(awake()).toEqual([]);
    expect(() => pixels(kept)).toThrow(expect.objectContaining({ code: 'DISPOSED' }));
    expect(() => layoutText('a', { font })).toThrow(/set has been disposed of/);
  });

  test('a file that changed while it was closed is named', () => {
    const file = path.join(scratchFolder(), 'font.ttf');
    fs.copyFileSync(fonts.hebrew, file);
    const font = new FontSet({ maxMemory: 1 }).add(fonts.cff).add(file).add(fonts.arabic);
    const kept = layoutText('א', { font });
    layoutText('ب', { font });
    fs.copyFileSync(fonts.arabic, file);
    expect(() => renderText(kept)).toThrow(/font.ttf has changed/);
  });
});

describe('load', () => {
  const BASE = 'https://fonts.invalid/';
  const serve = (asked) => (url) => (
    asked.push(url.slice(BASE.length)),
    fs.promises.readFile(path.join(path.dirname(sheet('inter')), url.slice(BASE.length)))
  );

  test('gets the sheet and the slices that a text needs, each once', async () => {
    const asked = [];
    const font = new FontSet({ load: serve(asked) }).addCss(`${BASE}400.css`);
    expect(() => layoutText('aж', { font })).toThrow(expect.objectContaining({ code: 'FONT_NOT_LOADED' }));
    await Promise.all([font.load('aж'), font.load('ж', { padding: 3, color: 'red' })]);
    expect(asked).toEqual(['400.css', 'files/inter-latin-400-normal.woff2', 'files/inter-cyrillic-400-normal.woff2']);
    expect(pixels('aж', { font })).toBe(pixels('aж', { font: setOf(sheet('inter')) }));
    expect(() => layoutText('λ', { font })).toThrow(/inter-greek-400-normal.woff2 has not been loaded/);
  });

  test.for([
    ['fails', () => Promise.reject(new Error('offline')), /offline/],
    ['gives nothing', async () => undefined, /but got undefined/],
    ['gives a page', async () => Buffer.from('<html>Not found</html>'), /HTML/],
  ])('one that %s names the URL, and can be tried again', async ([, bad, message]) => {
    let load = bad;
    const font = new FontSet({ load: (url) => load(url) }).addCss({
      css: fs.readFileSync(sheet('inter'), 'utf8'),
      base: BASE,
    });
    const error = await font.load('a').catch((reason) => reason);
    expect(error.message).toMatch(message);
    expect(error.message).toContain(`${BASE}files/inter-latin-400-normal.woff2`);
    load = serve([]);
    await font.load('a');
    expect(layoutText('a', { font }).missing).toEqual([]);
  });

  test('one that always fails ends each call', async () => {
    const font = new FontSet({ load: () => Promise.reject(new Error('offline')) }).addCss({
      css: fs.readFileSync(sheet('inter'), 'utf8'),
      base: BASE,
    });
    for (let round = 0; round < 6; round++) await expect(font.load('a')).rejects.toThrow(/offline/);
  });

  test('without it a remote font is an error, and a remote sheet cannot name a local file', async () => {
    const css = '@font-face { font-family: A; src: url(//fonts.invalid/a.woff2) }';
    expect(() => layoutText('a', { font: setOf({ css }) })).toThrow(
      /https:\/\/fonts.invalid\/a.woff2 .* `load` function/,
    );
    expect(() => setOf({ css: rule('A', fonts.dejavu), base: BASE })).toThrow(/no usable/);
  });
});

describe('style sheets', () => {
  function folderOf(files) {
    const folder = scratchFolder();
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
    return (name) => path.join(folder, name);
  }

  test('imports come first, a cycle ends, and an absent one is reported', () => {
    const at = folderOf({
      'a.css': `@import "b.css"; @import "none.css"; @import url(https://fonts.invalid/c.css); ${rule('A', fonts.dejavu)}`,
      'b.css': Buffer.from(`\ufeff@import "a.css"; ${rule('B', fonts.cff)}`, 'utf16le'),
    });
    const font = setOf(at('a.css'));
    expect([font.list().map(({ family }) => family), font.skipped.length]).toEqual([['B', 'A'], 2]);
  });

  test('a font can be a data URL', () => {
    const css = `@font-face { font-family: A; src: url(data:font/ttf;base64,${fs.readFileSync(fonts.hebrew, 'base64')}) }`;
    expect(familiesOf('א', { font: setOf({ css }) })).toEqual(['Noto Sans Hebrew']);
  });

  test('imports have limits', () => {
    const chain = (length, times) =>
      folderOf(
        Object.fromEntries(Array.from({ length }, (_, at) => [`${at}.css`, `@import "${at + 1}.css";`.repeat(times)])),
      )('0.css');
    expect(() => setOf(chain(20, 1))).toThrow(/nested more than 16 deep/);
    expect(() => setOf(chain(12, 4))).toThrow(/more than 1000 imports/);
  });
});

test('mistakes are named', () => {
  const set = new FontSet();
  expect(() => layoutText('a', { font: set })).toThrow(/set has no font: add one/);
  expect(() => set.addCss({ css: 'p { color: red }' })).toThrow(/no usable @font-face rule/);
  expect(() => set.addCss({ css: '@font-face { font-family: A; src: url(none.woff2) }' })).toThrow(
    /none of its font files exists/,
  );
  expect(() => set.addCss('none.css')).toThrow(expect.objectContaining({ code: 'ENOENT' }));
  expect(() => set.add('none.ttf')).toThrow(expect.objectContaining({ code: 'ENOENT' }));
  expect(() => set.add(sheet('inter'))).toThrow(/give it to addCss/);
  expect(() => set.add(scratchFolder())).toThrow(/holds no font/);
  expect(() => set.add(fonts.dejavu, { weight: [1, 2, 3] })).toThrow(/a pair/);
  expect(() => set.add(fonts.dejavu, { famly: 'A' })).toThrow(/did you mean "family"/);
  expect(() => layoutText('a', { font: set, family: 7 })).toThrow(/CSS family list/);
  expect(() => layoutText('a', { font: [set] })).toThrow(/not in a list/);
  expect(() => set.addCss('@font-face { }')).toThrow(/as { css, base }/);
  expect(() => set.addCss('@fontsource/inter/400.css')).toThrow(/import.meta.resolve/);
  expect(() => set.addCss(fonts.thaiWoff2)).toThrow(/give it to add/);
  expect(set.list()).toEqual([]);
});
