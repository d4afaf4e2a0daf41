import { describe, expect, test } from 'vitest';
import { decodeText, readTextFile } from '../../src/io/text-file.js';
import { ROOT } from '../support/fonts.js';

const TEXT = 'Grüße, 世界 😀\n\nsecond line\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);

test.for([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['two joined files with marks', Buffer.from(`\ufeff${TEXT.replace('second', '\ufeffsecond')}`)],
  ['UTF-16LE', utf16(`\ufeff${TEXT}`)],
  ['UTF-16BE', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16LE without a mark', utf16(TEXT)],
  ['UTF-16BE without a mark', utf16(TEXT).swap16()],
  ['UTF-32LE', utf32(`\ufeff${TEXT}`)],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['a DOS end of file', Buffer.from(`${TEXT}\x1a`)],
])('%s gives the same text', ([, bytes]) => {
  expect(decodeText(bytes, 'a.txt')).toBe(TEXT);
});

describe('a legacy code page', () => {
  const bytes = Buffer.from([0x41, 0x0a, 0x80, 0x93, 0xe9]);

  test('is read when it is named', () => {
    expect(decodeText(bytes, 'a.txt', 'cp1252')).toBe('A\n€“é');
    expect(decodeText(Buffer.from([0x93, 0xfa]), 'a.txt', 'Shift-JIS')).toBe('日');
  });

  test('is refused otherwise, with the line and the remedy', () => {
    expect(() => decodeText(bytes, 'a.txt')).toThrow(/a.txt is not valid UTF-8 \(line 2\).*--encoding/);
    expect(() => decodeText(bytes, 'a.txt', 'klingon')).toThrow('Unknown encoding "klingon"');
  });
});

test('what is not text is refused', () => {
  expect(() => decodeText(utf16('привет'), 'a.txt')).toThrow('--encoding');
  expect(() => decodeText(Buffer.from([0, 1, 0, 0, 0, 9, 0]), 'font.ttf')).toThrow('font.ttf does not read as text');
  expect(() => readTextFile(ROOT)).toThrow('is a folder');
});
