import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { lines, read } from './helpers.js';

const SHEET = 'keys,en,ja\nhi,"Hi, ""you""","や\nあ"\nno,No,\u3000否\n';

test.for(
  Object.entries({
    plain: SHEET,
    'a mark and CRLF': `\ufeff${SHEET.replaceAll('\n', '\r\n')}`,
    "Excel's Unicode text": iconv.encode(`\ufeff${SHEET.replace(/,(?! )/g, '\t')}`, 'utf-16le'),
    semicolons: SHEET.replace(/,(?! )/g, ';'),
    'sep=': `sep=~\n${SHEET.replace(/,(?! )/g, '~')}`,
    'a title': `Japanese,,\nSource,English,\n,,\n\n${SHEET}`,
    'empty rows': `${SHEET.replace('\nno', '\n,,\n\nno')},,\n`,
    'no heading over the keys': SHEET.replace('keys', ''),
  }),
)('a sheet with %s', async ([, file]) => {
  expect(await lines('a.csv', file, 'ja')).toBe('や|あ|\u3000否');
  expect(await lines('a.csv', file)).toBe('Hi, "you"|や|あ|No|\u3000否');
});

test.for([
  ['JA', 'ja'],
  ['ja', 'ja-JP'],
  ['pt_BR', 'pt-BR'],
  ['pt-br', 'pt'],
  ['Japanese(ja)', 'ja'],
  ['Japanese [ja]', 'ja'],
  ['Japanese (JP)', 'ja'],
  ['Japanese', 'ja'],
  ['日本語', 'ja'],
  ['Portuguese (BR)', 'pt_BR'],
  ['Chinese (Traditional)(zh-Hant)', 'zh-TW'],
  ['Traditional Chinese', 'zh-Hant'],
  ['id', 'id'],
  ['jp', 'jp'],
])('the heading %s serves %s', async ([heading, locale]) => {
  expect(await lines('a.csv', `Key,Id,zh,${heading},${heading} Comments\nk,1,x,found,y`, locale)).toBe('found');
});

test('an empty cell falls back on the language without a region', async () => {
  expect(await lines('a.csv', 'id,pt,pt_BR,pt_PT\na,1,2,3\nb,4,,6', 'pt-BR')).toBe('2|4');
});

test('reads typed files, files of one locale, and other encodings', async () => {
  expect(await lines('a.csv', 'key, en, de\na, "b, c", d', 'de')).toBe('d');
  expect(await lines('a.tsv', 'key\ten\tde\na\t\t"b", c', 'de')).toBe('"b", c');
  expect(await lines('de.csv', 'key,source,target\na,b,c', 'de')).toBe('c');
  expect(await lines('a.csv', 'a,b\nc,No\nd,e')).toBe('a|b|c|No|d|e');
  expect(await read('a.csv', iconv.encode('key,ja\na,表', 'sjis'), 'ja', { encoding: 'shift_jis' })).toBe('表');
});

test.for([
  ['key;en;de\na;b;c', 'a.csv has no column for the locale ja; it has "key", "en", "de"'],
  ['Title\nname;jp;cn\na;b;c', 'it has "name", "jp", "cn"'],
  ['key,en,ja\na,b,c\nd,e,"f\ng,h,i\n', 'a.csv is not valid CSV (line 3): a quote is not closed'],
  ['key,en,ja\na,b,c\n"d,e,f\ng,h,i\n', '(line 3): a quote is not closed'],
  ['key,en,ja\n\na,Hi, you,やあ\n', '(line 3): the row has more cells than the header'],
])('refuses %j', async ([file, error]) => {
  await expect(read('a.csv', file, 'ja')).rejects.toThrow(error);
});
