// Reading a configuration, checking it and planning its jobs. No font is opened.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadConfig, planJobs } from '../../src/build/config/index.js';
import { fontsource, ROOT } from '../support/fonts.js';
import { scratchFolder } from '../support/process.js';

const BASE = path.resolve('/game');
const at = (file) => path.join(BASE, file);
const jobsOf = (config, base = BASE): any =>
  planJobs({ config, file: path.join(base, 'fonts.config.json'), base }).jobs;
const font = 'a.ttf';
const locales = ['en', 'ja'];
const atlas = (options, key = 'a.xml') => ({ locales, atlases: { [key]: { font, ...options } } });

describe('jobs', () => {
  test('a key with {locale} is a job for each locale, with its own fonts, strings and language', () => {
    const jobs = jobsOf({
      outDir: 'public\\fonts',
      locales: ['pt_BR', 'ja'],
      atlases: {
        '{locale}/body.xml': {
          font: [font, { face: 'jp.ttc', index: 1, locales: ['ja'] }],
          strings: ['text/{locale}/*.json', 'menu.csv'],
          text: '{locale}',
          name: 'body-{locale}',
        },
      },
    });
    expect(jobs.map(({ output }) => output)).toEqual(['pt_BR', 'ja'].map((it) => at(`public/fonts/${it}/body.xml`)));
    expect(jobs.map(({ fonts }) => fonts)).toEqual([
      [{ path: at(font) }],
      [{ path: at(font) }, { path: at('jp.ttc'), index: 1 }],
    ]);
    expect(jobs[0].options).toEqual({ language: 'pt-BR', text: '{locale}' });
    expect(jobs[0].fileOptions).toEqual({ format: 'xml', name: 'body-pt_BR' });
    expect(jobs[1].characters.strings).toEqual([
      { pattern: 'text/ja/*.json', locale: 'ja' },
      { pattern: 'menu.csv', locale: 'ja' },
    ]);
  });

  test('a key without {locale} serves all locales at once, or those that the entry lists', () => {
    const [all] = jobsOf(atlas({ strings: '{locale}.po' }));
    expect(all.characters).toMatchObject({ locales, strings: [{ pattern: 'en.po' }, { pattern: 'ja.po' }] });
    expect([all.locale, all.options]).toEqual([null, {}]);
    const [one] = jobsOf(atlas({ strings: 'all.csv', locales: ['ja'] }));
    expect([one.locale, one.characters.strings]).toEqual(['ja', [{ pattern: 'all.csv', locale: 'ja' }]]);
  });

  test('atlases that name one sheet are one job', () => {
    const jobs = jobsOf({
      locales,
      atlases: {
        'a-{locale}.xml': { font, sheet: 'ui-{locale}' },
        'b-{locale}.xml': { font, sheet: 'ui-{locale}.png' },
      },
      sheets: { 'ui-{locale}': { maxPages: 1, square: true }, 'ui-ja': { maxPages: 4 } },
    });
    expect(jobs.map((job) => [job.name, job.locale, job.atlases.map(({ name }) => name), job.options])).toEqual([
      ['ui-en', 'en', ['a-en.xml', 'b-en.xml'], { maxPages: 1, square: true }],
      ['ui-ja', 'ja', ['a-ja.xml', 'b-ja.xml'], { maxPages: 4, square: true }],
    ]);
  });

  test('the extension chooses the format, and a device its hinting', () => {
    const atlases = {
      'a.FNT': { font },
      'b.c': { font },
      'c.h': { font },
      'd.bin': { font, format: 'lvgl-bin', bpp: 1 },
    };
    const jobs = jobsOf({ atlases, subsets: { 'e.woff2': { font }, 'f.otf': { font } } });
    expect(jobs.map(({ options, fileOptions = options }) => [fileOptions.format, options.hinting])).toEqual([
      ['fnt', undefined],
      ['lvgl', 'light'],
      ['gfx', 'mono'],
      ['lvgl-bin', 'mono'],
      ['woff2', undefined],
      ['sfnt', undefined],
    ]);
  });

  test('a font is found in an npm package above the configuration', () => {
    const font = ['@fontsource/inter/files/inter-latin-400-normal.woff2', '@fontsource/inter', 'dejavu-fonts-ttf/ttf'];
    const [{ fonts }] = jobsOf(atlas({ font }), path.join(ROOT, 'test'));
    expect(fonts.map((one) => fs.realpathSync(one.path))).toEqual(
      [
        fontsource('inter', 'latin-400-normal.woff2'),
        path.join(ROOT, 'node_modules/@fontsource/inter/index.css'),
        path.join(ROOT, 'node_modules/dejavu-fonts-ttf/ttf'),
      ].map((file) => fs.realpathSync(file)),
    );
  });

  test("a web font's fallback is a path only if it looks like one", () => {
    const [job] = jobsOf({ webFonts: { 'a.css': { font: [{ font, fallback: 'b.ttf' }], fallback: 'Arial' } } });
    expect([job.fonts, job.options]).toEqual([[{ font: at(font), fallback: at('b.ttf') }], { fallback: 'Arial' }]);
  });
});

