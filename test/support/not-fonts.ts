// What people bring under a font's name, each with the cause that an error must give.
import fs from 'node:fs';
import zlib from 'node:zlib';
import { fonts } from './fonts.js';
import { concat } from './sfnt.js';

const cut = (bytes) => bytes.subarray(0, bytes.length * 0.9);
const page = '\n<!DOCTYPE html>\n<html lang="en"><head><title>font.ttf</title></head></html>';
const ttf = fs.readFileSync(fonts.hebrew);

export const notFonts = {
  'a web page': [Buffer.from(page), /web page/],
  'a web page in UTF-16': [Buffer.from(`\ufeff${page}`, 'utf16le'), /web page/],
  'a style sheet': [Buffer.from('/* latin */\n@font-face { src: url(a.woff2) }'), /style sheet/],
  'a Git LFS pointer': [
    Buffer.from('version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 5\n'),
    /git lfs pull/,
  ],
  'a ZIP archive': [concat('PK\x03\x04', Buffer.alloc(26), ttf), /ZIP archive/],
  'an EOT file': [concat(Buffer.alloc(8, 1), '\x01\0\x02\0', Buffer.alloc(22), 'LP', Buffer.alloc(60), ttf), /EOT/],
  'an empty file': [Buffer.alloc(0), /is empty/],
  'a cut-off TTF': [cut(ttf), /cut off/],
  'a cut-off WOFF': [cut(fs.readFileSync(fonts.thaiWoff)), /cut off/],
  'a cut-off WOFF2': [cut(fs.readFileSync(fonts.thaiWoff2)), /cut off/],
  'a cut-off gzip file': [cut(zlib.gzipSync(ttf)), /cut off/],
};
