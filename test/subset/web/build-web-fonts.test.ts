import fs from 'node:fs';
import path from 'node:path';
import { parse, walk } from 'css-tree';
import { describe, expect, test, vi } from 'vitest';
import { openFace } from '../../../src/core/index.js';
import { buildWebFonts, subsetFont } from '../../../src/subset/index.js';
import { readRules } from '../../../src/subset/web/split/layout-rules.js';
import { fonts, fontsource, inter, ROOT } from '../../support/fonts.js';
import { temporaryFolder } from './split-cases.js';

const QUICK = { text: 'Hello', compression: 'fast' } as const;
const RECURSIVE = path.join(
  ROOT,
  'node_modules/@fontsource-variable/recursive/files/recursive-latin-slnt-normal.woff2',
);
const valuesOf = (css, name) =>
  Array.from(css.matchAll(new RegExp(` ${name}: (.*);`, 'g')), (match: string[]) => match[1]);

describe('the rules', () => {
  test('name a WOFF2 file that is what subsetFont makes', async () => {
    const {
      files,
      css,
      fonts: made,
    } = await buildWebFonts([inter('700Bold_Italic')], { text: 'Hi\u4e00', baseUrl: '/f' });
    expect(files[0].name).toMatch(/^inter-700-italic\.[\da-f]{12}\.woff2$/);
    expect(files[0].data).toEqual((await subsetFont(inter('700Bold_Italic'), { text: 'Hi', format: 'woff2' })).data);
    expect(css).toContain('font-family: "Inter";\n  font-style: italic;\n  font-weight: 700;\n  font-display: swap;');
    expect(valuesOf(css, 'src')).toEqual([`url("/f/${files[0].name}") format("woff2")`]);
    expect(valuesOf(css, 'unicode-range')[0]).toContain('U+48,U+69');
    expect(made[0]).toMatchObject({ family: 'Inter', fontFamily: '"Inter"', missing: [0x4e00] });
  });

  test.for([
    [RECURSIVE, {}, { 'font-weight': ['300 1000'], 'font-style': ['oblique 0deg 15deg'] }],
    [
      RECURSIVE,
      { variations: { wght: [400, 700], slnt: 0 } },
      { 'font-weight': ['400 700'], 'font-style': ['normal'] },
    ],
    [RECURSIVE, { variations: { wght: 600 } }, { 'font-weight': ['600'], 'font-family': ['"Recursive Sans Linear"'] }],
    [fonts.variable, {}, { 'font-style': ['normal', 'italic'] }],
    [fonts.dejavu.replace('Sans.', 'SansCondensed.'), {}, { 'font-stretch': ['87.5%'] }],
    [fonts.cff, { weight: [100, 300], italic: true }, { 'font-weight': ['100 300'], 'font-style': ['italic'] }],
    [fonts.cff, { text: undefined, display: 'optional' }, { 'unicode-range': [], 'font-display': ['optional'] }],
  ] as const)('declare the style of case %#', async ([font, options, expected]) => {
    const { css } = await buildWebFonts(font, { ...QUICK, ...options });
    for (const [name, values] of Object.entries(expected)) expect(valuesOf(css, name)).toEqual(values);
  });

  test.for([
    [fonts.cff, 'sfnt', '.otf") format("opentype")'],
    [fonts.dejavu, 'sfnt', '.ttf") format("truetype")'],
    [fonts.dejavu, 'woff', '.woff") format("woff")'],
  ] as const)('name the format of case %#', async ([font, format, ending]) => {
    expect((await buildWebFonts(font, { ...QUICK, format })).css).toContain(ending);
  });

  test.for(['a"; } body { x: "', 'a\\', 'a\n1\r\f', '</style><script>', '../../con', '源ノ角 😀'])(
    'keep %j as text',
    async (text) => {
      const { css, files } = await buildWebFonts(fonts.cff, {
        ...QUICK,
        family: text,
        baseUrl: text,
        fallback: 'Arial',
      });
      const found: string[] = [];
      walk(parse(css), (node) => void (['String', 'Url'].includes(node.type) && found.push(node.value)));
      expect(found.slice(0, 4)).toEqual([text, `${text}/${files[0].name}`, 'woff2', `${text} Fallback`]);
      expect(css).toMatch(/^[\n -;=-~]*$/);
      expect(files[0].name).toMatch(/^[a-z\d-]+-400\.[\da-f]+\.woff2$/);
    },
  );

  test('of two sources must differ', async () => {
    await expect(buildWebFonts([fonts.cff, fonts.dejavu], { ...QUICK, family: 'A' })).rejects.toThrow(
      /SourceCodePro-Regular.otf and .*DejaVuSans.ttf would make the same rule/,
    );
    const { css } = await buildWebFonts([fonts.cff, { font: fonts.dejavu, weight: 700 }], { ...QUICK, family: 'A' });
    expect(valuesOf(css, 'font-weight')).toEqual(['400', '700']);
  });

  test('of the parts of one font differ by range, and share a fallback', async () => {
    const parts = ['latin', 'cyrillic'].map((part) => fontsource('inter', `${part}-400-normal.woff2`));
    const { css } = await buildWebFonts(parts, { compression: 'fast', fallback: 'Arial' });
    expect(valuesOf(css, 'unicode-range')).toEqual([
      expect.stringContaining('U+20-7E'),
      expect.stringContaining('U+400-'),
    ]);
    expect(valuesOf(css, 'size-adjust')).toEqual([expect.stringMatching(/^10[5-9]/)]);
  });
});