test.for<[unknown, string]>([
  [[], 'Expected an object, but got an array'],
  [{ atlas: {} }, 'Unknown option "atlas"; did you mean "atlases"?'],
  [atlas({ szie: 1 }), 'atlases["a.xml"]: Unknown option "szie"; did you mean "size"?'],
  [atlas({ shadow: [{ blurr: 1 }] }), 'atlases["a.xml"].shadow[0]: Unknown option "blurr"; did you mean "blur"?'],
  [
    atlas({ font: [{ face: font, scael: 2 }] }),
    'atlases["a.xml"].font[0]: Unknown option "scael"; did you mean "scale"?',
  ],
  [atlas({ type: 'MSDF' }), 'atlases["a.xml"].type: Unknown value "MSDF"; did you mean "msdf"?'],
  [atlas({ size: '24' }), 'atlases["a.xml"].size: Expected a number, but got "24"'],
  [
    atlas({ font: new URL('file:///a.ttf') }),
    'atlases["a.xml"].font: Expected a string or a list or an object, but got a URL',
  ],
  [atlas({ font: undefined }), 'atlases["a.xml"]: The option "font" is missing'],
  [atlas({ constructor: 1 }), 'atlases["a.xml"]: Unknown option "constructor"'],
  [atlas({ locales: ['JA'] }), 'atlases["a.xml"].locales[0]: "JA" is not in "locales"; did you mean "ja"?'],
  [atlas({ strings: '{lang}.po' }), 'atlases["a.xml"].strings: Unknown placeholder {lang}; did you mean {locale}?'],
  [atlas({ sheet: '{locale}' }), 'atlases["a.xml"].sheet: {locale} can stand here only if'],
  [
    atlas({ sheet: 'ui', maxPages: 1 }),
    `atlases["a.xml"].maxPages: The pages are the sheet's, so set this in sheets.ui`,
  ],
  [atlas({ sheet: 'pages/ui' }), 'atlases["a.xml"].sheet: The pages of pages/ui must lie beside a.xml'],
  [{ ...atlas({ sheet: 'hud' }), sheets: { huds: {} } }, 'sheets.huds: No atlas has this "sheet"; did you mean "hud"?'],
  [
    atlas({ font: { face: font, locales: ['en'] } }, '{locale}.xml'),
    'atlases["{locale}.xml"].font: There is no font for ja.xml',
  ],
  [atlas({}, 'a.txt'), 'atlases["a.txt"]: End the name in one of .fnt'],
  [atlas({}, 'a.png'), 'atlases["a.png"]: Name the descriptor'],
  [atlas({}, 'x/../../a.xml'), 'atlases["x/../../a.xml"]: An output must lie inside "outDir"'],
  [{ atlases: { '{locale}.xml': { font } } }, 'atlases["{locale}.xml"]: {locale} needs a list of "locales"'],
  [{ locales: ['en', 'en'] }, 'locales[1]: "en" is given twice'],
  [{ locales: ['en, ja'] }, 'locales[0]: Expected a locale like'],
  [{ subsets: { 'b.ttf': { font, format: 'woff' } } }, 'subsets["b.ttf"].format: "woff" contradicts the extension'],
  [{ webFonts: { web: { font } } }, 'webFonts.web: Name the style sheet'],
  [
    { locales, atlases: { '{locale}.xml': { font }, './JA.xml': { font } } },
    'atlases["./JA.xml"]: JA.xml is also the output of atlases["{locale}.xml"]',
  ],
  [{ subsets: { [font]: { font } } }, `subsets["a.ttf"]: Writing ${at(font)} would destroy an input of`],
  [
    atlas({}, 'fonts.config.json'),
    `atlases["fonts.config.json"]: Writing ${at('fonts.config.json')} would destroy the configuration`,
  ],
])('fault %# names the file and the key: $1', ([config, message]) => {
  expect(() => jobsOf(config)).toThrow(`fonts.config.json: ${message}`);
});

describe('the file', () => {
  const load = (files) => {
    const folder = scratchFolder();
    for (const [name, content] of Object.entries<any>(files)) fs.writeFileSync(path.join(folder, name), content);
    return loadConfig(folder);
  };
  const SAVED = '\ufeff// Fonts\r\n{ "outDir": "é", /* all */ "locales": ["en",], }\r\n';

  test.for(['utf8', 'utf16le'] as const)(
    'may have comments, trailing commas, a mark and CRLF, in %s',
    async (encoding) => {
      const { config } = await load({ 'fonts.config.json': Buffer.from(SAVED, encoding) });
      expect(config).toEqual({ outDir: 'é', locales: ['en'] });
    },
  );

  test.for<[object, string | RegExp]>([
    [{}, 'has no configuration: none of fonts.config.json'],
    [{ 'fonts.config.json': '{}', 'fonts.config.js': '' }, 'has both fonts.config.json and fonts.config.js'],
    [{ 'fonts.config.json': ' \n' }, 'fonts.config.json is empty'],
    [{ 'fonts.config.json': '{\n "a": 1\n "b": 2 }' }, 'fonts.config.json:3:2: Comma expected at "b"'],
    [{ 'fonts.config.json': '{ "maps": { "a": {},\n"a": {} } }' }, 'fonts.config.json:2:1: maps.a is given twice'],
    [{ 'fonts.config.json': Buffer.from('{"é":1}', 'latin1') }, /is not valid UTF-8 \(line 1\)\. Save it as UTF-8$/],
  ])('fault %# is explained: $1', async ([files, message]) => {
    await expect(load(files)).rejects.toThrow(message);
  });
});
