// Placed text: Chromium must draw the SVG as we draw the pixels.
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { Library, openFace } from 'freetype-napi';
import { layoutText, renderText } from 'freetype-napi/text';
import { openBrowser } from '../../support/browser.js';
import { fonts } from '../../support/fonts.js';
import { decode } from './pixels.js';

const font = [openFace(fonts.dejavu), openFace(fonts.colrV0)];
const gradient = (more = {}) => ({
  angle: 90,
  stops: [
    [0, 'red'],
    [1, 'blue'],
  ],
  ...more,
});
const image = {
  width: 16,
  height: 16,
  data: Uint8Array.from({ length: 1024 }, (_, i) => [i < 512 ? 255 : 0, 0, i % 64 < 32 ? 255 : 0, 255][i % 4]),
};
const strokes = [
  { width: 2, color: 'white' },
  { width: 7, color: 'navy' },
];

const TEXTS = {
  decorations: [
    { text: 'Typo', underline: { thickness: 4 } },
    { text: 'graph', color: '#f008', strikethrough: { thickness: 4 } },
  ],
  gradients: [
    { text: 'Whole ', color: gradient() },
    { text: 'own', color: gradient({ over: 'span' }) },
  ],
  strokes: [
    { text: 'Hi. ', stroke: strokes, color: 'gold' },
    { text: 'hollow', color: 'transparent', stroke: { width: 3 } },
  ],
  shadows: [
    { text: 'Hard ', shadow: { x: 6, y: 9, color: 'red' } },
    { text: 'soft', stroke: strokes, shadow: { y: 9, blur: 8 } },
  ],
  backgrounds: [
    { text: 'Flat', background: 'gold' },
    ' ',
    { text: 'pill', background: { color: gradient({ over: 'span' }), padding: 6, radius: 18 } },
  ],
  pictures: [
    'A ',
    { text: '🎉', font: font[1], shadow: { x: 5, y: 5 } },
    { box: { width: 40, height: 40, image } },
    ' b',
  ],
  arabic: [{ text: 'بين الخطين', underline: { thickness: 4 }, stroke: strokes, color: gradient() }],
};
const PLACEMENTS = {
  aligned: { width: 400, height: 120, padding: { left: 30, bottom: 10 }, verticalAlign: 'bottom' },
  rotated: { rotate: -30, padding: 5 },
  skewed: { width: 300, height: 150, x: 20.5, y: 30, transform: [1, 0.2, -0.4, 1.1, 10, 0], scale: 1.5 },
  'clipped and faded': {
    width: 300,
    height: 200,
    x: 9,
    y: 70,
    rotate: 15,
    opacity: 0.6,
    clip: { x: 20, y: 8, width: 170, height: 30 },
  },
  'on a circle': { path: { radius: 130 } },
  'on a curve': { path: { data: 'M0 80 Q120 -20 240 80', offset: 8 }, rotate: 90, scale: 2 },
};

/** The share of the drawn pixels that are far apart, in colours that are multiplied by their alpha. */
function shareApart(a, b) {
  let [drawn, apart] = [0, 0];
  for (let i = 0; i < a.length; i += 4) {
    const gap = (channel) => Math.abs(a[i + channel] * a[i + 3] - b[i + channel] * b[i + 3]) / 255;
    drawn += Number(a[i + 3] + b[i + 3] > 0);
    apart += Number(Math.max(gap(0), gap(1), gap(2), Math.abs(a[i + 3] - b[i + 3])) > 64);
  }
  return apart / drawn;
}

test.for(Object.keys(PLACEMENTS))(
  'Chromium draws the SVG as our pixels: %s',
  { timeout: 120_000 },
  async (name, context) => {
    const { page } = await openBrowser(context, { width: 900, height: 900 });
    for (const [kind, text] of Object.entries<any>(TEXTS)) {
      // The baseline is on a whole pixel, to which upright pixels round it.
      const layout = layoutText(text, { font, size: 52, lineHeight: 1.5 });
      const ours = renderText(layout, PLACEMENTS[name]);
      await page.setContent(`<body style="margin: 0">${layout.toSvg(PLACEMENTS[name])}`);
      const theirs = await decode(await page.locator('svg').screenshot({ omitBackground: true }));
      expect.soft([theirs.width, theirs.height], kind).toEqual([ours.width, ours.height]);
      // Pixels round the edges of upright backgrounds too.
      const allowed = name === 'aligned' && kind === 'backgrounds' ? 0.03 : 0.012;
      expect.soft(shareApart(theirs.data, ours.data), kind).toBeLessThan(allowed);
    }
  },
);

describe('an embedded colour glyph', () => {
  const widthOf = async (svg) => (await sharp(Buffer.from(/base64,([^"]*)/.exec(svg)[1], 'base64')).metadata()).width;

  test('has the pixels of its transformed size', async () => {
    const emoji = (size, options) => widthOf(layoutText('🎉', { font: font[1], size }).toSvg(options));
    expect(await emoji(20, { scale: 5 })).toBe(await emoji(100, {}));
    expect(await emoji(20, { transform: [1, 0, 0, 5, 0, 0], rotate: 30 })).toBe(await emoji(100, {}));
    expect(await emoji(20, { rotate: 30 })).toBe(await emoji(20, {}));
  });

  test('counts against the limits at that size, and paths do not', () => {
    using library = new Library({ limits: { maxImagePixels: 1e4 } });
    const layout = layoutText('🎉', { font: library.openFace(fonts.colrV0), size: 20 });
    expect(layout.toSvg()).toContain('<image');
    expect(() => layout.toSvg({ scale: 10 })).toThrow(/maxImagePixels/);
    expect(layoutText('a', { font: library.openFace(fonts.dejavu) }).toSvg({ scale: 1e6 })).toContain('<path');
  });
});

test('a singular transform gives a document with nothing in it', () => {
  expect(layoutText('a🎉', { font }).toSvg({ transform: [1, 2, 2, 4, 0, 0] })).not.toMatch(/<(path|use|image)|NaN/);
});
