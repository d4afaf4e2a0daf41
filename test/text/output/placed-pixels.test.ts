// Turned, scaled, faded and clipped text, against Skia's canvas drawing the same with its own means.
import { createCanvas, GlobalFonts, ImageData } from '@napi-rs/canvas';
import { openFace } from 'freetype-napi';
import { layoutText, renderText } from 'freetype-napi/text';
import { describe, expect, test } from 'vitest';
import { colrV1Emoji, fonts } from '../../support/fonts.js';
import { sbixFont } from './color-fonts.js';
import { difference } from './pixels.js';

const [SIDE, SIZE, X, Y] = [320, 48, 70.5, 130.25];
const IMAGE = { width: SIDE, height: SIDE, background: '#fff' };

function load(file, family) {
  GlobalFonts.registerFromPath(file, family);
  return { font: openFace(file), family };
}

const SANS = load(fonts.dejavu, 'placed sans');

const PLACEMENTS = {
  turned: { rotate: -30 },
  'upside down and tilted': { rotate: 163 },
  'turned and enlarged': { rotate: 20, transform: [1.4, 0, 0, 1.4, -60, -60] },
  'squeezed and sheared': { transform: [1.2, 0.3, -0.4, 0.6, 30, 10] },
  mirrored: { rotate: 10, transform: [-1, 0, 0, 1, SIDE, 0] },
};

/** Skia's picture, where `draw` works in the layout's pixels. */
function onCanvas(layout, { rotate = 0, transform = [1, 0, 0, 1, 0, 0] }, family, draw) {
  const context = createCanvas(SIDE, SIDE).getContext('2d');
  context.fillStyle = '#fff';
  context.fillRect(0, 0, SIDE, SIDE);
  context.transform(...transform);
  context.translate(X + layout.width / 2, Y + layout.height / 2);
  context.rotate((rotate * Math.PI) / 180);
  context.translate(-layout.width / 2, -layout.height / 2);
  Object.assign(context, { font: `${SIZE}px "${family}"`, fillStyle: '#000', lineJoin: 'round' });
  draw(context, layout.lines[0].baseline, layout);
  return context.getImageData(0, 0, SIDE, SIDE).data;
}

/** The difference from Skia as a share of the ink, so that a blank or misplaced picture scores 1 or more. */
function errorOf(ours, theirs) {
  const blank = new Uint8Array(theirs.length).fill(255);
  return difference(ours, theirs).mean / difference(blank, theirs).mean;
}

function strokeText(context, text, baseline, width, color) {
  Object.assign(context, { lineWidth: 2 * width, strokeStyle: color });
  context.strokeText(text, 0, baseline);
}

const colorAt = (x, y) => [x < 16 ? 255 : 0, y < 16 ? 200 : 0, 4 * x, 255];
const QUARTERS = Uint8ClampedArray.from({ length: 32 * 32 * 4 }, (_, i) => colorAt((i >> 2) % 32, i >> 7)[i % 4]);

function drawQuarters(context, { x, y, width, height }) {
  const source = createCanvas(32, 32);
  source.getContext('2d').putImageData(new ImageData(QUARTERS, 32, 32), 0, 0);
  context.drawImage(source, x, y, width, height);
}

const fill = (text) => (context, baseline) => context.fillText(text, 0, baseline);

