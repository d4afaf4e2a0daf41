// Clashes, jobs that fail, and aborts.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { IS_WINDOWS, Project, small, statusesOf } from './project.js';

describe('refused before any work', () => {
  const expectRefusal = async (project: Project, message: RegExp) => {
    const before = project.snapshot();
    await expect(project.build()).rejects.toThrow(message);
    expect(project.snapshot()).toEqual(before);
  };
  const first = { 'first.fnt': small() };

  test.each([
    [
      { 'a.xml': small(), 'a.json': small() },
      /fonts\.config\.json: atlases\["a\.json"\]: .*a\.png is also written by atlases\["a\.xml"\]/,
    ],
    [{ 'a.xml': small(), 'A.fnt': small() }, /A\.png is also written by .* as out.a\.png/],
    [{ '1.xml': small(), 'font-1.fnt': small() }, /font-1\.png is also written/],
    [{ 'hud.xml': small(), 'a.xml': small({ sheet: 'hud' }) }, /hud\.png is also written/],
    [{ 'a.json': small({ strings: '**/?.json' }) }, /would be an input too, through the glob/],
    [{ 'a.xml': small({ textFile: 'out/a.png' }) }, /a\.png is also an input/],
  ])('%j', (atlases, message) =>
    expectRefusal(new Project({ atlases: { ...first, ...atlases } }, { 'e.json': {} }), message),
  );

  test("an output that is a glob's match", () =>
    expectRefusal(
      new Project({ outDir: 'l', atlases: { 'en.json': small({ strings: 'l/*.json' }) } }, { 'l/en.json': { a: 'b' } }),
      /en\.json is also an input/,
    ));

  test("a subset over a style sheet's font", () =>
    expectRefusal(
      new Project(
        { outDir: '.', atlases: { 'a.fnt': small({ font: 'a.css' }) }, subsets: { 'font.woff': { font: 'b.woff' } } },
        { 'a.css': '@font-face { font-family: A; src: url(font.woff) }' },
      ),
      /font\.woff is also an input/,
    ));

  test('a subset in a folder of fonts', () =>
    expectRefusal(
      new Project({ atlases: { 'a.xml': small({ font: '.' }) }, subsets: { 'a.woff': { font: 'font.woff' } } }),
      /subsets\["a\.woff"\]: .* through the font folder/,
    ));

  test.skipIf(IS_WINDOWS)('through links', async () => {
    const project = new Project({ atlases: { 'a/x.fnt': small(), 'b/x.fnt': small() } }, { 'out/a/keep': '' });
    fs.symlinkSync('a', project.path('out/b'));
    await expectRefusal(project, /is also written by/);
    fs.symlinkSync('../font.woff', project.path('out/link.woff'));
    project.configure({ subsets: { 'link.woff': { font: 'font.woff', text: 'A' } } });
    await expectRefusal(project, /is also an input/);
  });
});

test("a numbered page that is another atlas's fails its job, but the name alone is no clash", async () => {
  const project = new Project({ atlases: { 'a.fnt': small(), 'a_0.fnt': small() } });
  expect(await project.statuses()).toEqual(['built', 'built']);
  project.configure({
    atlases: { 'a.fnt': small({ size: 20, text: 'MW', maxWidth: 24, maxHeight: 24 }), 'a_0.fnt': small() },
  });
  expect(await project.statuses()).toEqual([expect.stringMatching(/a_0\.png is also written by/), 'current']);
});

test.each([
  ['a font that is absent', { font: 'absent.ttf' }, /absent\.ttf/, 'absent.ttf'],
  ['a damaged font', { font: 'bad.json' }, /bad\.json/, 'bad.json'],
  ['a broken translation', { strings: 'bad.json' }, /bad\.json/, 'bad.json'],
  ['a glob without a match', { strings: 'none/*.po' }, /No file matches/, 'none'],
  ['a style sheet without its font', { font: 'bad.css' }, /no usable @font-face/, ''],
  ['a missing character', { text: '世', failOnMissing: true }, /U\+4E16/, 'font.woff'],
])('%s fails one job, whose earlier files stay, and is watched', async (_, fault, message, input) => {
  const good = { atlases: { 'a.fnt': small(), 'b.fnt': small() } };
  const project = new Project(good, {
    'bad.json': '{"a": ',
    'bad.css': '@font-face { font-family: A; src: url(absent.ttf) }',
  });
  await project.build();
  const before = project.snapshot('out').slice(0, 2);
  project.configure({ atlases: { 'a.fnt': small(fault), 'b.fnt': small({ size: 13 }) } });
  const result = await project.build();
  expect(statusesOf(result)).toEqual([expect.stringMatching(/^atlases\["a\.fnt"\]: /), 'built']);
  expect(result.outputs[0]!.error!.message).toMatch(message);
  expect(project.names(result.inputs)).toContain(input);
  expect(project.snapshot('out').slice(0, 2)).toEqual(before);
  project.configure(good);
  expect(await project.statuses()).toEqual(['current', 'built']);
});

test('an atlas keeps its files while the sheet that it joins fails', async () => {
  const project = new Project({ atlases: { 'a.fnt': small() } });
  await project.build();
  const joined = (font: string) => ({
    atlases: { 'a.fnt': small({ sheet: 'hud' }), 'b.fnt': small({ font, sheet: 'hud' }) },
  });
  project.configure(joined('absent.ttf'));
  expect(await project.statuses()).toEqual([expect.stringMatching(/^atlases\["b\.fnt"\]: /)]);
  expect(project.list()).toEqual(['a.fnt', 'a.png']);
  project.configure(joined('font.woff'));
  await project.build();
  expect(project.list()).toEqual(['a.fnt', 'b.fnt', 'hud.png']);
});

test('a file that cannot be written leaves the others of its job unwritten', async () => {
  const project = new Project({ atlases: { 'a.fnt': small(), 'b.fnt': small() } }, { 'out/a.fnt/in-a-folder': '' });
  expect(await project.statuses()).toEqual([expect.stringMatching(/a\.fnt is a folder/), 'built']);
  expect(project.list()).toEqual(['a.fnt/in-a-folder', 'b.fnt', 'b.png']);
});

test.each(['an abort', 'a throw from onProgress'])(
  'after %s, what was finished is whole and is not built again',
  async (how) => {
    const project = new Project({ atlases: { 'a.fnt': small(), 'b.fnt': small(), 'c.fnt': small() } });
    const [controller, reason] = [new AbortController(), new Error('Enough')];
    const onProgress = () => {
      if (how !== 'an abort') throw reason;
      controller.abort(reason);
    };
    await expect(project.build({ threads: 1, signal: controller.signal, onProgress })).rejects.toBe(reason);
    expect(project.list()).toEqual(['a.fnt', 'a.png']);
    expect(await project.statuses()).toEqual(['current', 'built', 'built']);
  },
);
