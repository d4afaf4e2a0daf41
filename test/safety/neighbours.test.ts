// sharp and @napi-rs/canvas bring their own FreeType, HarfBuzz, libpng and zlib into the process.
import { expect, test } from 'vitest';
import { fonts } from '../support/fonts.js';
import { runScript } from '../support/process.js';

const file = JSON.stringify(fonts.dejavu);

/** Each imports its package, and gives a function that draws a word and returns its coverage. */
const DRAWERS = {
  ours: `async () => {
    const [{ openFace }, { renderText }] = [await import('freetype-napi'), await import('freetype-napi/text')];
    return () => renderText('Office', { font: openFace(${file}), size: 40, format: 'coverage' }).data;
  }`,
  sharp: `async () => {
    const { default: sharp } = await import('sharp');
    const text = { text: 'Office', font: 'DejaVu Sans 40', fontfile: ${file}, dpi: 72 };
    return () => sharp({ text }).extractChannel(0).raw().toBuffer();
  }`,
  canvas: `async () => {
    const { createCanvas, GlobalFonts } = await import('@napi-rs/canvas');
    GlobalFonts.registerFromPath(${file}, 'Given');
    return () => {
      const context = createCanvas(200, 60).getContext('2d');
      context.font = '40px Given';
      context.fillText('Office', 5, 45);
      return context.getImageData(0, 0, 200, 60).data.filter((_, i) => i % 4 === 3);
    };
  }`,
};

test.for(['ours sharp canvas', 'canvas sharp ours'])('all draw text when imported in the order %s', (order) => {
  const { status, stdout, stderr } = runScript(`
    const drawers = [];
    for (const load of [${order.split(' ').map((name) => DRAWERS[name])}]) drawers.push(await load());
    const inks = [];
    for (const draw of drawers) inks.push((await draw()).reduce((sum, coverage) => sum + coverage / 255, 0));
    console.log(JSON.stringify(inks));`);
  expect(status, stderr).toBe(0);
  const inks = JSON.parse(stdout);
  // The same word in the same font covers the same area, give or take hinting and gamma.
  expect(Math.min(...inks)).toBeGreaterThan(Math.max(500, 0.8 * Math.max(...inks)));
});
