// What makes a build do a job again, and what does not.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { loadConfig, planJobs } from '../../src/build/config/index.js';
import { Run } from '../../src/build/run/run.js';
import { fonts } from '../support/fonts.js';
import { BOLD, HEBREW, LATIN, Project, small, statusesOf, temporaryFolder } from './project.js';

const CACHE = '.freetype-napi/fonts.config.json.cache.json';

async function built(config: object, files?: Record<string, string | object>) {
  const project = new Project(config, files);
  expect(new Set(await project.statuses())).toEqual(new Set(['built']));
  return project;
}

const translated = () =>
  built(
    {
      locales: ['en', 'de'],
      atlases: { '{locale}.xml': { font: 'font.woff', size: 12, strings: 'l/{locale}/*.json' } },
    },
    { 'l/en/a.json': { a: 'stop' }, 'l/de/a.json': { a: 'halt' } },
  );

/** Until files are older than a tick of the clock, they are read whatever their stamps say. */
async function letStampsCount(project: Project) {
  await setTimeout(40);
  await project.build();
}

describe('nothing is built', () => {
  test('or written when nothing has changed', async () => {
    const project = await translated();
    const before = project.snapshot('out');
    expect(await project.statuses()).toEqual(['current', 'current']);
    expect(project.snapshot('out')).toEqual(before);
  });

  test('for touched files, other words of the same characters, and options in another order', async () => {
    const project = await translated();
    project.copy(LATIN, 'font.woff');
    project.write('out/en.png', project.read('out/en.png'));
    project.write('l/en/a.json', { other: 'pots', more: 'to 10' });
    project.write('l/de/b.json', { b: 'alt' });
    const atlases = { '{locale}.xml': { strings: 'l/{locale}/*.json', size: 12, font: './font.woff' } };
    project.configure({ atlases, locales: ['de', 'en'] });
    expect(await project.statuses()).toEqual(['current', 'current']);
  });

  test('for other syllables of the same letters and marks', async () => {
    const project = await built({ atlases: { 'a.fnt': small({ font: fonts.thaiWoff, text: 'กิ นี' }) } });
    project.configure({ atlases: { 'a.fnt': small({ font: fonts.thaiWoff, text: 'กี นิ' }) } });
    expect(await project.statuses()).toEqual(['current']);
  });

  test('in a checkout that has moved', async () => {
    const project = await built(
      { atlases: { 'a.fnt': small({ font: 'a.css', textFile: '*.txt', charset: 'c' }) } },
      { 'a.css': '@import "no.css"; @font-face { font-family: A; src: url(font.woff) }', 't.txt': 'C', c: '68' },
    );
    expect(project.read(CACHE).toString()).not.toContain(path.basename(project.folder).slice(-6));
    const elsewhere = temporaryFolder();
    fs.cpSync(project.folder, elsewhere, { recursive: true });
    project.folder = elsewhere;
    expect(await project.statuses()).toEqual(['current']);
  });
});

