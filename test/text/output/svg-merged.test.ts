// Merged outlines in a document, as librsvg draws them.
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { openFace } from 'freetype-napi';
import { layoutText } from 'freetype-napi/text';
import { fonts } from '../../support/fonts.js';
import { difference } from './pixels.js';

const font = [openFace(fonts.variable), openFace(fonts.colrV0)];
const draw = (svg) => sharp(Buffer.from(svg)).ensureAlpha().raw().toBuffer();
const layout = layoutText('Maya 48', { font, size: 80, letterSpacing: -9, underline: true });
const IMAGE = { width: 360, height: 220, x: 30, y: 60, rotate: -12 };

test('they are one path, which either fill rule fills as the text', async () => {
  const [apart, merged] = [layout.toSvg(IMAGE), layout.toSvg({ ...IMAGE, merge: true })];
  expect(merged.match(/<(path|use)/g)).toEqual(['<path']);
  const evenOdd = merged.replace('<path', '<path fill-rule="evenodd"');
  expect(difference(await draw(evenOdd), await draw(apart)).mean).toBeLessThan(0.1);
});

test('an offset covers what a round stroke does, and the document grows to hold it', async () => {
  const plain = layoutText('Hi. 48', { font, size: 80 });
  const [grown, stroked] = [plain.toSvg({ offset: 14 }), plain.toSvg({ stroke: { width: 14 } })];
  expect(/viewBox="[^"]*"/.exec(grown)[0]).toBe(/viewBox="[^"]*"/.exec(stroked)[0]);
  expect(difference(await draw(grown), await draw(stroked)).mean).toBeLessThan(0.2);
});

test('they take strokes and shadows, with no holes round dots', async () => {
  const dots = layoutText('i. :', { font, size: 80, letterSpacing: 40, color: 'gold' });
  const options = { ...IMAGE, stroke: [{ width: 3, color: 'red' }, { width: 20 }], shadow: { y: 30 } };
  const [apart, merged] = await Promise.all([false, true].map((merge) => draw(dots.toSvg({ ...options, merge }))));
  expect(difference(merged, apart).mean).toBeLessThan(0.1);
});

test("they have the text's one colour, emoji are silhouettes, and backgrounds stay", () => {
  const text = ['a🎉', { text: 'b', color: 'red', background: 'blue' }];
  const svg = layoutText(text, { font, color: 'teal' }).toSvg({ merge: true });
  expect(svg.match(/<(path|rect|image)|#\w{6}/g)).toEqual(['#008080', '<rect', '#0000ff', '<path']);
});
