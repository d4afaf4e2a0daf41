// `subset` with one font and one output.
import fs from 'node:fs';
import { subsetFont } from 'freetype-napi/subset';
import { shape } from 'freetype-napi/text';
import { describe, expect, test } from 'vitest';
import { fonts } from '../../support/fonts.js';
import { runCommand } from '../../support/process.js';
import { buildCollection, readTables, u16, u32, concat, withTables } from '../../support/sfnt.js';
import { charactersOf, workspace } from './helpers.js';

const featuresOf = (face) => face.getFeatures().map(({ tag }) => tag);

test('texts, files and code points add up, and the report has both sizes and the missing characters', () => {
  const { subset, open, read } = workspace({ 'a.txt': Buffer.from('\ufeffב\r\nג\r\n', 'utf16le') });
  const { status, stdout, stderr } = subset(
    'in.ttf --text א日 --text-file a.txt --unicodes 5D3 --unicodes 5D4 -o o/a.ttf',
  );
  expect([status, stdout]).toEqual([0, 'o/a.ttf\n']);
  expect(charactersOf(open('o/a.ttf')).replace(/\P{L}/gu, '')).toBe('אבגדה');
  const [before, after] = ['in.ttf', 'o/a.ttf'].map((name) => read(name).length.toLocaleString('en'));
  expect(stderr).toContain('in.ttf lacks 1 character: U+65E5\n');
  expect(stderr).toContain(`${open('o/a.ttf').numGlyphs} glyphs, ${before} bytes to ${after} (`);
});

test.for([
  ['a.WOFF2', 'wOF2'],
  ['a.woff', 'wOFF'],
  ['a.ttf', '\0\x01\0\0'],
  ['a.bin --format woff2', 'wOF2'],
])('-o %s has the signature of its format', ([output, signature]) => {
  const { subset, read } = workspace();
  expect(subset([fonts.thaiWoff], `--text ก -o ${output}`).stderr).not.toContain('freetype-napi:');
  expect(read(output.split(' ')[0]).toString('latin1', 0, 4)).toBe(signature);
});

test("the flags are the library's options, and a pipe gives the text and takes the font", async () => {
  const flags = '--text-file - --glyphs 9-11 --glyphs 20 --format woff2 --compression fast --no-hinting';
  const more = '--drop-tables math --keep-glyph-ids --features KERN,liga --threads 1 -o -';
  const { stdout, status } = runCommand(['subset', fonts.dejavu, ...`${flags} ${more}`.split(' ')], {
    input: Buffer.from('office'),
    encoding: 'buffer',
  });
  const { data } = await subsetFont(fonts.dejavu, {
    ...{ text: 'office', glyphs: [9, 10, 11, 20], format: 'woff2', compression: 'fast', hinting: false },
    ...{ dropTables: ['MATH'], keepGlyphIds: true, features: ['kern', 'liga'] },
  });
  expect([status, Buffer.from(data).equals(stdout as any)]).toEqual([0, true]);
});

test.for(['500:600', '500..600', '500-600'])('--variations wght=%s narrows an axis, and a number pins one', (range) => {
  const { subset, open } = workspace();
  expect(subset([fonts.variable], `--text a --verify --variations WGHT=${range},opsz=14pt -o a.ttf`).status).toBe(0);
  const { axes } = open('a.ttf');
  expect(axes.find(({ tag }) => tag === 'wght')).toMatchObject({ minimum: 500, maximum: 600 });
  expect(axes.map(({ tag }) => tag)).not.toContain('opsz');
});

test('--instance makes a static font of that style', () => {
  const { subset, open } = workspace();
  expect(subset([fonts.cff2], '--text a --instance bold -o a.otf').status).toBe(0);
  expect(open('a.otf')).toMatchObject({ axes: [], styleName: 'Bold' });
});

test('--ligatures keeps the icons that it names, and names those that the font lacks', () => {
  const { subset, open } = workspace();
  const { stderr } = subset([fonts.ligatureIcons], '--ligatures home,hoem --ligatures search -o a.ttf');
  expect(stderr).toContain('has no ligature for "hoem"');
  expect(['home', 'search'].map((name) => shape(open('a.ttf'), name).glyphs.length)).toEqual([1, 1]);
});

