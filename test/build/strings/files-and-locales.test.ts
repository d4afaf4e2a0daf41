import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { expandGlobs, globFolder, localeCharacters, readStrings } from '../../../src/build/strings/index.js';
import { scratchFolder } from '../../support/process.js';
import { read } from './helpers.js';

test('globs start at a folder of any name, and give each file once', async () => {
  const base = path.join(scratchFolder(), 'Game (old) [1]');
  const files = ['a.json', 'deep/b.json', 'deep/c.po'].map((name) => path.join(base, name));
  fs.mkdirSync(path.join(base, 'deep'), { recursive: true });
  for (const file of files) fs.writeFileSync(file, '');
  expect(await expandGlobs(['**/*.json', 'a.json', path.join(base, 'deep', '*.{po,pot}')], base)).toEqual(files);
  expect([globFolder('deep/*.po', base), globFolder('a.json', base)]).toEqual([path.join(base, 'deep'), null]);
  await expect(expandGlobs(['a.json', '*.csv'], base)).rejects.toThrow('No file matches *.csv');
});

test('refuses what is no translation file, or too large, and wrong options', async () => {
  await expect(read('a.txt', 'a')).rejects.toThrow(/a\.txt is no translation file.*\.json.*\.po/);
  await expect(read('a.json', Buffer.alloc(2 ** 24 + 1, 32))).rejects.toThrow('a.json is over 16 MiB');
  await expect(read('a.yml', Buffer.alloc(2 ** 22 + 1, 32))).rejects.toThrow('a.yml is over 4 MiB');
  await expect(readStrings('absent.json')).rejects.toThrow('absent.json');
  await expect(read('a.json', '{}', 'ja', { locales: [] })).rejects.toThrow('did you mean "locale"');
});

// The expected signs are CLDR's.
test.for([
  [null, ' 0123456789'],
  ['en', ' %,-.0123456789'],
  ['pt_BR', ' %,-.0123456789'],
  ['de_DE.UTF-8', ' %,-.0123456789\u00a0'],
  ['sv', ' %,0123456789\u00a0\u2212'],
  ['ar-EG', ' -0123456789٠١٢٣٤٥٦٧٨٩٪٫٬'],
  ['qaa', ' %,-.0123456789'],
])('the characters of %s', ([locale, characters]) => {
  expect(localeCharacters(locale)).toBe(characters);
});

test('French and Swiss German group their digits in their own ways', () => {
  expect(localeCharacters('fr')).toContain('\u202f');
  // CLDR 48 changed it to the ASCII apostrophe.
  expect(localeCharacters('de-CH')).toMatch(/['\u2019]/);
});

test.for(['', 'Japanese', 'ja,en', 'en-'])('%j is no locale', (locale) => {
  expect(() => localeCharacters(locale)).toThrow('a language tag such as ja');
});
