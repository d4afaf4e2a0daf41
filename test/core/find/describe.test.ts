import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import { findFace, Library } from 'freetype-napi';
import { afterAll, expect, test, vi } from 'vitest';
import { describeFace, describeFile, describeFolders, guessFromName } from '../../../src/core/find/describe.js';
import { suitsLanguage } from '../../../src/core/find/languages.js';
import { debianFont } from '../../support/extended.js';
import { fonts, fontsource, inter } from '../../support/fonts.js';
import { scratchFolder } from '../../support/process.js';
import { buildCollection, concat, readTables, u16, u32, u8, withTables } from '../../support/sfnt.js';
import { toWoff } from '../../support/woff.js';

const library = new Library();
afterAll(() => library.dispose());

function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, data] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), data);
  return folder;
}

const plain = (face) => ({ ...face, coverage: face.coverage()?.join() });

const FILES = {
  ...fonts,
  thin: inter('100Thin'),
  slice: fontsource('noto-sans-sc', '100-700-normal.woff2'),
  semibold: fontsource('poppins', 'latin-600-italic.woff'),
};

test.for(Object.keys(FILES))('the tables of %s tell what FreeType does', (name) => {
  using face = library.openFace(FILES[name]);
  const open = vi.spyOn(library, 'openFace');
  const [described] = describeFile(FILES[name], library);
  expect(open).toHaveBeenCalledTimes(name === 'bdf' ? 1 : 0);
  open.mockRestore();
  expect(plain(described)).toEqual(plain(describeFace(face)));
});

test('each face of a collection, and a Type 1 font', (context) => {
  const faces = describeFile(debianFont(context, 'outlinesAndStrikes'), library);
  expect(faces.map(({ index, family, languages }) => [index, family, ...languages])).toEqual([
    [0, 'AR PL UMing CN', 'zh-Hans'],
    [1, 'AR PL UMing HK', 'zh-HK'],
    [2, 'AR PL UMing TW', 'zh-Hant'],
    [3, 'AR PL UMing TW MBE', 'zh-Hant'],
  ]);
  expect(describeFile(debianFont(context, 'type1'), library)).toMatchObject([{ family: 'Teams', italic: true }]);
});

test('a family goes by its names in all languages', (context) => {
  const [{ family, families }] = describeFile(debianFont(context, 'collection'), library);
  expect([family, families.includes('文泉驿微米黑')]).toEqual(['WenQuanYi Micro Hei', true]);
});

test('a language comes from the meta table, the name or the code pages', () => {
  const dlng = 'Latn, Hant, sr-Cyrl';
  const meta = concat(u32(1, 0, 0, 1), 'dlng', u32(28, dlng.length), dlng);
  const withCodePages = (bits) => {
    const os2 = Buffer.concat([readTables(fonts.dejavu)['OS/2']]);
    os2.writeUInt32BE(bits, 78);
    return withTables(fonts.dejavu, { 'OS/2': os2 });
  };
  const folder = folderWith({
    'meta.ttf': withTables(fonts.hebrew, { meta }),
    'ja.ttf': withCodePages(1 << 17),
    'both.ttf': withCodePages(3 << 17),
  });
  const inFolder = (name) => path.join(folder, name);
  const files = [
    inFolder('meta.ttf'),
    fonts.hebrew,
    fonts.japanese,
    fonts.dejavu,
    inFolder('ja.ttf'),
    inFolder('both.ttf'),
  ];
  const languages = files.map((file) => describeFile(file, library)[0].languages);
  expect(languages).toEqual([['und-Hant', 'sr-Cyrl'], ['und-Hebr'], ['und-Jpan'], [], ['ja'], ['zh-Hans']]);
});

test.for([
  ['Noto Sans JP', 'sans-serif', 'ja'],
  ['Noto Serif SC Variable', 'serif', 'zh-Hans'],
  ['NotoSansMonoCJK-KR', 'monospace', 'ko'],
  ['PingFang SC', null, 'zh-Hans'],
  ['Playfair Display SC', null],
  ['HK Grotesk', 'sans-serif'],
  ['Fira Code', 'monospace'],
  ['Monoton', null],
  ['Noto Color Emoji', 'emoji'],
])('the name %s', ([name, generic, ...languages]) => {
  expect(guessFromName(name)).toEqual({ generic, languages });
});

