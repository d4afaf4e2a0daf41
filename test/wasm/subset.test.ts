// The subsetter's module on each host: it gives the addon's bytes, and comes only with its entry point.
import fs from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { expect, test } from 'vitest';
import { openBrowser, serveFolders } from '../support/browser.js';
import { makeProject, printedBy, printedByAddon } from './project.js';
import { startWorkerd } from './workerd.js';

const IN_PROCESS = 'subsets-in-process.js';

function expectedSubsets(folder: string) {
  const native = printedByAddon(IN_PROCESS, folder);
  expect(native.backend).toBe('native');
  return { ...native, backend: 'wasm' };
}

test('a page downloads the subsetter when it imports it, and subsets a font', async (context) => {
  const { folder } = makeProject();
  const { metafile } = await esbuild.build({
    absWorkingDir: folder,
    entryPoints: { page: 'subsets-in-page.js' },
    ...({ bundle: true, splitting: true, format: 'esm', outdir: '.', metafile: true } as const),
  });
  const hasSubsetter = (file) => Object.keys(metafile.outputs[file].inputs).some((it) => /embedded-subset/.test(it));
  const subsetter = Object.keys(metafile.outputs).filter(hasSubsetter);
  expect(subsetter).toHaveLength(1);
  fs.writeFileSync(path.join(folder, 'index.html'), '<script type="module" src="page.js"></script>');
  const { page, errors } = await openBrowser(context);
  await page.goto(`${await serveFolders(context, { '/': folder })}/index.html`);
  const downloads = () =>
    page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => new URL(name).pathname.slice(1)));

  expect(await page.evaluate(() => globalThis.familyName())).toMatch(/\w/);
  expect(await downloads()).not.toContain(subsetter[0]);
  expect(await page.evaluate(() => globalThis.makeSubsets())).toEqual(expectedSubsets(folder));
  expect(await downloads()).toContain(subsetter[0]);
  expect(errors).toEqual([]);
});

test('workerd subsets a font', async (context) => {
  const { folder } = makeProject();
  const origin = await startWorkerd(context, folder, 'subsets-in-workerd.js');
  expect(await (await fetch(origin)).json()).toEqual(expectedSubsets(folder));
});

test('Node takes the subsetter from beside a copy of the main module, or says that it is missing', () => {
  const { folder, installed } = makeProject();
  const move = (file) => fs.renameSync(path.join(installed, 'prebuilds', 'wasm', file), path.join(folder, file));
  const run = () => printedBy([process.execPath, IN_PROCESS], folder, 'freetype_napi.wasm');
  move('freetype_napi.wasm');
  expect(run).toThrow(`needs ${path.join(folder, 'subset.wasm')}`);
  move('subset.wasm');
  expect(run()).toEqual(expectedSubsets(folder));
});
