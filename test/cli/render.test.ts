import fs from 'node:fs';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { layoutText, renderPng } from 'freetype-napi/text';
import { expect, test } from 'vitest';
import { IMAGE_KEYS } from '../../src/text/output/render-options.js';
import { LAYOUT_OPTION_KEYS } from '../../src/text/style/options.js';
import { fonts } from '../support/fonts.js';
import { runCommand, scratchFolder } from '../support/process.js';

const font = openFace(fonts.dejavu);

function render(args, options = {}) {
  const cwd = scratchFolder();
  const result = runCommand(['render', ...args], { cwd, ...options });
  return { ...result, files: fs.readdirSync(cwd), read: (name) => fs.readFileSync(path.join(cwd, name)) };
}

test('writes the PNG that the API gives for the same options', async () => {
  const flags = `--size 30 --width 260 --height 120 --padding 4,8 --align center --vertical-align middle --color #fff
    --background navy --stroke-width 2 --stroke-color red --variations wght=700 --features -kern,ss01[0:3]
    --letter-spacing -1 --slant --bold-strength 0.02 --gamma 2.2 --no-subpixel -o new/card.PNG`;
  const { status, stderr, read } = render([
    fonts.variable,
    fonts.colrV0,
    '--text',
    'AVAST, a card 🎉',
    ...flags.split(/\s+/),
  ]);
  expect([status, stderr]).toEqual([0, '']);
  const expected = await renderPng('AVAST, a card 🎉', {
    font: [openFace(fonts.variable), openFace(fonts.colrV0)],
    ...{ size: 30, width: 260, height: 120, padding: { top: 4, right: 8, bottom: 4, left: 8 } },
    ...{
      align: 'center',
      verticalAlign: 'middle',
      color: '#fff',
      background: 'navy',
      stroke: { width: 2, color: 'red' },
    },
    ...{
      variations: { wght: 700 },
      features: [
        { tag: 'kern', value: false },
        { tag: 'ss01', end: 3 },
      ],
    },
    ...{ letterSpacing: -1, slant: true, bold: 0.02, gamma: 2.2, subpixel: false },
  });
  expect(read('new/card.PNG').equals(expected)).toBe(true);
});

test('writes SVG, and names the characters that no font has', () => {
  const { status, stderr, read } = render([fonts.dejavu, '--text', '<b> 語', '--color', 'teal', '-o', 'a.svg']);
  expect([status, stderr]).toEqual([0, 'freetype-napi: no font has U+8A9E\n']);
  expect(String(read('a.svg'))).toBe(layoutText('<b> 語', { font }).toSvg({ color: 'teal' }));
});

test.for([
  ['UTF-16 with CRLF', Buffer.from('\ufeffcafé\r\nolé\r\n\r\n', 'utf16le'), []],
  ['decomposed UTF-8', Buffer.from('cafe\u0301\nole\u0301\n'), []],
  ['UTF-8 that ends in blank lines', Buffer.from('café\nolé\n \t\n  '), []],
  ['a named code page', Buffer.from('café\rolé', 'latin1'), ['--encoding', 'windows-1252']],
])('reads %s from a file', async ([, bytes, flags]) => {
  const file = path.join(scratchFolder(), 'text.txt');
  fs.writeFileSync(file, bytes);
  const { read } = render([fonts.dejavu, '--text-file', file, ...flags, '-o', 'a.png']);
  expect(read('a.png').equals(await renderPng('café\nolé', { font }))).toBe(true);
});

test('works in a pipe', async () => {
  const { stdout } = render([fonts.dejavu, '--text-file', '-', '-o', '-'], {
    input: Buffer.from('piped\n'),
    encoding: 'buffer',
  });
  expect(stdout.equals(await renderPng('piped', { font }))).toBe(true);
});

test.for([
  ['--text a', 2, /Name the output/],
  ['-o a.png', 2, /either --text or --text-file/],
  ['--text a -o a.jpg', 2, /\.png or \.svg/],
  ['--text a -o a.png --color reddish', 2, /CSS colour/],
  ['--text a -o a.svg --gamma 2', 2, /--gamma applies only to PNG/],
  ['--text a -o a.png --width 99999 --height 99999', 1, /maxImagePixels/],
  ['--text-file absent.txt -o a.png', 1, /absent\.txt/],
])('%s ends in status %d and writes nothing', ([flags, status, message]) => {
  expect(render([fonts.dejavu, ...flags.split(' ')])).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
    files: [],
  });
});

test('has a flag for every option', () => {
  const { stdout } = render(['--help']);
  const flags = [...LAYOUT_OPTION_KEYS, ...IMAGE_KEYS]
    .filter((key) => key !== 'font')
    .map((key) => `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`);
  expect(flags.filter((flag) => !stdout.includes(`  ${flag}`))).toEqual([]);
});

test('--id-prefix starts the ids of an SVG', () => {
  const flags = '--text a --color linear-gradient(red,blue) --id-prefix card- -o a.svg'.split(' ');
  expect(String(render([fonts.dejavu, ...flags]).read('a.svg'))).toMatch(/<linearGradient [^>]*id="card-/);
});
