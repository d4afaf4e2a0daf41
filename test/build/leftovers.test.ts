// A build removes its own stale outputs, and nothing else.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { build } from '../../src/build/index.js';
import { IS_WINDOWS, Project, small, temporaryFolder } from './project.js';

async function changed(from: object, to: object, between?: (project: Project) => void) {
  const project = new Project(from);
  await project.build();
  between?.(project);
  project.configure(to);
  const { removed, warnings } = await project.build();
  return { project, removed: project.names(removed), warnings };
}

test('a dropped locale goes with its empty folder, and the files of the user stay', async () => {
  const atlases = { '{locale}/a.fnt': small() };
  const { project, removed } = await changed(
    { locales: ['en', 'de', 'fr'], atlases },
    { locales: ['en'], atlases },
    (it) => it.write('out/fr/a_0.png', 'mine'),
  );
  expect(removed.sort()).toEqual(['out/de/a.fnt', 'out/de/a.png', 'out/fr/a.fnt', 'out/fr/a.png']);
  expect(project.list()).toEqual(['en/a.fnt', 'en/a.png', 'fr/a_0.png']);
  expect(fs.existsSync(project.path('out/de'))).toBe(false);
});

test('pages that are no longer needed go', async () => {
  const paged = small({ size: 20, text: 'MW', maxWidth: 24, maxHeight: 24 });
  const { project, removed } = await changed({ atlases: { 'a.fnt': paged } }, { atlases: { 'a.fnt': small() } });
  expect([removed, project.list()]).toEqual([
    ['out/a_0.png', 'out/a_1.png'],
    ['a.fnt', 'a.png'],
  ]);
});

test("a web font's old hashed file goes", async () => {
  const withText = (text: string) => ({ webFonts: { 'a.css': { font: 'font.woff', text, format: 'woff' } } });
  const { project, removed } = await changed(withText('A'), withText('B'));
  expect(removed).toEqual([expect.stringMatching(/\.woff$/)]);
  const [, font] = project.list();
  expect(project.read('out/a.css').toString()).toContain(font);
});

test('a file that passes to another job stays', async () => {
  const { project, removed } = await changed({ atlases: { 'a.fnt': small() } }, { atlases: { 'a.xml': small() } });
  expect([removed, project.list()]).toEqual([['out/a.fnt'], ['a.png', 'a.xml']]);
});

test('after a change of letter case, one set of files is left', async () => {
  const { project } = await changed({ atlases: { 'A.fnt': small() } }, { atlases: { 'a.fnt': small() } });
  expect(project.list().map((name) => name.toLowerCase())).toEqual(['a.fnt', 'a.png']);
});

test('an edited file stays, with one warning', async () => {
  const { project, removed, warnings } = await changed(
    { atlases: { 'a.fnt': small(), 'b.fnt': small() } },
    { atlases: { 'b.fnt': small() } },
    (it) => it.write('out/a.png', 'painted over'),
  );
  expect([removed, warnings]).toEqual([['out/a.fnt'], [expect.stringMatching(/a\.png .* has been changed/)]]);
  expect((await project.build()).warnings).toEqual([]);
  expect(project.list()).toContain('a.png');
});

test('an earlier output that has become an input stays', async () => {
  const { project } = await changed(
    { subsets: { 'a.woff': { font: 'font.woff', text: 'AB' } } },
    { atlases: { 'a.fnt': small({ font: 'out/a.woff' }) } },
  );
  expect(project.list()).toEqual(['a.fnt', 'a.png', 'a.woff']);
});

test('nothing outside the configured folders goes', async () => {
  const atlases = { 'a.fnt': small() };
  const { project, removed, warnings } = await changed({ atlases }, { outDir: 'new', atlases });
  expect([removed, project.list()]).toEqual([[], ['a.fnt', 'a.png']]);
  expect(warnings[0]).toMatch(/outside/);
});

test.skipIf(IS_WINDOWS)('nor does what a link leads to', async () => {
  const elsewhere = `${temporaryFolder()}/kept`;
  const { removed } = await changed({ atlases: { 'sub/a.fnt': small() } }, { atlases: { 'b.fnt': small() } }, (it) => {
    fs.renameSync(it.path('out/sub'), elsewhere);
    fs.symlinkSync(elsewhere, it.path('out/sub'));
  });
  expect([removed, fs.readdirSync(elsewhere)]).toEqual([[], ['a.fnt', 'a.png']]);
});

test('two configuration files share a folder, and hand an output over', async () => {
  const project = new Project({ atlases: { 'a.fnt': small(), 'b.fnt': small() } });
  project.configure({ atlases: { 'b.fnt': small(), 'c.fnt': small() } }, 'other.json');
  await project.build();
  await project.build({}, 'other.json');
  project.configure({ atlases: { 'a.fnt': small() } });
  expect((await project.build()).removed).toEqual([]);
  expect(project.list()).toHaveLength(6);
});

test('two objects share a folder, and each removes only its own', async () => {
  const project = new Project({});
  const run = (...names: string[]) =>
    build(
      { outDir: 'out', atlases: Object.fromEntries(names.map((name) => [name, small()])) },
      { base: project.folder },
    );
  await run('a.fnt', 'b.fnt');
  await run('c.fnt');
  expect(project.names((await run('a.fnt')).removed)).toEqual(['out/b.png', 'out/b.fnt']);
  expect(project.list()).toEqual(['a.fnt', 'a.png', 'c.fnt', 'c.png']);
});
