// PixiJS draws from what a command line of msdf-bmfont writes, which is compared with what renderText draws.
import fs from 'node:fs';
import path from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { difference, inkOf } from '../../atlas/formats/ink.js';
import { openBrowser, serveFolders } from '../../support/browser.js';
import { ROOT } from '../../support/fonts.js';
import { runTool } from './helpers.js';

test("PixiJS draws from msdf-bmfont's XML over several pages, under the name of the font's file", async (context) => {
  const text = 'AVA="Wag"';
  const { cwd, at, files } = runTool(
    'msdf-bmfont --reuse -o atlas.png -m 512,256 -s 64 -r 3 -p 1 -t msdf DejaVuSans.ttf',
  );
  expect(files()).toContain('atlas.1.png');
  fs.writeFileSync(
    at('index.html'),
    `<body style="margin: 0"><script type="module">
      import * as PIXI from '/pixi/pixi.min.mjs';
      const app = new PIXI.Application();
      const [font] = await Promise.all([PIXI.Assets.load('DejaVuSans.fnt'), app.init({ width: 500, height: 120, autoStart: false })]);
      const line = app.stage.addChild(new PIXI.BitmapText({ text: '${text}', style: { fontFamily: 'DejaVuSans', fontSize: 64, fill: 'white' } }));
      line.position.set(10, 10);
      document.body.append(app.canvas);
      app.render();
      document.body.dataset.used = PIXI.BitmapFontManager.getFont('A', line.style) === font;
    </script>`,
  );
  const { page, errors } = await openBrowser(context, { width: 500, height: 120 });
  await page.goto(
    `${await serveFolders(context, { '/': cwd, '/pixi/': path.join(ROOT, 'node_modules/pixi.js/dist') })}/index.html`,
  );
  const body = await page.waitForSelector('[data-used]', { timeout: 100_000 });
  expect([await body.getAttribute('data-used'), errors]).toEqual(['true', []]);
  const ink = inkOf(PNG.sync.read(await page.screenshot()));
  // Hinted text has whole advances, as the file does.
  expect(difference(ink, text, { size: 64, hinting: 'normal' })).toBeLessThan(0.1);
});
