// The SVG is drawn by librsvg, through sharp, which also refuses XML that is not well formed.
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { openFace } from 'freetype-napi';
import { layoutText, renderText } from 'freetype-napi/text';
import { fonts } from '../../support/fonts.js';
import { concat, u16, withTables } from '../../support/sfnt.js';
import { difference } from './pixels.js';

const dejavu = openFace(fonts.dejavu);

const rasterize = (svg) => sharp(Buffer.from(svg)).ensureAlpha().raw().toBuffer({ resolveWithObject: true });

/** The box of the painted pixels, in the layout's coordinates. */
async function paintedSides(svg) {
  const { data, info } = await rasterize(svg);
  const [left, top] = /viewBox="(\S+) (\S+)/.exec(svg).slice(1).map(Number);
  const sides = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < info.width * info.height; i++) {
    if (data[4 * i + 3] === 0) continue;
    const [x, y] = [left + (i % info.width), top + Math.floor(i / info.width)];
    sides.splice(
      0,
      4,
      Math.min(sides[0], x),
      Math.min(sides[1], y),
      Math.max(sides[2], x + 1),
      Math.max(sides[3], y + 1),
    );
  }
  return sides;
}

test.for([
  { align: 'left' },
  { align: 'center', maxWidth: 300 },
  { bold: true, slant: true, lineHeight: 0.5 },
  { hinting: 'normal', letterSpacing: -3 },
])('the ink box of four italic letters equals the drawn pixels with %j', async (options) => {
  const layout = layoutText('fjyf', { font: openFace(fonts.dejavuItalic), size: 64, ...options });
  const { x, y, width, height } = layout.getInkBounds();
  const sides = await paintedSides(layout.toSvg());
  [x, y, x + width, y + height].forEach((side, i) => expect(Math.abs(side - sides[i])).toBeLessThan(1));
  expect(await paintedSides(layout.toSvg({ padding: 20 }))).toEqual(sides);
  if (options.align === 'left') expect(x).toBeLessThan(0);
});

test("paths are the face's own outlines, in place", () => {
  using face = openFace(fonts.variable);
  const size = face.unitsPerEm;
  const layout = layoutText('g&', { font: face, size, variations: { wght: 650 } });
  face.setVariations({ wght: 650 });
  face.setPixelSize(size);
  const expected = layout.lines[0].glyphs.map(({ index, x, y }) =>
    face.loadGlyph(index, { noHinting: true }).outline.toSvgPath({ x: x + 5, y: y + 7 }),
  );
  expect(layout.toSvgPath({ x: 5, y: 7 })).toBe(expected.join(''));
});

test('a fractional size gives finite numbers only', () => {
  expect(layoutText('Sphinx', { font: dejavu, size: 15.151515 }).toSvgPath()).toMatch(/^[MLQZ\d .-]+$/);
});

test('text and font names stay text', async () => {
  const hostile = '"></title><script>alert(1)</script>&\'';
  const family = Buffer.from(hostile, 'utf16le').swap16();
  const name = concat(u16(0, 1, 18, 3, 1, 0x409, 1, family.length, 0), family);
  using font = openFace(withTables(fonts.dejavu, { name }));
  const svg = layoutText(`${hostile}\0\ud800\uffff]]>`, { font }).toSvg();
  expect(new Set(svg.match(/<\w+/g))).toEqual(new Set(['<svg', '<title', '<g', '<defs', '<path', '<use']));
  const unescape = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  expect(unescape(/data-font="([^"]*)"/.exec(svg)[1])).toBe(hostile);
  expect(unescape(/<title>([^<]*)/.exec(svg)[1])).toBe(`${hostile}\ufffd\ufffd\ufffd]]>`);
  expect((await rasterize(svg)).data.some((byte) => byte > 0)).toBe(true);
});

test('colours are applied and checked', async () => {
  const layout = layoutText('█', { font: dejavu, size: 20 });
  const { data, info } = await rasterize(layout.toSvg({ color: 'red', background: '#0000ff80', padding: 4 }));
  const pixel = (x, y) => [...data.subarray(4 * (y * info.width + x)).subarray(0, 4)];
  expect([pixel(0, 0), pixel(10, 14)]).toEqual([
    [0, 0, 255, 128],
    [255, 0, 0, 255],
  ]);
  expect(() => layout.toSvg({ color: 'url(#x)" onload="' })).toThrow(/color to be a CSS colour/);
});