describe('split', () => {
  const SPLIT = {
    split: true,
    unicodes: 'U+20-7E,U+3041-30FF,U+4E00-57FF',
    sliceBytes: 32768,
    compression: 'fast',
  } as const;
  const sliceOf = (files, character) =>
    files.findIndex(({ data }) => {
      using face = openFace(data);
      return face.getCharIndex(character) !== 0;
    });

  test('makes slices of similar size, the same on any number of threads, with progress', async () => {
    const seen: number[] = [];
    const one = await buildWebFonts(fonts.japanese, { ...SPLIT, threads: 1 });
    const onProgress = ({ done, total }) => seen.push(done / total);
    const many = await buildWebFonts(fonts.japanese, { ...SPLIT, threads: 5, onProgress });
    expect(many.css).toBe(one.css);
    expect(seen).toEqual(one.files.map((_, place) => expect.closeTo((place + 1) / one.files.length, 2)));
    const sizes = one.files.slice(1, -1).map(({ data }) => data.length);
    expect(sizes.length).toBeGreaterThan(5);
    expect(Math.max(...sizes) / Math.min(...sizes)).toBeLessThan(2);
    // The first and the second level of JIS X 0208, and a character outside it.
    const [common, rare, rarest] = [...'円丐丂'].map((character) => sliceOf(one.files, character));
    expect([common >= 0, common < rare, rare < rarest]).toEqual([true, true, true]);
  });

  test('keeps together, and reports, the syllables between which a font widens the space', async () => {
    const font = fontsource('noto-sans-kr', 'korean-400-normal.woff2');
    const built = await buildWebFonts(font, { ...SPLIT, unicodes: 'U+20,U+AC00-AFFF', sliceBytes: 4096 });
    expect(built.files).toHaveLength(1);
    expect(built.fonts[0].largestGroup).toBeGreaterThan(0x400);
  });

  test('puts the characters of commonText first', async () => {
    const { files } = await buildWebFonts(fonts.japanese, { ...SPLIT, commonText: '丂丐丂' });
    expect(sliceOf(files, '丂')).toBeOneOf([0, 1]);
  });

  test('stops at a signal, and at a throw in onProgress', async () => {
    const control = new AbortController();
    let calls = 0;
    const onProgress = () => (calls++, control.abort(new Error('enough')));
    const options = { ...SPLIT, threads: 1, onProgress };
    await expect(buildWebFonts(fonts.japanese, { ...options, signal: control.signal })).rejects.toThrow('enough');
    expect(calls).toBe(1);
    await expect(buildWebFonts(fonts.cff, { ...QUICK, onProgress: () => JSON.parse('{') })).rejects.toThrow(
      SyntaxError,
    );
  });

  test('does not make Node warn of too many listeners to the signal', async (context) => {
    const warn = vi.spyOn(process, 'emitWarning');
    context.onTestFinished(() => warn.mockRestore());
    const { signal } = new AbortController();
    const { files } = await buildWebFonts(fonts.japanese, { ...SPLIT, sliceBytes: 16384, threads: 16, signal });
    expect(files.length).toBeGreaterThan(11);
    expect(warn).not.toHaveBeenCalled();
  });

  test('refuses a table whose offsets all lead to the same long list', () => {
    const many = (offset) => [2000, ...Array(2000).fill(offset)];
    const words = [1, 0, 0, 0, 10, ...many(4002), 1, 0, ...many(4006), 1, 6, 1, 2, 1, 0, 0xffff, 0];
    const table = Uint8Array.from(words.flatMap((word) => [word >> 8, word & 0xff]));
    expect(() => readRules('GSUB', table, 10, {})).toThrow(/GSUB table has too many rules/);
  });
});

describe('write', () => {
  test('makes the folder, with the fonts and the sheet', async (context) => {
    const folder = path.join(temporaryFolder(context), 'a', 'b');
    const built = await buildWebFonts(fonts.cff, QUICK);
    const paths = await built.write(folder);
    expect(paths).toEqual([built.files[0].name, 'fonts.css'].map((name) => path.join(folder, name)));
    expect(paths.map((file) => fs.readFileSync(file))).toEqual([built.files[0].data, Buffer.from(built.css)]);
  });

  test('writes nothing if one file cannot be written, or is an input', async (context) => {
    const folder = temporaryFolder(context);
    fs.mkdirSync(path.join(folder, 'fonts.css'));
    fs.copyFileSync(fonts.cff, path.join(folder, 'in.otf'));
    const built = await buildWebFonts(path.join(folder, 'in.otf'), QUICK);
    await expect(built.write(folder)).rejects.toThrow(/is a folder/);
    await expect(built.write(`${folder}/absent/..`, { cssName: 'in.otf' })).rejects.toThrow(/would destroy/);
    await expect(built.write(folder, { cssName: '../a.css' })).rejects.toThrow(/cssName/);
    expect(fs.readdirSync(folder).sort()).toEqual(['fonts.css', 'in.otf']);
  });
});

test.for([
  [[], {}, /at least one font/],
  [[5], {}, /sources\[0\]/],
  [[{ font: fonts.cff, threads: 1 }], {}, /threads/],
  [fonts.cff, { spilt: true }, /spilt/],
  [fonts.cff, { sliceBytes: 9000 }, /sliceBytes has no effect without split/],
  [fonts.cff, { split: true, sliceBytes: 10 }, /sliceBytes/],
  [fonts.cff, { display: 'none' }, /display/],
  [fonts.cff, { family: ' ' }, /family/],
  [fonts.cff, { baseUrl: '/a?b' }, /baseUrl/],
  [[fonts.cff, 'absent.ttf'], QUICK, /absent\.ttf/],
])('refuses case %#', async ([sources, options, message]) => {
  await expect(buildWebFonts(sources as never, options as never)).rejects.toThrow(message as RegExp);
});
