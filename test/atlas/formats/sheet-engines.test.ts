// The recipes of docs/atlas-sheets.md, run as they stand there.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { openFace } from 'freetype-napi';
import { buildAtlases } from 'freetype-napi/atlas';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { openBrowser, serveFolders } from '../../support/browser.js';
import { fonts, ROOT } from '../../support/fonts.js';
import { scratchFolder } from '../../support/process.js';
import { difference, inkOf } from './ink.js';

const manual = fs.readFileSync(path.join(ROOT, 'docs', 'atlas-sheets.md'), 'utf8').replaceAll('\r\n', '\n');
const BODY = {
  font: openFace(fonts.dejavu),
  size: 16,
  hinting: 'normal',
  features: { liga: false, kern: false },
} as const;
const TITLE = { ...BODY, font: openFace(fonts.dejavuItalic), size: 48 };
const WIDTH = 300;

/** Counts the pictures as wide as the sheet that go to the GPU. */
const COUNT_UPLOADS = `
  window.uploads = 0;
  for (const { prototype } of [WebGLRenderingContext, WebGL2RenderingContext]) {
    const upload = prototype.texImage2D;
    prototype.texImage2D = function (...given) {
      if (given.at(-1)?.width === ${WIDTH}) window.uploads++;
      return upload.apply(this, given);
    };
  }`;

test.for(['Phaser', 'PixiJS'])('%s draws two fonts by their names from one texture', async (engine, context) => {
  const { page, errors } = await openBrowser(context, { width: 640, height: 160 });
  const folder = scratchFolder();
  const sheet = await buildAtlases({ body: BODY, title: TITLE }, { width: WIDTH, maxPages: 1 });
  await sheet.write(path.join(folder, 'ui'), { format: 'xml' });
  const contents = new RegExp(`## In ${engine}\n[^]*?<script.*>([^]*?)</script>`).exec(manual)![1];
  const outfile = path.join(folder, 'main.js');
  await build({ stdin: { contents, resolveDir: ROOT }, bundle: true, format: 'esm', outfile, logLevel: 'error' });
  fs.writeFileSync(
    path.join(folder, 'index.html'),
    `<body style="margin: 0; background: #000"><script>${COUNT_UPLOADS}</script><script type="module" src="main.js"></script>`,
  );
  await page.goto(`${await serveFolders(context, { '/': folder })}/index.html`);
  let image;
  const inkWidth = async () => inkOf((image = PNG.sync.read(await page.screenshot()))).width;
  await expect.poll(inkWidth, { timeout: 100_000, interval: 300 }).toBeGreaterThan(0);
  expect(errors).toEqual([]);
  expect(difference(inkOf(image, 0, 95), 'Game over', TITLE)).toBeLessThan(0.01);
  expect(difference(inkOf(image, 95), 'Wave after wave', BODY)).toBeLessThan(0.01);
  expect(await page.evaluate('window.uploads')).toBe(1);
});
