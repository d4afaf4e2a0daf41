// Each kind of job gives the bytes that the library's own function does.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { buildAtlas, buildAtlases, buildGlyphRange } from '../../src/atlas/index.js';
import { build, localeCharacters } from '../../src/build/index.js';
import { openFace } from '../../src/core/index.js';
import { buildWebFonts, subsetFont } from '../../src/subset/index.js';
import { FontSet } from '../../src/text/index.js';
import { fonts } from '../support/fonts.js';
import { BOLD, HEBREW, LATIN, Project, small, statusesOf } from './project.js';

const expectFiles = (project: Project, files: readonly { name: string; data: Uint8Array }[]) => {
  expect(project.list()).toEqual(files.map(({ name }) => name).sort());
  for (const { name, data } of files) expect(project.read(`out/${name}`).equals(data), name).toBe(true);
};

test("a locale's atlas has its translations, its numbers' characters, its language and its file's name", async () => {
  const project = new Project(
    {
      locales: ['en', 'sr'],
      atlases: { 'body-{locale}.xml': { font: fonts.dejavu, size: 20, strings: '{locale}.json' } },
    },
    { 'en.json': { key: 'Play' }, 'sr.json': { key: 'Добро, e\u0301' } },
  );
  const result = await project.build();
  const expected = async (language: string, text: string) => {
    const atlas = await buildAtlas(openFace(fonts.dejavu), {
      size: 20,
      language,
      text: text + localeCharacters(language),
    });
    return atlas.toFiles(`body-${language}.xml`, { name: `body-${language}` });
  };
  expectFiles(project, [...(await expected('en', 'Play')), ...(await expected('sr', 'Добро, e\u0301'))]);
  expect(project.read('out/body-sr.xml').toString()).toContain('face="body-sr"');
  expect(result.outputs[1]).toMatchObject({ key: 'atlases["body-{locale}.xml"]', kind: 'atlas', locale: 'sr' });
  expect(project.names(result.outputs[1]!.files)).toEqual(['out/body-sr.png', 'out/body-sr.xml']);
  expect(project.names(result.inputs)).toEqual(expect.arrayContaining(['fonts.config.json', 'en.json', 'sr.json']));
});

test('text, unicodes, text files and charsets add up', async () => {
  const project = new Project(
    { atlases: { 'a.json': small({ unicodes: 'U+43', textFile: '*.txt', charset: 'set.chars' }) } },
    { 'a.txt': 'D\r\n', 'b.txt': '\ufeffE', 'set.chars': `'F'` },
  );
  await project.build();
  const { chars } = JSON.parse(project.read('out/a.json').toString());
  expect(String.fromCodePoint(...chars.map(({ id }) => id))).toBe('ABCDEF');
});

test('a set keeps a grapheme in one font, as it does for the whole text', async () => {
  const text = 'a 1\ufe0f\u20e3 \u2764\ufe0f e\u0301 \u05d1\u05bc \u{1f468}\u200d\u{1f469}\u200d\u{1f467}';
  const project = new Project({ atlases: { 'a.fnt': small({ font: 'fonts', text }) } });
  project.copy(fonts.dejavuItalic, 'fonts/a.ttf');
  project.copy(HEBREW, 'fonts/b.ttf');
  project.copy(fonts.colrV0, 'fonts/c.woff2');
  await project.build();
  const atlas = await buildAtlas(new FontSet().add(project.path('fonts')), { size: 12, text });
  expectFiles(project, await atlas.toFiles('a.fnt', { name: 'a' }));
});

test('the atlases of a sheet share their pages', async () => {
  const project = new Project({
    atlases: { 'score.xml': small({ sheet: 'hud' }), 'ui/lives.fnt': small({ font: BOLD, text: 'A世', sheet: 'hud' }) },
    sheets: { hud: { powerOfTwo: true } },
  });
  const { outputs } = await project.build();
  const sheet = await buildAtlases(
    {
      score: { font: openFace(LATIN), size: 12, text: 'AB' },
      'ui/lives': { font: openFace(BOLD), size: 12, text: 'A' },
    },
    { powerOfTwo: true },
  );
  const atlases = { score: { file: 'score.xml' }, 'ui/lives': { file: 'ui/lives.fnt' } };
  expectFiles(project, await sheet.toFiles('hud', { atlases }));
  expect(outputs).toMatchObject([{ kind: 'sheet', missing: [0x4e16] }]);
});

