import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { lines, read } from './helpers.js';

const header = (charset) =>
  `msgid ""\nmsgstr ""\n"Language: x\\n"\n"Content-Type: text/plain; charset=${charset}\\n"\n\n`;

test('gives what gettext shows, and a fuzzy translation too', async () => {
  const file = `${header('UTF-8')}# note \\303
#: a.c:1
msgid "done"
msgstr "fer"
"tig %s"

msgid "door"
msgid_plural "doors"
msgstr[0] "Tür"
msgstr[1] "Türen"

msgid "key"
msgid_plural "keys"
msgstr[0] "Taste"
msgstr[1] ""

msgid "untranslated"
msgstr ""

#, fuzzy, c-format
#| msgid "earlier"
msgid "vague"
msgstr "vage"

msgctxt "context"
msgid "done"
msgstr "gar"

#~ msgid "obsolete"
#~ msgstr "veraltet"
`;
  const shown = 'fertig |Tür|Türen|Taste|key|keys|untranslated|vage|vague|gar';
  expect(await lines('a.po', file)).toBe(shown);
  expect(await lines('a.po', iconv.encode(`\ufeff${file.replaceAll('\n', '\r\n')}`, 'utf-16le'))).toBe(shown);
});

test.for([
  ['Shift_JIS', '表示'],
  ['KOI8-R', 'дверь'],
  ['ISO-8859-2', 'łóżko'],
])("is decoded by the header's %s", async ([charset, text]) => {
  expect(await read('a.po', iconv.encode(`${header(charset)}msgid "a"\nmsgstr "${text}"\n`, charset))).toBe(text);
});

test('a template gives its originals', async () => {
  expect(await read('a.pot', `${header('CHARSET')}msgid "é"\nmsgstr ""\n`)).toBe('é');
});

test.for([
  ['msgid "a"\nmsgstr "say "hi" now"\n', /a\.po is not valid PO \(line 2\)/],
  ['msgid "a"\n\nmsgstr "cut', /line 3.*End-of-file/],
  ['msgid "a"\nmsgstr "b"\nmsgid "a"\nmsgstr "c"\n', /Duplicate msgid/],
  ['msgid ""\n', /an entry is incomplete/],
  ['msgid "a"\nmsgstr "\\303\\251"\n', /line 2.*escaped bytes/],
  [`msgid "a"\n${'msgstr[0] "b"\n'.repeat(101)}`, /line 102.*over 100 plural forms/],
  [header('klingon'), /unknown charset klingon/],
] as const)('refuses bad file %#', async ([file, error]) => {
  await expect(read('a.po', file)).rejects.toThrow(error);
});
