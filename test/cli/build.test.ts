import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fonts, ROOT } from '../support/fonts.js';
import { COMMAND, runCommand, scratchFolder } from '../support/process.js';
import { SAMPLE_FONTS } from '../support/sample-fonts.js';

const configOf = (atlases) => JSON.stringify({ outDir: 'out', atlases });
const small = (text) => ({ font: fonts.dejavu, size: 8, text });

function project(files) {
  const cwd = scratchFolder();
  const save = (name, content) => {
    fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    fs.writeFileSync(path.join(cwd, name), content);
  };
  for (const [name, content] of Object.entries(files)) save(name, content);
  const run = (...args) => {
    const { status, stderr } = runCommand(['build', ...args], { cwd });
    return [status, stderr.replaceAll('\\', '/')];
  };
  return { cwd, save, run, list: (folder = '.') => fs.readdirSync(path.join(cwd, folder)).sort() };
}

test('builds, checks and tidies up, and says what it did', () => {
  const { run, save, list } = project({ 'fonts.config.json': configOf({ 'a.xml': small('a'), 'b.xml': small('b') }) });
  expect(run('--check')).toEqual([
    1,
    'Out of date: out/a.xml\nOut of date: out/b.xml\nfreetype-napi: 2 outputs out of date\n',
  ]);
  expect(list()).toEqual(['fonts.config.json']);
  expect(run()).toEqual([0, 'Built out/a.xml\nBuilt out/b.xml\n2 outputs built\n']);
  expect(run('--check')).toEqual([0, '2 outputs up to date\n']);
  save('fonts.config.json', configOf({ 'a.xml': small('a') }));
  expect(run('--check')).toEqual([1, expect.stringMatching(/Left over: out\/b\.xml\n[^]*2 files left over\n$/)]);
  expect(run()).toEqual([0, expect.stringContaining('Removed out/b.xml')]);
  expect(list('out')).toEqual(['a.png', 'a.xml']);
});

test('a missing character is a warning, and fails a check', () => {
  const { run } = project({ 'fonts.config.json': configOf({ 'a.xml': small('a日') }) });
  const warning = expect.stringContaining('out/a.xml: No font has U+65E5 (日)');
  expect(run()).toEqual([0, warning]);
  expect(run('--check')).toEqual([1, warning]);
});

test('a failed job ends in status 1 after the others are built', () => {
  const { run, list } = project({ 'other.json': configOf({ 'a.xml': { font: 'absent.ttf' }, 'b.xml': small('b') }) });
  expect(run('other.json')).toEqual([
    1,
    expect.stringMatching(/atlases\["a\.xml"\].*absent\.ttf[^]*1 output failed\n$/),
  ]);
  expect(list('out')).toEqual(['b.png', 'b.xml']);
});

test.for([
  ['export default {\n  atlas: {} };', 'fonts.config.mjs: Unknown option "atlas"; did you mean "atlases"?'],
  ['export default {\n\n  atlases: {] };', 'fonts.config.mjs:3: SyntaxError'],
  ['\nthrow new Error("mine");', 'fonts.config.mjs:2: Error: mine'],
  ['\nexport default defineConfig({});', 'fonts.config.mjs: ReferenceError'],
  ['export const config = {};', 'fonts.config.mjs has no default export'],
])('a mistake in a script ends in status 2: %j', ([script, message]) => {
  expect(project({ 'fonts.config.mjs': script }).run()).toEqual([2, expect.stringContaining(message)]);
});

test.skipIf(process.platform === 'win32').for([
  ['fonts.config.mjs', 'export default'],
  ['fonts.config.js', 'module.exports ='],
])('--watch runs %s anew, and Ctrl-C ends it in status 130', async ([name, start]) => {
  const { cwd, save, list } = project({ [name]: `${start} ${configOf({ 'a.xml': small('a') })}` });
  const child = spawn(process.execPath, [COMMAND, 'build', '--watch'], { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  let said = '';
  child.stderr.on('data', (text) => (said += text));
  const says = (words) => vi.waitFor(() => expect(said).toContain(words), { timeout: 30_000 });
  await says('Watching for changes');
  save(name, `${start} ${configOf({ 'b.xml': small('b') })}`);
  await says('Removed out/a.xml');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
  expect(list('out')).toEqual(['b.png', 'b.xml']);
});

const manual = fs.readFileSync(path.join(ROOT, 'docs', 'project-builds.md'), 'utf8').replaceAll('\r\n', '\n');

test.for(Array.from(manual.matchAll(/^```jsonc\n([^]*?)^```/gm), ([, block]) => block))(
  "the manual's configuration %# builds",
  (block) => {
    const { cwd, run } = project({
      'fonts.config.json': block,
      'locales/en.json': '{ "play": "Play" }',
      'locales/de.json': '{ "play": "Spielen" }',
      'locales/ja.json': '{ "play": "遊ぶ" }',
    });
    for (const [name, file] of Object.entries(SAMPLE_FONTS)) {
      if (block.includes(name)) fs.copyFileSync(file, path.join(cwd, name));
    }
    const [status, said] = run();
    expect(said).not.toContain('freetype-napi:');
    expect([status, said]).toEqual([0, expect.stringMatching(/\d outputs? built\n$/)]);
  },
);
