import { describe, expect, test } from 'vitest';
import { lines, read } from './helpers.js';

describe('JSON', () => {
  test('gives the values at any depth, with escapes decoded and without comments', async () => {
    const file = String.raw`// by Ada
      { "a": { "b": ["\u65e5", "\ud83d\ude00", 7, null, true,] }, /* c */ "__proto__": "p", "_comment": "x" }`;
    expect(await lines('a.JSON', `\ufeff${file}`)).toBe('日|😀|7|p');
  });

  test("leaves out ARB's metadata and FormatJS's descriptions", async () => {
    const arb = { '@@locale': 'de', hi: 'Hallo', '@hi': { description: 'x' }, '@you': 'dich' };
    expect(await lines('a.arb', arb)).toBe('Hallo|dich');
    expect(await lines('a.json', [{ id: 'x', defaultMessage: 'Hallo', description: { text: 'x' } }])).toBe('Hallo');
  });

  test("reads a browser extension's messages", async () => {
    const hi = { message: '$WHO$ $1 $$', description: 'x', placeholders: { who: { content: 'Acme', example: 'x' } } };
    expect(await lines('a.json', { hi })).toBe('  $|Acme');
    const plain = { lost: { message: 'Weg', description: 'Suchen' } };
    expect(await lines('messages.json', plain)).toBe('Weg');
    expect(await lines('errors.json', plain)).toBe('Weg|Suchen');
  });

  test('names the line of bad syntax, and refuses endless nesting', async () => {
    await expect(read('a.json', '{\r\n"a": "b"\r\n"c": "d" }')).rejects.toThrow(/a\.json .*line 3.*comma expected/);
    await expect(read('a.json', '['.repeat(100_000))).rejects.toThrow('a.json is nested too deeply');
  });
});

describe('a file of several locales', () => {
  const file = { en: { a: 'en' }, pt: { a: 'pt' }, pt_BR: { a: 'br' }, 'zh-Hans': ['简'], 'zh-Hant': ['繁'] };

  test.for([
    ['en', 'en'],
    ['en-GB', 'en'],
    ['pt', 'pt'],
    ['pt-BR', 'pt|br'],
    ['zh_TW', '繁'],
    ['zh', '简'],
    [null, 'en|pt|br|简|繁'],
  ])('gives %s its own', async ([locale, text]) => {
    expect(await lines('a.json', file, locale)).toBe(text);
  });

  test('lists its locales when it lacks the wanted one', async () => {
    await expect(read('a.json', file, 'ja')).rejects.toThrow('no key for the locale ja; it has "en", "pt", "pt_BR"');
  });

  test('may have them under each key, or in rows', async () => {
    expect(await lines('a.json', { menu: { hi: { en: 'Hi', ja: 'やあ' } } }, 'ja')).toBe('やあ');
    expect(await lines('a.json', { en: { hi: 'Hi', no: 'No' }, ja: { hi: 'や', no: '否' } }, 'ja')).toBe('や|否');
    expect(await lines('a.json', [{ id: 'hi', comment: 'x', en: 'Hi', ja: 'やあ' }], 'ja')).toBe('やあ');
  });

  test.for([
    [{ title: '言語', names: { en: 'English', ja: '日本語' } }, '言語|English|日本語'],
    [{ en: 'English', ja: '日本語' }, 'English|日本語'],
    [{ nav: { a: '上' }, cat: { a: '猫' } }, '上|猫'],
    [{ en: { a: 'Fallback' } }, 'Fallback'],
  ])('is not %j', async ([content, text]) => {
    expect(await lines('a.json', content, 'ja')).toBe(text);
  });
});

describe('YAML', () => {
  test('takes every scalar as text, below the root of a locale, in any document', async () => {
    const file = 'en:\n  a: x\n---\n# c\nno:\n  a: no\n  b: [1.50, "\\u00e5"]\n  c: |-\n    d\n    e\n';
    expect(await lines('a.yml', file, 'no')).toBe('no|1.50|å|d|e');
  });

  test('follows aliases into another locale', async () => {
    expect(await lines('a.yaml', 'en: &en\n  a: A\nde:\n  <<: *en\n  b: B\nfr:\n  c: C', 'de')).toBe('A|B');
  });

  test('reads aliases of aliases once, and circles too', async () => {
    const levels = Array.from({ length: 60 }, (_, at) => `k${at + 1}: &k${at + 1} [*k${at}, *k${at}]`);
    expect(await lines('a.yml', ['k0: &k0 [ha, *k0]', ...levels].join('\n'), 'en')).toBe('ha');
  });

  test.for([
    ['a: b\nc: d: e', /a\.yml is not valid YAML \(line 2\)/],
    ['a: b\nc: *new*', /line 2.*no anchor is named new\*/],
    [`a: &a b\nc: [${'*a,'.repeat(10_000)}]`, /over 10,000 anchors and aliases/],
    ['['.repeat(10_000) + ']'.repeat(10_000), /a\.yml is nested too deeply/],
  ] as const)('refuses bad file %#', async ([file, error]) => {
    await expect(read('a.yml', file)).rejects.toThrow(error);
  });
});