describe('a job is done again', () => {
  test("alone, for a new character or a glob's new or lost match", async () => {
    const project = await translated();
    project.write('l/de/a.json', { a: 'hält' });
    expect(await project.statuses()).toEqual(['current', 'built']);
    project.write('l/en/b.json', { b: 'X' });
    expect(await project.statuses()).toEqual(['built', 'current']);
    project.remove('l/en/b.json');
    expect(await project.statuses()).toEqual(['built', 'current']);
  });

  test('for another option, and only the files that differ are written', async () => {
    const project = await built({ atlases: { 'a.fnt': small({ text: 'AV' }) } });
    const [, page] = project.snapshot('out');
    project.configure({ atlases: { 'a.fnt': small({ text: 'AV', kerning: false }) } });
    const { outputs } = await project.build();
    expect(project.names(outputs[0]!.changed)).toEqual(['out/a.fnt']);
    expect(project.snapshot('out')[1]).toEqual(page);
  });

  test('for a font that is overwritten with the same size and time', async () => {
    const project = new Project({ atlases: { 'a.fnt': small({ font: 'a.ttf' }) } });
    const place = (font: string) => {
      const bytes = Buffer.alloc(2 ** 20);
      fs.readFileSync(font).copy(bytes);
      project.write('a.ttf', bytes);
      fs.utimesSync(project.path('a.ttf'), 1e9, 1e9);
    };
    place(fonts.dejavu);
    await letStampsCount(project);
    place(fonts.dejavuItalic);
    expect(await project.statuses()).toEqual(['built']);
  });

  test('for an output that was edited or deleted', async () => {
    const project = await translated();
    await letStampsCount(project);
    const page = project.read('out/en.png');
    project.write('out/en.png', Buffer.alloc(page.length));
    project.remove('out/de.xml');
    expect(await project.statuses()).toEqual(['built', 'built']);
    expect(project.read('out/en.png')).toEqual(page);
  });

  test("for a style sheet's import, its absent font and the next one of the rule", async () => {
    const rule = (src: string) => `@font-face { font-family: A; src: ${src} }`;
    const project = await built(
      { atlases: { 'a.fnt': small({ font: 'a.css' }) } },
      { 'a.css': '@import "b.css";', 'b.css': rule('url(font.woff)') },
    );
    const changes = [
      () => project.write('b.css', rule('url(first.woff), url(font.woff)')),
      () => project.copy(BOLD, 'font.woff'),
      () => project.copy(LATIN, 'first.woff'),
    ];
    for (const change of changes) {
      change();
      expect([await project.statuses(), await project.statuses()]).toEqual([['built'], ['current']]);
    }
  });

  test("for a folder's new font, but not for its licence", async () => {
    const project = new Project({ atlases: { 'a.fnt': small({ font: 'fonts', text: 'Aא' }) } });
    project.copy(fonts.dejavuItalic, 'fonts/a.ttf');
    expect((await project.build()).outputs[0]!.missing).toEqual([0x5d0]);
    project.write('fonts/OFL.txt', 'Licence');
    expect(await project.statuses()).toEqual(['current']);
    project.copy(HEBREW, 'fonts/more/b.ttf');
    const { outputs, inputs } = await project.build();
    expect(outputs).toMatchObject([{ status: 'built', missing: [] }]);
    expect(inputs).toContain(project.path('fonts'));
  });

  test('for a charset that another includes', async () => {
    const project = await built({ atlases: { 'a.fnt': small({ charset: 'a' }) } }, { a: '@include "b"', b: '67' });
    project.write('b', '68');
    expect(await project.statuses()).toEqual(['built']);
  });

  test('for a font that changed while the build ran, even if it is changed back', async () => {
    const project = new Project({ atlases: { 'a.fnt': small({ font: BOLD }), 'b.fnt': small() } });
    await project.build({ threads: 1, onProgress: (done) => done === 1 && project.copy(BOLD, 'font.woff') });
    project.copy(LATIN, 'font.woff');
    expect(await project.statuses()).toEqual(['current', 'built']);
  });

  test('by another version of the package, which still removes the old outputs', async () => {
    const project = await built({ atlases: { 'a.fnt': small(), 'b.fnt': small() } });
    project.configure({ atlases: { 'a.fnt': small() } });
    const source = await loadConfig(project.folder);
    expect(statusesOf(await new Run(source, planJobs(source), {}, '99.0.0').complete())).toEqual(['built']);
    expect(project.list()).toEqual(['a.fnt', 'a.png']);
  });

  test.each([
    ['empty', () => ''],
    ['cut short', (text: string) => text.slice(0, 200)],
    ['other JSON', () => '{"cache":null}\n'],
    ['altered', (text: string) => text.replace('"missing":[]', '"missing":[7]')],
    ['of another format', (text: string) => text.replace('"format":1', '"format":2')],
  ])('when the cache is %s', async (_, damage) => {
    const project = await built({ atlases: { 'a.fnt': small() } });
    const before = project.snapshot('out');
    project.write(CACHE, damage(project.read(CACHE).toString()));
    expect([await project.statuses(), await project.statuses()]).toEqual([['built'], ['current']]);
    expect(project.snapshot('out')).toEqual(before);
  });
});

test('a cache that cannot be written is a warning', async () => {
  const project = new Project({ atlases: { 'a.fnt': small() } }, { '.freetype-napi': 'a file' });
  const result = await project.build();
  expect([statusesOf(result), result.warnings]).toEqual([['built'], [expect.stringMatching(/cannot be written/)]]);
});

describe('check', () => {
  test('reports what is out of date, left over or missing, and writes nothing', async () => {
    const project = await translated();
    project.write('l/en/a.json', { a: 'go 世' });
    project.configure({
      locales: ['en'],
      atlases: { '{locale}.xml': { font: 'font.woff', size: 12, strings: 'l/en/*' } },
    });
    const before = project.snapshot();
    const { outputs, removed } = await project.build({ check: true });
    expect(outputs).toMatchObject([{ status: 'stale', missing: [0x4e16] }]);
    expect(project.names(removed)).toEqual(['out/de.png', 'out/de.xml']);
    expect(project.snapshot()).toEqual(before);
  });

  test('compares the bytes in a fresh clone', async () => {
    const project = await translated();
    project.remove('.freetype-napi');
    project.write('out/de.xml', 'older');
    const before = project.snapshot();
    const result = await project.build({ check: true });
    expect(statusesOf(result)).toEqual(['current', 'stale']);
    expect(project.names(result.outputs[1]!.changed)).toEqual(['out/de.xml']);
    expect(project.snapshot()).toEqual(before);
    expect(fs.existsSync(project.path('.freetype-napi'))).toBe(false);
  });
});
