// SVG documents as Chromium draws them.
import { expect, test } from 'vitest';
import { openFace } from 'freetype-napi';
import { layoutText, renderText } from 'freetype-napi/text';
import { openBrowser } from '../../support/browser.js';
import { inter } from '../../support/fonts.js';
import { alphas, decode, sum } from './pixels.js';

const font = openFace(inter());

async function screenshot(page, html) {
  await page.setContent(`<body style="margin: 0">${html}`);
  return decode(await page.locator('svg').last().screenshot({ omitBackground: true }));
}

test('strokes and their shadows have no holes round dots, in SVG or in pixels', async (context) => {
  const { page } = await openBrowser(context);
  // The baseline is on a whole pixel, to which pixels round it.
  const lay = (text, style) => layoutText(text, { font, size: 88, lineHeight: 1.5, letterSpacing: 70, ...style });
  for (const [width, lineJoin, shadow] of [
    [18, 'round'],
    [30, 'round', { y: 70 }],
    [30, 'bevel'],
    [30, 'miterFixed'],
  ]) {
    const layout = lay('Hi. o;', { stroke: { width, lineJoin }, shadow });
    const svg = layout.toSvg();
    const theirs = await screenshot(page, svg);
    const [x, y] = /viewBox="([^"]*)"/.exec(svg)[1].split(' ').map(Number);
    const ours = renderText(layout, { width: theirs.width, height: theirs.height, padding: { left: -x, top: -y } });
    const [a, b] = [alphas(theirs), alphas(ours)];
    expect(a.filter((alpha, i) => Math.abs(alpha - b[i]) > 200).length, `${width} ${lineJoin}`).toBeLessThan(10);

    // Inter's full stop is round, so every join gives a disc.
    const dot = lay('.', { stroke: { width, lineJoin } });
    const disc = (Math.PI * dot.getInkBounds().width * dot.getInkBounds().height) / 4;
    expect(sum(alphas(renderText(dot))) / 255 / disc).toBeCloseTo(1, 1.5);
  }
});

test('idPrefix lets a document be drawn after a hidden copy of itself', async (context) => {
  const { page } = await openBrowser(context);
  const stops = [
    [0, 'red'],
    [1, 'blue'],
  ];
  const layout = layoutText('Twice', { font, size: 40, color: { stops }, shadow: { blur: 2 } });
  const alone = await screenshot(page, layout.toSvg());
  const after = (idPrefix) => screenshot(page, `<div hidden>${layout.toSvg()}</div>${layout.toSvg({ idPrefix })}`);
  expect((await after('second-')).data.equals(alone.data)).toBe(true);
  expect((await after(undefined)).data.equals(alone.data)).toBe(false);
});

test.for(['"><script>', '1st', 'a b', 'a)', 7])('the idPrefix %j is refused', (idPrefix) => {
  expect(() => layoutText('a', { font }).toSvg({ idPrefix })).toThrow(/idPrefix/);
});