test.for([
  ['zh-Hans', 'zh zh-CN zh-SG zh_cn', 'zh-TW zh-Hant ja'],
  ['zh-Hant', 'zh-TW zh-HK yue', 'zh ko'],
  ['ja', 'ja-JP JA', 'zh ja-Latn !'],
  ['und-Arab', 'fa ar ur', 'he en'],
  ['ur', 'ur-PK', 'ar'],
])('a font for %s suits %s, and not %s', ([own, suited, others]) => {
  const tags = [...suited.split(' '), ...others.split(' '), ''];
  expect(tags.filter((tag) => suitsLanguage(own, tag))).toEqual(suited.split(' '));
});

test('findFace finds WOFF and WOFF2', () => {
  for (const file of [fonts.thaiWoff, fonts.thaiWoff2]) {
    const folder = folderWith({ [path.basename(file)]: fs.readFileSync(file) });
    using face = findFace('Noto Sans Thai:charset=e01', { folders: [folder] });
    expect(face?.container).toBe(path.extname(file).slice(1));
  }
});

test('findFace slants a variable font that has no italic axis', () => {
  const file = fontsource('recursive', 'latin-slnt-normal.woff2').replace('@fontsource', '@fontsource-variable');
  using face = findFace(':italic', { folders: [folderWith({ 'a.woff2': fs.readFileSync(file) })] });
  expect(face?.variations.slnt).toBe(-14);
});

test('damaged and hostile files are skipped, each with its reason', () => {
  const whole = fs.readFileSync(fonts.hebrew);
  const bomb = zlib.brotliCompressSync(Buffer.alloc(2 ** 22), { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 1 } });
  const woff2 = (...length) =>
    concat('wOF2', u32(0x10000, 0), u16(1, 0), u32(0, bomb.length), Buffer.alloc(24), u8(1, ...length), bomb);
  const many = buildCollection(withTables(fonts.hebrew, { name: Buffer.alloc(2 ** 20) }));
  const start = many.readUInt32BE(12);
  const folder = folderWith({
    'bomb.woff2': woff2(54),
    'count.ttc': concat('ttcf', u32(0x10000, 2 ** 31)),
    'cut.ttf': whole.subarray(0, whole.length >> 1),
    'empty.otf': '',
    'huge.woff2': woff2(0x8f, 0xff, 0xff, 0xff, 0x7f),
    'many.ttc': concat('ttcf', u32(0x10000, 1000, ...Array(1000).fill(4012 + start)), many),
    'names.woff': toWoff(withTables(fonts.hebrew, { name: Buffer.alloc(2 ** 22) })),
    'page.ttf': '<!doctype html><title>Not found</title>',
    'sound font': whole,
    'LICENSE.txt': 'true to its word',
    '._sound.ttf': 'attributes',
  });
  const { faces, skipped } = describeFolders([folder, path.join(folder, 'absent')], library);
  expect(faces.map(({ family }) => family)).toEqual(['Noto Sans Hebrew']);
  expect(Object.fromEntries(skipped.map(({ path: file, reason }) => [path.basename(file), reason]))).toEqual({
    'bomb.woff2': 'The compressed data is damaged',
    'count.ttc': 'The collection claims 2147483648 faces',
    'cut.ttf': 'The file is cut short',
    'empty.otf': expect.stringContaining('empty.otf'),
    'huge.woff2': 'The font is too large to search',
    'many.ttc': "The font's tables are too large to search",
    'names.woff': 'The name table is too large to search',
    'page.ttf': expect.stringContaining('page.ttf'),
  });
  expect(() => describeFile(path.join(folder, 'page.ttf'), library)).toThrow(/page\.ttf/);
  expect(() => describeFile(path.join(folder, 'absent'), library)).toThrow(/ENOENT/);
});

test.skipIf(process.platform === 'win32')('a pipe and circles of links hold nothing up', () => {
  const folder = folderWith({ 'a.ttf': fs.readFileSync(fonts.hebrew) });
  execFileSync('mkfifo', [path.join(folder, 'pipe.ttf')]);
  fs.symlinkSync(folder, path.join(folder, 'circle'));
  fs.symlinkSync('self.ttf', path.join(folder, 'self.ttf'));
  expect(describeFolders([folder], library)).toMatchObject({
    faces: [{ family: 'Noto Sans Hebrew' }],
    skipped: [{ path: path.join(folder, 'self.ttf'), reason: expect.stringContaining('ELOOP') }],
  });
  expect(() => describeFile(path.join(folder, 'pipe.ttf'), library)).toThrow(/is a pipe/);
});
