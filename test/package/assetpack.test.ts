// The AssetPack recipe of docs/vite.md, with the packed package and PixiJS in Chromium.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { toolPackage } from '../../scripts/lib/packages.mjs';
import { difference, inkOf } from '../atlas/formats/ink.js';
import { canvasOf, SAMPLES } from '../build/vite/project.js';
import { openBrowser, serveFolders } from '../support/browser.js';
import { fonts, ROOT } from '../support/fonts.js';
import { packed, Project } from './project.js';

test("AssetPack's manifest leads PixiJS to an atlas, whose name changes with its font", async (context) => {
  const { page, errors } = await openBrowser(context);
  const project = new Project();
  project.write('package.json', '{ "type": "module" }');
  await project.install(['--ignore-scripts', packed.tarball]);
  const assetPack = toolPackage('@assetpack/core', '1.7.0');
  fs.symlinkSync(path.dirname(assetPack), project.path('node_modules/@assetpack'), 'junction');
  for (const file of ['.assetpack.js', 'public/main.js']) project.write(file, SAMPLES[file]);
  project.write(
    'public/index.html',
    `<meta charset="utf-8"><script type="importmap">{ "imports": { "pixi.js": "/pixi/pixi.min.mjs" } }</script>
    <script type="module" src="main.js"></script>`,
  );
  async function pack(font) {
    project.write('raw-assets/Title{atlas=32}.ttf', fs.readFileSync(font));
    await project.run(process.execPath, [path.join(assetPack, 'bin/index.js')]);
    return JSON.parse(fs.readFileSync(project.path('public/assets/manifest.json'), 'utf8')).bundles[0].assets;
  }
  const earlier = await pack(fonts.variable);
  const assets = await pack(fonts.dejavu);
  expect(assets).toMatchObject([{ alias: ['Title.ttf'], src: [expect.stringMatching(/^Title-.+\.xml$/)] }]);
  expect(assets[0].src).not.toEqual(earlier[0].src);
  expect(await pack(fonts.dejavu)).toEqual(assets);

  const folders = { '/': project.path('public'), '/pixi/': path.join(ROOT, 'node_modules/pixi.js/dist') };
  await page.goto(`${await serveFolders(context, folders)}/index.html`);
  expect(difference(inkOf(await canvasOf(page, errors)), 'Grüße', { size: 32, hinting: 'normal' })).toBeLessThan(0.01);
});
