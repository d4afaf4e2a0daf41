import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { buildAtlas } from 'freetype-napi/atlas';
import { expect, test } from 'vitest';
import { codes, loadBmfont } from '../atlas/helpers.js';
import { fonts } from '../support/fonts.js';
import { COMMAND, runCommand, scratchFolder } from '../support/process.js';

const words = (line) => line.split(' ').filter(Boolean);
const run = (cwd, line, font = fonts.dejavu) => runCommand(['atlas', font, ...words(line)], { cwd });

test('writes printable ASCII as BMFont text into a new folder, and lists the files', async () => {
  const folder = scratchFolder();
  const { status, stdout, stderr } = run(folder, '--size 32 -o out/font.fnt');
  expect(status).toBe(0);
  expect(stdout).toBe(`${path.join('out', 'font.png')}\n${path.join('out', 'font.fnt')}\n`);
  expect(stderr).toMatch(/^95 glyphs and \d+ kerning pairs on 1 page of \d+ × \d+\n$/);
  expect((await loadBmfont(path.join(folder, 'out', 'font.fnt'))).chars).toHaveLength(95);
});

test.each([
  [
    '--type mtsdf --size 20.5 --range 3 --variations wght=700 --glyphs 5-9 --no-kerning --padding 1 --spacing 2 --square --power-of-two --threads 1 --format msdf-json --y-origin top',
    {
      type: 'mtsdf',
      size: 20.5,
      range: 3,
      variations: { wght: 700 },
      glyphs: '5-9',
      kerning: false,
      padding: 1,
      spacing: 2,
      square: true,
      powerOfTwo: true,
    },
    { format: 'msdf-json', yOrigin: 'top' },
  ],
  [
    '--hinting light --color #fc0 --stroke-width 2 --stroke-color #00f8 --stroke-line-join bevel --width 200 --max-height 150',
    {
      hinting: 'light',
      color: '#fc0',
      stroke: { width: 2, color: '#00f8', lineJoin: 'bevel' },
      width: 200,
      maxHeight: 150,
    },
    {},
  ],
])('writes what the API does for %s', async (flags, options: any, fileOptions: any) => {
  const folder = scratchFolder();
  expect(run(folder, `${flags} -o a.json`, fonts.variable).status).toBe(0);
  const files = await (await buildAtlas(openFace(fonts.variable), options)).toFiles('a.json', fileOptions);
  expect(fs.readdirSync(folder)).toHaveLength(files.length);
  for (const { name, data } of files) expect(fs.readFileSync(path.join(folder, name)).equals(data)).toBe(true);
});

test('adds up text, files, ranges and charsets, and warns of what is missing', async () => {
  const folder = scratchFolder();
  fs.writeFileSync(path.join(folder, 'wide.txt'), Buffer.from('\ufeffж\r\n\r\n語', 'utf16le'));
  fs.writeFileSync(path.join(folder, 'old.txt'), Buffer.from('é', 'latin1'));
  fs.writeFileSync(path.join(folder, 'set.txt'), "['x', 'z']");
  const inputs = '--text ab --text-file wide.txt --text-file old.txt --unicodes 0x30-0x31 --charset set.txt -o a.xml';
  expect(run(folder, inputs)).toMatchObject({ status: 1, stderr: expect.stringMatching(/old\.txt.*--encoding/) });
  expect(run(folder, `${inputs} --encoding latin1`).stderr).toContain('no font has U+8A9E\n');
  expect((await loadBmfont(path.join(folder, 'a.xml'))).chars.map(({ id }) => id)).toEqual(codes('01abxyzéж'));
});

test.each([
  ['', 2, /-o out\/font.fnt/],
  ['-o a.fnt --size big', 2, /--size takes a number/],
  ['-o a.fnt --unicodes latin', 2, /like U\+20-7E/],
  ['-o a.fnt --stroke-color #fff', 2, /needs --stroke-width/],
  ['-o a.png', 2, /like "font.fnt"/],
  ['-o a.fnt --text a語 --fail-on-missing', 1, /No font has U\+8A9E/],
  ['-o a.fnt --text 語', 1, /No font has any of U\+8A9E/],
  ['-o a.fnt --charset none.txt', 1, /ENOENT.*none\.txt/],
  ['-o a.fnt --limits maxAtlasPixels=100', 1, /maxAtlasPixels of 100/],
])('"%s" ends with status %i and writes nothing', (flags, status, message) => {
  const folder = scratchFolder();
  expect(run(folder, flags)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(fs.readdirSync(folder)).toEqual([]);
});

test.skipIf(process.platform === 'win32')(
  'shows a bar on a terminal, and Ctrl-C leaves earlier output whole',
  async () => {
    const folder = scratchFolder();
    fs.writeFileSync(path.join(folder, 'a.fnt'), 'earlier');
    const asTerminal = '--import=data:text/javascript,process.stderr.isTTY=true';
    const flags = words('--type msdf --size 100 --unicodes all --no-kerning --threads 1 -o a.fnt');
    const child = spawn(process.execPath, [asTerminal, COMMAND, 'atlas', fonts.japanese, ...flags], { cwd: folder });
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk)).once('data', () => child.kill('SIGINT'));
    expect((await once(child, 'close'))[0]).toBe(130);
    expect(stderr).toMatch(/Drawing glyphs \[[#-]+\] \d+\/\d+.*interrupted/s);
    expect(fs.readdirSync(folder)).toEqual(['a.fnt']);
    expect(fs.readFileSync(path.join(folder, 'a.fnt'), 'utf8')).toBe('earlier');
  },
);