test('translucent text has no seams where its letters join, and fades emoji alike', async () => {
  const font = [openFace(fonts.arabic), openFace(fonts.colrV0)];
  const highestAlpha = async (text) => {
    const { data } = await rasterize(layoutText(text, { font, size: 80 }).toSvg({ color: 'rgba(0,0,0,.5)' }));
    return data.reduce((highest, value, i) => (i % 4 === 3 ? Math.max(highest, value) : highest), 0);
  };
  expect([await highestAlpha('مستقبل'), await highestAlpha('💚')]).toEqual([128, 128]);
});

test('an emoji keeps its colours in red text', async () => {
  const layout = layoutText('💚', { font: [dejavu, openFace(fonts.colrV0)], size: 40 });
  const { data, info } = await rasterize(layout.toSvg({ color: 'red' }));
  const middle = 4 * ((info.height >> 1) * info.width + (info.width >> 1));
  // The green of Twemoji's heart.
  expect([...data.subarray(middle, middle + 4)]).toEqual([0x78, 0xb1, 0x59, 255]);
});

test.for([
  ['bdf', '한글'],
  ['colrV1', 'سلام'],
  ['colrV0', '😀'],
])('glyphs of the %s font are drawn where the ink box says', async ([name, text]) => {
  const layout = layoutText(text, { font: openFace(fonts[name]), size: 40 });
  const { x, y, width, height } = layout.getInkBounds();
  const sides = await paintedSides(layout.toSvg({ padding: 9 }));
  [x, y, x + width, y + height].forEach((side, i) => expect(Math.abs(side - sides[i])).toBeLessThan(2));
});

test('empty text is a valid document with no ink', async () => {
  const layout = layoutText('', { font: dejavu });
  expect([layout.getInkBounds(), layout.toSvgPath()]).toEqual([null, '']);
  expect((await rasterize(layout.toSvg())).info).toMatchObject({ width: 1, height: 19 });
});

test('after the face is disposed of the data stays and the methods throw', () => {
  const font = openFace(fonts.dejavu);
  const layout = layoutText('ab', { font });
  font.dispose();
  expect(layout.lines[0].glyphs).toHaveLength(2);
  expect(() => layout.toSvg()).toThrow(/disposed of/);
  expect(() => layout.getInkBounds()).toThrow(/disposed of/);
});

const gradient = {
  angle: 100,
  stops: [
    [0, 'red'],
    [0.6, '#00f3'],
    [1, 'green'],
  ],
};
const image = { width: 8, height: 8, data: Uint8Array.from({ length: 256 }, (_, i) => [i, 255 - i, 0, 255][i % 4]) };

test.for([
  [
    'colours and backgrounds',
    ['one ', { text: ['two ', { text: '3', background: '#f008' }], color: 'navy', background: 'gold' }],
  ],
  [
    'decorations',
    { text: ['jumpy ', { text: 'text', strikethrough: { color: 'red' } }], underline: true, color: '#0008' },
  ],
  ['a gradient', ['a ', { text: 'long gradient', color: gradient, underline: true }]],
  [
    'strokes',
    [
      { text: 'AV ', stroke: { width: 3, color: 'red', lineJoin: 'bevel' } },
      { text: 'thin', color: '#fff8', stroke: { width: 2 } },
    ],
  ],
  [
    'shadows',
    {
      text: 'soft 💚',
      underline: true,
      shadow: [
        { x: 3, y: 3, color: 'red' },
        { y: 9, blur: 10, color: '#00fc' },
      ],
    },
  ],
  ['images', ['a', { box: { width: 40, height: 24, image } }]],
  ['columns', { text: '縦書き abc', strikethrough: true, background: 'gold' }, { writingMode: 'vertical-rl' }],
])('SVG and pixels agree on %s', async ([, text, more]) => {
  const font = [dejavu, openFace(fonts.colrV0), openFace(fonts.japanese)];
  // At this size and line height the baseline is on a whole pixel, to which pixels round it.
  const layout = layoutText(text, { font, size: 40.44, lineHeight: 60 / 40.44, ...more });
  const options = {
    background: {
      stops: [
        [0, '#fff'],
        [1, '#9cf'],
      ],
    },
  };
  const svg = layout.toSvg(options);
  const [x, y, width, height] = /viewBox="([^"]*)"/.exec(svg)[1].split(' ').map(Number);
  const ours = renderText(layout, { ...options, width, height, padding: { left: -x, top: -y } });
  const error = difference((await rasterize(svg)).data, more ? renderText(layout, options).data : ours.data);
  // In a column, pixels round each glyph's place along the line too.
  expect(error.mean).toBeLessThan(more ? 4 : 1.5);
  expect(error.far).toBeLessThan(more ? 0.05 : 0.015);
  expect(svg.includes('<image')).toBe(/💚|"image"/.test(JSON.stringify(text)));
});
