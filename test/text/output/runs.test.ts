import { describe, expect, test } from 'vitest';
import { openFace } from 'freetype-napi';
import { FontSet, layoutText, shape } from 'freetype-napi/text';
import { fonts } from '../../support/fonts.js';
import { each, mono, near } from '../grid.js';

const [dejavu, variable, arabic, japanese] = ['dejavu', 'variable', 'arabic', 'japanese'].map((name) =>
  openFace(fonts[name]),
);
const numbersOf = (path) => path.match(/-?[\d.]+/g).map(Number);

/** The outlines of runs, from the core's calls alone, at a size where FreeType rounds nothing that matters. */
function redraw(runs) {
  return runs.flatMap(({ face, size, variations, glyphs }) => {
    using own = openFace(face.path);
    if (own.axes.length > 0) own.setVariations(variations);
    own.setPixelSize(2048);
    return glyphs.flatMap(({ index, x, y }) => {
      const path = own.loadGlyph(index, { noHinting: true }).outline?.toSvgPath() || null;
      return path ? numbersOf(path).map((value, at) => (at % 2 === 0 ? x : y) + (value * size) / 2048) : [];
    });
  });
}

describe('runs', () => {
  test('are enough to draw the text again', () => {
    const text = ['A wave ', { text: 'of مرحبا', weight: 650, size: 31, baselineShift: 3 }, ' 猫 and\tmore'];
    const layout = layoutText(text, {
      font: [variable, arabic, japanese],
      size: 20,
      maxWidth: 150,
      align: 'justify',
      synthesize: false,
    });
    const expected = numbersOf(layout.toSvgPath());
    expect(redraw(layout.getRuns())).toEqual(expected.map((value) => expect.closeTo(value, 1)));
    expect(layout.getRuns().flatMap(({ glyphs }) => glyphs.map(({ index }) => index))).toEqual(each(layout, 'index'));
  });

  test('tell their style, span, direction and line', () => {
    const data = { href: '/' };
    const text = ['a ', { text: ['b', { text: 'מה', color: '#f008' }], data, weight: 700, italic: true }, '\nc'];
    const runs = layoutText(text, { font: dejavu, color: 'blue' }).getRuns();
    expect(runs.map(({ start, end, line, direction }) => [start, end, line, direction].join())).toEqual([
      '0,2,0,ltr',
      '2,3,0,ltr',
      '3,5,0,rtl',
      '6,7,1,ltr',
    ]);
    expect(runs.map((run) => run.data)).toEqual([null, data, data, null]);
    expect(runs[1].data).toBe(data);
    expect(runs[0]).toMatchObject({
      size: 16,
      variations: {},
      bold: 0,
      slant: 0,
      color: { red: 0, blue: 255, alpha: 255 },
    });
    expect(runs[2]).toMatchObject({
      bold: expect.closeTo(1 / 24),
      slant: expect.closeTo(0.2126),
      color: { red: 255, alpha: 0x88 },
    });
  });

  test('give each glyph its cluster, also across spans, backwards and for an ellipsis', () => {
    const clusters = (text, options) =>
      layoutText(text, { font: dejavu, ...options })
        .getRuns()
        .flatMap(({ glyphs }) => glyphs.map(({ start, end }) => `${start}-${end}`))
        .join(' ');
    expect(clusters(['of', { text: 'fix', color: 'red' }])).toBe('0-1 1-4 4-5');
    expect(clusters('بلاq\u0301')).toBe('3-5 3-5 1-3 0-1');
    expect(clusters('ab\ncd', { maxLines: 1 })).toBe('0-1 1-2 2-2');
  });

  test('have advances that add up to the line, and mark what lies on its side', () => {
    const [{ glyphs }] = layoutText('AVATAR', { font: dejavu, size: 40 }).getRuns();
    expect(glyphs.map(({ advance }) => advance)).toEqual([...shape(dejavu, 'AVATAR', { size: 40 }).xAdvances]);
    const column = layoutText('猫ab', { font: japanese, writingMode: 'vertical-rl' }).getRuns();
    expect(column.map(({ sideways }) => sideways)).toEqual([false, true]);
  });
});

describe('a glyph by its index', () => {
  test.for([{}, { hinting: 'normal', size: 13 }, { weight: 700, letterSpacing: 2 }, { writingMode: 'vertical-rl' }])(
    'is set as its character is, with %j',
    (options) => {
      const path = (text) => layoutText([text, '犬'], { font: japanese, ...options }).toSvgPath();
      expect(path({ glyph: japanese.getCharIndex('猫') })).toBe(path('猫'));
    },
  );

  test("comes from the span's first font, at its variation, and is one character", () => {
    const text = [
      { glyph: 0 },
      { glyph: variable.getCharIndex('W'), font: new FontSet().add(variable), weight: 700 },
      '\u0301',
    ];
    const layout = layoutText(text, { font: dejavu });
    const [first, second] = layout.getRuns();
    expect([first.face, second.face, layout.missing, layout.lines[0].end]).toEqual([dejavu, variable, [], 3]);
    expect(second.glyphs[0].advance).toBe(layoutText('W', { font: variable, weight: 700 }).width);
  });

  test('must exist, and stand alone', () => {
    expect(() => layoutText(['a', { glyph: 1e6 }], { font: mono })).toThrow(/text\[1\].glyph .* from 0 to/);
    expect(() => layoutText({ glyph: 1, text: 'a' }, { font: mono })).toThrow(/a text or a glyph, but it has both/);
  });
});

describe("wrap: 'nowrap'", () => {
  const joined = (text) =>
    typeof text === 'string' ? text : Array.isArray(text) ? text.map(joined).join('') : joined(text.text);
  const lines = (text, options) =>
    layoutText(text, { font: mono, size: 10, maxWidth: 42, ...options }).lines.map(({ start, end }) =>
      joined(text).slice(start, end),
    );
  const nowrap = (text) => ({ text, wrap: 'nowrap' });

  test.for([
    [['ab ', nowrap('cd ef'), ' gh'], {}, ['ab ', 'cd ef ', 'gh']],
    [['a ', nowrap('bcd efg hij'), ' k'], {}, ['a ', 'bcd efg hij ', 'k']],
    [nowrap(['ab cd ', { text: 'e fgh', wrap: 'wrap' }]), {}, ['ab cd e ', 'fgh']],
    [['abcd', nowrap('efgh')], { wordBreak: 'break-all' }, ['abcd', 'efgh']],
    [['abc ', nowrap('defg')], { hyphenate: (word) => [...word] }, ['abc ', 'defg']],
    [nowrap('a b\nc'), {}, ['a b', 'c']],
  ])('%j with %j', ([text, options, expected]) => {
    expect(lines(text, options)).toEqual(expected);
  });

  test('ends in an ellipsis on the last line, and shrinks to fit', () => {
    const options = { font: mono, size: 10, maxWidth: 42 };
    const cut = layoutText(nowrap('abc def ghi'), { ...options, maxLines: 1 });
    expect([cut.truncated, cut.width]).toEqual([true, ...near([42])]);
    expect(layoutText(nowrap('abc def ghi jk'), { ...options, fit: {} }).size).toBe(5);
  });
});
