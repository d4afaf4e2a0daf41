import { expect, test } from 'vitest';
import { checkEncoding, decodeText } from '../../src/host/text-file.js';

// The bytes are those of the makers' tables.
test.for([
  ['cp437', '82', 'é'],
  ['IBM850', '9d', 'Ø'],
  ['ms1251', 'df', 'Я'],
  ['8859-2', 'a3', 'Ł'],
  ['cp874', 'a1', 'ก'],
  ['Mac Cyrillic', '80', 'А'],
  ['windows-950', 'a440', '一'],
  ['cp949', '8141', '갂'],
  ['iso-2022-jp', '1b2442467c1b2842', '日'],
  ['utf32', 'fdff0000', '\ufffd'],
  ['utf-32be', '0001f600', '😀'],
])('%s is read', ([encoding, hex, text]) => {
  expect(decodeText(Buffer.from(hex, 'hex'), 'a.txt', encoding)).toBe(text);
});

test.for([
  ['shift_jis', '410a93'],
  ['utf-32le', '410000000a0000004100'],
  ['utf-32le', '410000000a00000000001100'],
])('a fault in %s is refused with its line', ([encoding, hex]) => {
  expect(() => decodeText(Buffer.from(hex, 'hex'), 'a.txt', encoding)).toThrow(/is not valid .* \(line 2\)/);
});

test.for(['base64', 'hex', 'constructor', ''])('%j is no encoding of text', (name) => {
  expect(() => checkEncoding(name)).toThrow('Unknown encoding');
});
