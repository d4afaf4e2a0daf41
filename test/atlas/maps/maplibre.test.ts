// MapLibre GL draws a label from our files in Chromium, and the result is compared with renderText.
import fs from 'node:fs';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { buildGlyphRange } from 'freetype-napi/atlas';
import { renderText } from 'freetype-napi/text';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { openBrowser, serveFolders } from '../../support/browser.js';
import { fonts, ROOT } from '../../support/fonts.js';
import { scratchFolder } from '../../support/process.js';
import { decodeRange } from './decode.js';

const VIEWPORT = { width: 760, height: 140 };
const SIZE = 72;
/** The first font has the Latin letters and the second the ideographs. Their ascenders differ. */
const STACK = [fonts.variable, fonts.japanese];
const LABEL = 'Rouge & Œuf 東京';

const STYLE = {
  version: 8,
  glyphs: '/{fontstack}/{range}.pbf',
  sources: { point: { type: 'geojson', data: { type: 'Point', coordinates: [0, 0] } } },
  layers: [
    { id: 'paper', type: 'background', paint: { 'background-color': '#000' } },
    {
      id: 'label',
      type: 'symbol',
      source: 'point',
      layout: { 'text-field': LABEL, 'text-font': ['Our Stack'], 'text-size': SIZE, 'text-max-width': 99 },
      paint: { 'text-color': '#fff' },
    },
  ],
};

const PAGE = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<body style="margin: 0"><div id="map" style="height: ${VIEWPORT.height}px; overflow: hidden"></div>
<script type="module">
  import { Map } from '/maplibre/maplibre-gl.mjs';
  const style = ${JSON.stringify(STYLE)};
  style.glyphs = location.origin + style.glyphs;
  // Left to itself, MapLibre would draw ideographs with the system's fonts.
  const map = new Map({ container: 'map', style, zoom: 2, fadeDuration: 0, attributionControl: false, localIdeographFontFamily: false });
  map.on('error', ({ error }) => reportError(error));
  map.on('idle', () => (window.drawn = true));
</script>`;

/** The [x, y] of the bright pixels of an RGBA image. */
function inkOf({ width, height, data }) {
  return Array.from({ length: width * height }, (_, i) => i)
    .filter((i) => data[4 * i] > 127 && data[4 * i + 3] > 127)
    .map((i) => [i % width, Math.floor(i / width)]);
}

/** The ink that two sets share, as a part of all their ink, with the second moved by a few pixels to fit best. */
function bestOverlap(first, second) {
  const centre = (ink, axis) => ink.reduce((sum, pixel) => sum + pixel[axis], 0) / ink.length;
  const [shiftX, shiftY] = [0, 1].map((axis) => Math.round(centre(first, axis) - centre(second, axis)));
  const lit = new Set(first.map(([x, y]) => 4096 * y + x));
  const shared = [-3, -2, -1, 0, 1, 2, 3].flatMap((dx) =>
    [-1, 0, 1].map((dy) => second.filter(([x, y]) => lit.has(4096 * (y + shiftY + dy) + x + shiftX + dx)).length),
  );
  return Math.max(...shared) / (first.length + second.length - Math.max(...shared));
}

test('MapLibre draws a label from a stack of two fonts as renderText does', async (context) => {
  const { page, errors } = await openBrowser(context, VIEWPORT);
  const faces = STACK.map((file) => openFace(file));
  const folder = scratchFolder();
  fs.mkdirSync(path.join(folder, 'Our Stack'));
  fs.writeFileSync(path.join(folder, 'index.html'), PAGE);
  const advances = new Map();
  for (const start of new Set([...LABEL].map((character) => character.codePointAt(0)! & ~0xff))) {
    const range = await buildGlyphRange(faces, { start });
    fs.writeFileSync(path.join(folder, 'Our Stack', `${start}-${start + 255}.pbf`), range);
    for (const { id, advance } of decodeRange(range).glyphs) advances.set(String.fromCodePoint(id), advance);
  }
  const maplibre = path.join(ROOT, 'node_modules', 'maplibre-gl', 'dist');
  await page.goto(`${await serveFolders(context, { '/': folder, '/maplibre/': maplibre })}/index.html`);
  await page.waitForFunction('window.drawn', null, { timeout: 90_000 });
  const screenshot = await page.screenshot({ timeout: 90_000 });
  expect(errors).toEqual([]);

  // The format has no kerning and only whole advances, so each character is put where those lead. All stand on one
  // baseline, because a line as high as this one is set by its first font.
  const inkOfLabel = (label) => {
    let pen = 0;
    return [...label].flatMap((character) => {
      const options = { font: faces, size: SIZE, width: 2 * SIZE, height: 2 * SIZE, padding: 8, color: '#fff' };
      const left = pen;
      pen += (advances.get(character) * SIZE) / 24;
      return inkOf(renderText(character, options)).map(([x, y]) => [x + left, y]);
    });
  };
  const drawn = inkOf(PNG.sync.read(screenshot));
  expect(bestOverlap(drawn, inkOfLabel(LABEL))).toBeGreaterThan(0.92);
  expect(bestOverlap(drawn, inkOfLabel('Rogue & Œuf 京東'))).toBeLessThan(0.7);
});