test('--features drops some or all', () => {
  const { subset, open } = workspace();
  subset([fonts.dejavu], '--text AVfi --features -liga -o some.ttf');
  subset([fonts.dejavu], '--text AVfi --features none -o none.ttf');
  expect(featuresOf(open('some.ttf'))).toContain('kern');
  expect(featuresOf(open('some.ttf'))).not.toContain('liga');
  expect(featuresOf(open('none.ttf'))).toEqual([]);
});

test('--index chooses the face of a collection', () => {
  const { subset, open } = workspace({ 'two.ttc': buildCollection(fonts.hebrew, fonts.icons) });
  subset('two.ttc --index 1 -o a.ttf');
  expect(open('a.ttf').familyName).toBe('VideoJS');
});

test('it names a dropped table that shapes, and rights that forbid subsetting', () => {
  const os2 = readTables(fonts.hebrew)['OS/2'];
  os2.writeUInt16BE(0x100, 8);
  const { subset } = workspace({ 'a.ttf': withTables(fonts.hebrew, { 'OS/2': os2, morx: concat(u16(2, 0), u32(0)) }) });
  const { status, stderr } = subset('a.ttf --text א -o b.ttf');
  expect(status).toBe(0);
  expect(stderr).toMatch(/morx of a.ttf cannot be subset/);
  expect(stderr).toContain('the embedding rights of a.ttf forbid subsetting');
});

test('it names each flag that does nothing, and an extension that misleads', () => {
  const flags = '--text a --compression best --encoding gbk --features kern,zero --drop-tables MATH -o a.ttf';
  const { status, stderr } = workspace().subset([fonts.cff], flags);
  expect(status).toBe(0);
  for (const words of [
    '--compression has no',
    '--encoding has no',
    'feature kern',
    'MATH has no',
    'has CFF outlines',
  ]) {
    expect(stderr).toContain(words);
  }
});

describe('nothing is written', () => {
  test.for([
    ['in.ttf --format woff -o a.woff2', 2, '--format woff contradicts the extension of a.woff2'],
    ['in.ttf -o a.eot', 2, 'A .eot file cannot be written'],
    ['in.ttf in.ttf -o a.ttf', 2, 'add --css'],
    ['in.ttf --features salt=2 -o a.ttf', 2, 'no values or ranges'],
    ['in.ttf --variations wght=700:400 -o a.ttf', 2, 'a rising range'],
    ['in.ttf --variations wght=700 -o a.ttf', 2, 'wght'],
    ['in.ttf --text א -o in.ttf', 2, 'would destroy the input in.ttf'],
    ['in.ttf --text-file a.txt --format woff -o a.txt', 2, 'would destroy the input a.txt'],
    ['in.ttf --text 日 -o a.ttf', 2, 'U+65E5'],
    ['a.txt -o a.ttf', 1, 'a.txt'],
    ['in.ttf --limits maxFontBytes=99 -o a.ttf', 1, 'maxFontBytes'],
  ] as const)('for %s', ([line, code, words]) => {
    const { subset, list, read } = workspace({ 'a.txt': 'א' });
    expect(subset(line)).toMatchObject({ status: code, stdout: '', stderr: expect.stringContaining(words) });
    expect([list(), String(read('a.txt'))]).toEqual([['a.txt', 'in.ttf'], 'א']);
    expect(read('in.ttf').equals(fs.readFileSync(fonts.hebrew))).toBe(true);
  });

  // On Windows, making a symbolic link takes a privilege.
  test.skipIf(process.platform === 'win32').for(['symlinkSync', 'linkSync'])('through a %s to the font', (link) => {
    const { subset, at } = workspace();
    fs[link](at('in.ttf'), at('a.ttf'));
    expect(subset('in.ttf -o a.ttf')).toMatchObject({ status: 2, stderr: expect.stringContaining('would destroy') });
  });
});