test('subsets, maps and web fonts', async () => {
  const project = new Project({
    subsets: { 'a.woff': { font: 'font.woff', text: 'BAB' } },
    maps: { Inter: { font: HEBREW, start: [1280, 2048] } },
    webFonts: { 'web.css': { font: ['font.woff', HEBREW], text: 'Aא世', format: 'woff' } },
  });
  const result = await project.build();
  const web = await buildWebFonts([LATIN, HEBREW], { text: 'Aא世', format: 'woff' });
  expectFiles(project, [
    { name: 'a.woff', data: (await subsetFont(LATIN, { text: 'AB' })).data },
    { name: 'Inter/1280-1535.pbf', data: await buildGlyphRange(openFace(HEBREW), { start: 1280 }) },
    { name: 'Inter/2048-2303.pbf', data: await buildGlyphRange(openFace(HEBREW), { start: 2048 }) },
    ...web.files,
    { name: 'web.css', data: Buffer.from(web.css) },
  ]);
  expect(result.outputs.map(({ missing }) => missing)).toEqual([[], [], [0x4e16]]);
});

test('a map has every range of the first plane', async () => {
  const project = new Project({ maps: { m: { font: 'fonts' } } });
  project.copy(fonts.icons, 'fonts/icons.ttf');
  await project.build();
  expect(project.list('out/m')).toHaveLength(256);
});

test('what is missing or dropped is reported from the cache too', async () => {
  const project = new Project({
    atlases: { 'a.fnt': small({ text: 'A世', family: 'Inter, Nowhere' }) },
    subsets: { 'a.ttf': { font: fonts.svgOnly, text: 'ب世' } },
  });
  const [first, second] = [await project.build(), await project.build()];
  expect(statusesOf(second)).toEqual(['current', 'current']);
  for (const { outputs } of [first, second]) {
    expect(outputs).toMatchObject([
      { missing: [0x4e16], warnings: ['no font has the family "Nowhere"'] },
      { missing: [0x4e16], warnings: [expect.stringMatching(/^SVG of the font cannot be subset/)] },
    ]);
  }
});

test('the number of threads changes no byte, and progress counts each job once', async () => {
  const atlases = Object.fromEntries([10, 11, 12, 13, 14].map((size) => [`a${size}.fnt`, small({ size })]));
  const project = new Project({ atlases });
  const steps: string[] = [];
  await project.build({ threads: 4, onProgress: (done, total) => steps.push(`${done}/${total}`) });
  expect(steps).toEqual(['1/5', '2/5', '3/5', '4/5', '5/5']);
  const { outputs } = await project.build({ threads: 1, force: true });
  expect(outputs.map(({ status, changed }) => [status, changed])).toEqual(Array(5).fill(['built', []]));
});

test('an object takes its paths from base, and options are checked', async () => {
  const project = new Project({});
  await build({ atlases: { 'b.fnt': small() } }, { base: project.folder });
  expect(fs.existsSync(project.path('b.png'))).toBe(true);
  await expect(project.build({ threads: 0 })).rejects.toThrow(/threads/);
  await expect(project.build({ chek: true } as never)).rejects.toThrow(/chek/);
});

test('a script that needs shaping and an empty text are warnings, and an unknown family fails a map', async () => {
  const arabic = small({ font: fonts.arabic, text: 'ب' });
  const project = new Project({
    atlases: { 'a.fnt': arabic, 'b.json': { ...arabic, shaped: true }, 'c.fnt': small({ text: '' }) },
    maps: { m: { font: 'font.woff', family: 'Nowhere', start: 0 } },
  });
  const { outputs } = await project.build();
  expect(outputs.map(({ warnings, error }) => error?.message ?? warnings.join())).toEqual([
    expect.stringMatching(/do not shape Arabic/),
    '',
    'the input holds no characters',
    'maps.m: No font has the family "Nowhere"',
  ]);
});

test('a translation file without a message is a warning, until it has one', async () => {
  const project = new Project(
    { atlases: { 'a.fnt': small({ strings: 'de.json' }) } },
    { 'de.json': { '//': 'To be translated' } },
  );
  const warnings = async () => (await project.build()).outputs.flatMap((output) => output.warnings);
  expect(await warnings()).toEqual(['de.json holds no translations']);
  expect(await warnings()).toEqual(['de.json holds no translations']);
  // The atlas had these characters before.
  project.write('de.json', { key: 'AB' });
  expect(await warnings()).toEqual([]);
});
