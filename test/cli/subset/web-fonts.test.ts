// `subset` with a style sheet.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { buildWebFonts } from 'freetype-napi/subset';
import { expect, onTestFinished, test } from 'vitest';
import { fonts, inter } from '../../support/fonts.js';
import { COMMAND } from '../../support/process.js';
import { workspace } from './helpers.js';

test('--css writes each font and then the style sheet, and reports each font', () => {
  const { subset, list, read } = workspace();
  const { status, stdout, stderr } = subset('in.ttf', [fonts.dejavu], '--text אé --css -o out');
  const written = stdout
    .trim()
    .split('\n')
    .map((file) => path.basename(file));
  expect([status, written.length, written.at(-1), list('out')]).toEqual([0, 3, 'fonts.css', written.toSorted()]);
  for (const name of written.slice(0, 2)) expect(String(read('out/fonts.css'))).toContain(name);
  expect(stderr).toContain('in.ttf lacks 1 character: U+00E9');
  expect(stderr).toMatch(/^DejaVuSans.ttf: .* 757,076 bytes to [\d,]+ \(.*%\) in 1 file$/m);
});

test("the flags are the library's options, and -o can name the style sheet", async () => {
  const { subset, read, list } = workspace({ 'sample.txt': 'Жж' });
  const cut = '--unicodes U+20-17F,U+400-45F --format woff --compression fast';
  const rules = '--family Brand --weight 300:500 --italic --display optional --base-url /f/ --fallback Arial';
  const slices = '--split --slice-bytes 16KiB --common-text-file sample.txt --language ru';
  const { stderr } = subset([fonts.dejavu], cut, rules, slices, '-o out/brand.css');
  const { css, files } = await buildWebFonts([fonts.dejavu], {
    ...{ unicodes: 'U+20-17F,U+400-45F', format: 'woff', compression: 'fast' },
    ...{ family: 'Brand', weight: [300, 500], italic: true, display: 'optional', baseUrl: '/f/', fallback: 'Arial' },
    ...{ split: true, sliceBytes: 16384, commonText: 'Жж', language: 'ru' },
  });
  expect(stderr).not.toContain('freetype-napi:');
  expect(String(read('out/brand.css'))).toBe(css);
  expect(files.length).toBeGreaterThan(1);
  expect(list('out')).toEqual(['brand.css', ...files.map(({ name }) => name)].sort());
});

test('it says when a font does not come apart', () => {
  const { stderr } = workspace().subset([inter()], '--split --compression fast -o out');
  expect(stderr).toMatch(/[\d,]{5} characters of .* shape together/);
});

test('the flags of web fonts are named where they do nothing', () => {
  const { stderr } = workspace().subset('in.ttf --weight bold --display block --slice-bytes 9000 -o a.ttf');
  expect(stderr).toMatch(/--weight has no effect.*\n.*--display has no effect.*\n.*--slice-bytes has no effect/);
});

test.for([
  ['in.ttf --split -o a.woff2', 'Web fonts are several files'],
  ['in.ttf --css -o -', 'Web fonts are several files'],
  ['in.ttf --css a.css -o out', 'give -o a.css'],
  ['in.ttf --split --no-css -o out', '--no-css contradicts --split'],
  ['in.ttf --text-file fonts.css --css -o .', 'would destroy the input fonts.css'],
])('%s is refused', ([line, words]) => {
  const { subset, list, read } = workspace({ 'fonts.css': 'א' });
  expect(subset(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  expect([list(), String(read('fonts.css'))]).toEqual([['fonts.css', 'in.ttf'], 'א']);
});

test.for(['NAME', 'in.ttf --fallback ./NAME'])("an input that has a web font's name is kept: %s", (inputs) => {
  const { subset, at, list } = workspace();
  const [name] = subset('in.ttf --text א --css -o .').stdout.split('\n');
  fs.copyFileSync(at('in.ttf'), at(name));
  fs.rmSync(at('fonts.css'));
  const { status, stderr } = subset(inputs.replace('NAME', name), '--text א --css -o .');
  expect([status, stderr]).toEqual([2, expect.stringContaining('would destroy the input')]);
  expect(list()).toEqual(['in.ttf', name].sort());
});

// The whole Japanese font takes many seconds at the best compression.
test.skipIf(process.platform === 'win32').for(['-o a.woff2', '--split -o .'])('Ctrl-C stops %s', async (output) => {
  const { at, list } = workspace();
  const flags = `--unicodes all --text \\u0041 --compression best --threads 1 ${output}`.split(' ');
  const child = spawn(process.execPath, [COMMAND, 'subset', fonts.japanese, ...flags], { cwd: at('.') });
  onTestFinished(() => void child.kill('SIGKILL'));
  // The warning of the escape comes just before the work.
  child.stderr.once('data', () => setTimeout(() => child.kill('SIGINT'), 500));
  const [status, signal] = await once(child, 'close');
  expect([130, 'SIGINT']).toContain(status ?? signal);
  expect(list()).toEqual(['in.ttf']);
});