const CASES = {
  'plain text': { text: 'Hagrid', draw: fill('Hagrid') },
  'spans with a background and an underline': {
    text: [
      { text: 'Hill', background: 'gold' },
      { text: 'man', color: 'blue', underline: { thickness: 4, offset: 6 } },
    ],
    draw(context, baseline, layout) {
      const middle = context.measureText('Hill').width;
      const { ascender, descender, unitsPerEm } = SANS.font;
      const [ascent, descent] = [ascender, -descender].map((units) => (units * SIZE) / unitsPerEm);
      context.fillStyle = 'gold';
      context.fillRect(0, baseline - ascent, middle, ascent + descent);
      context.fillStyle = '#000';
      context.fillText('Hill', 0, baseline);
      context.fillStyle = 'blue';
      context.fillText('man', middle, baseline);
      context.fillRect(middle, baseline + 6, layout.width - middle, 4);
    },
  },
  'a gradient': {
    text: 'Hagrid',
    options: {
      color: {
        angle: 90,
        stops: [
          [0, 'red'],
          [1, 'blue'],
        ],
      },
    },
    draw(context, baseline, layout) {
      const gradient = context.createLinearGradient(0, 0, layout.width, 0);
      gradient.addColorStop(0, 'red');
      gradient.addColorStop(1, 'blue');
      context.fillStyle = gradient;
      context.fillText('Hagrid', 0, baseline);
    },
  },
  'two strokes': {
    text: 'Hagrid',
    options: {
      color: 'gold',
      stroke: [
        { width: 3, color: 'red' },
        { width: 8, color: 'navy' },
      ],
    },
    draw(context, baseline) {
      strokeText(context, 'Hagrid', baseline, 8, 'navy');
      strokeText(context, 'Hagrid', baseline, 3, 'red');
      context.fillStyle = 'gold';
      context.fillText('Hagrid', 0, baseline);
    },
  },
  'a shadow': {
    text: 'Hagrid',
    options: { shadow: { x: 6, y: 30, blur: 6, color: 'red' } },
    draw(context, baseline) {
      // A canvas's shadows ignore its transform, and those of CSS follow it.
      const { a, b, c, d } = context.getTransform();
      const shadowBlur = 6 * Math.sqrt(Math.abs(a * d - b * c));
      const [shadowOffsetX, shadowOffsetY] = [6 * a + 30 * c, 6 * b + 30 * d];
      Object.assign(context, { shadowColor: 'red', shadowBlur, shadowOffsetX, shadowOffsetY });
      context.fillText('Hagrid', 0, baseline);
    },
  },
  'a box': {
    text: [{ box: { width: 80, height: 50, image: { width: 32, height: 32, data: QUARTERS } } }],
    draw: (context, baseline, { boxes }) => drawQuarters(context, boxes[0]),
  },
  'a clip': {
    text: 'Hagrid',
    options: { clip: { x: 20.5, y: 25, width: 90, height: 60 } },
    draw(context, baseline) {
      context.rect(20.5, 25, 90, 60);
      context.clip();
      context.fillText('Hagrid', 0, baseline);
    },
  },
  'COLRv0 emoji': { ...load(fonts.colrV0, 'placed layers'), text: '😀🎉', draw: fill('😀🎉') },
  'COLRv1 emoji': { ...load(colrV1Emoji(9), 'placed paints'), text: '😀😎', draw: fill('😀😎') },
  'a colour bitmap': {
    font: openFace(sbixFont([32, colorAt])),
    text: 'A',
    draw: (context, baseline) => drawQuarters(context, { x: 0, y: baseline - SIZE, width: SIZE, height: SIZE }),
  },
};

describe.each(Object.entries(PLACEMENTS))('%s', (_, placement) => {
  test.each(Object.entries(CASES))('%s is drawn as Skia draws it', (_, { text, options, draw, ...own }) => {
    const { font, family } = { ...SANS, ...own };
    const layout = layoutText(text, { font, size: SIZE });
    const ours = renderText(layout, { ...IMAGE, ...options, ...placement, x: X, y: Y });
    const error = errorOf(ours.data, onCanvas(layout, placement, family, draw));
    expect(error).toBeLessThan(0.1);
  });
});

test('glyphs on a circle are where Skia puts each with its own turn', () => {
  const [text, radius] = ['HOLD ON', 110];
  const layout = layoutText(text, { font: SANS.font, size: SIZE });
  const theirs = onCanvas(layout, {}, SANS.family, (context, baseline) => {
    layout.getRuns()[0].glyphs.forEach(({ x, advance }, place) => {
      context.save();
      context.translate(layout.width / 2, baseline + radius);
      context.rotate((x + advance / 2 - layout.width / 2) / radius);
      context.fillText(text[place], -advance / 2, -radius);
      context.restore();
    });
  });
  const ours = renderText(layout, { ...IMAGE, x: X, y: Y, path: { radius } });
  expect(errorOf(ours.data, theirs)).toBeLessThan(0.1);
});
