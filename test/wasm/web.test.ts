// The same imports in a page, a web worker and workerd, through the bundlers' default settings.
import fs from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { openFace } from 'freetype-napi';
import { renderPng, renderText } from 'freetype-napi/text';
import * as vite from 'vite';
import { expect, test } from 'vitest';
import { openBrowser, serveFolders } from '../support/browser.js';
import { fonts } from '../support/fonts.js';
import { sampleWith } from './manual.js';
import { expectedOutputs, makeProject } from './project.js';
import { startWorkerd } from './workerd.js';

const ON_THE_WEB = { pngClass: 'Uint8Array', path: 'NO_FILE_SYSTEM' };
/** It allows WebAssembly, and neither `eval` nor `new Function`. */
const POLICY = `<meta http-equiv="Content-Security-Policy" content="script-src 'self' 'wasm-unsafe-eval'">`;
const PAGE = `<!doctype html>${POLICY}<script type="module" src="/in-page.js"></script>`;

/** Each leaves index.html and in-worker.js in `out`. */
const BUNDLERS = {
  async esbuild(folder, out) {
    const entryPoints = ['in-page.js', 'in-worker.js'];
    const { warnings } = await esbuild.build({ absWorkingDir: folder, entryPoints, bundle: true, outdir: out });
    fs.writeFileSync(path.join(out, 'index.html'), PAGE);
    return warnings;
  },
  async Vite(folder, out) {
    const warnings: string[] = [];
    const warn = (message) => void warnings.push(message);
    fs.writeFileSync(path.join(folder, 'index.html'), PAGE);
    const input = ['index.html', 'in-worker.js'].map((file) => path.join(folder, file));
    await vite.build({
      root: folder,
      configFile: false,
      logLevel: 'warn',
      customLogger: { ...vite.createLogger('silent'), warn, warnOnce: warn },
      build: {
        outDir: out,
        modulePreload: false,
        reportCompressedSize: false,
        chunkSizeWarningLimit: 5000,
        rolldownOptions: { input, output: { entryFileNames: '[name].js' }, checks: { pluginTimings: false } },
      },
    });
    return warnings;
  },
};

test.for(Object.keys(BUNDLERS))('a page and a web worker that %s has bundled', async (bundler, context) => {
  const { folder } = makeProject();
  const out = path.join(folder, 'out');
  expect(await BUNDLERS[bundler](folder, out)).toEqual([]);
  const origin = await serveFolders(context, { '/': out, '/fonts/': path.join(folder, 'fonts') });
  const { page, errors } = await openBrowser(context);
  const expected = { ...expectedOutputs(folder), ...ON_THE_WEB, sharedMemory: 'undefined' };

  await page.goto(`${origin}/index.html`);
  expect(errors).toEqual([]);
  expect(await page.evaluate(() => globalThis.outputs)).toEqual(expected);
  const inWorker = await page.evaluate(
    () =>
      new Promise((resolve) => {
        const worker = new Worker('/in-worker.js', { type: 'module' });
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => resolve(message);
      }),
  );
  expect(inWorker).toEqual(expected);
});

test("a page from Vite's development server", async (context) => {
  const { folder } = makeProject();
  fs.writeFileSync(path.join(folder, 'index.html'), PAGE);
  fs.cpSync(path.join(folder, 'fonts'), path.join(folder, 'public', 'fonts'), { recursive: true });
  const server = await vite.createServer({
    root: folder,
    configFile: false,
    logLevel: 'warn',
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null },
  });
  context.onTestFinished(() => server.close());
  const { page, errors } = await openBrowser(context);
  await page.goto((await server.listen()).resolvedUrls!.local[0], { timeout: 100_000 });
  expect(errors).toEqual([]);
  expect(await page.evaluate(() => globalThis.outputs)).toMatchObject({ digests: expectedOutputs(folder).digests });
});

test('workerd, without its Node compatibility', async (context) => {
  const { folder } = makeProject();
  const origin = await startWorkerd(context, folder, 'in-workerd.js');
  expect(await (await fetch(origin)).json()).toEqual({ ...expectedOutputs(folder), ...ON_THE_WEB });
});

function projectWithSample(words) {
  const { folder } = makeProject();
  fs.writeFileSync(path.join(folder, 'sample.js'), sampleWith(words));
  fs.copyFileSync(fonts.dejavu, path.join(folder, 'DejaVuSans.ttf'));
  return folder;
}

test("the manual's Worker answers requests that come at once", async (context) => {
  const origin = await startWorkerd(context, projectWithSample('async fetch(request)'), 'sample.js');
  const texts = ['one', 'two', 'three', 'four', 'five', 'six'].map((word) => `${word} `.repeat(30) + word);
  const served = await Promise.all(texts.map(async (text) => (await fetch(`${origin}/?text=${text}`)).arrayBuffer()));
  const card = { font: openFace(fonts.dejavu), size: 56, width: 1200, height: 630, padding: 60, background: '#fff' };
  for (const [index, text] of texts.entries()) {
    expect((await renderPng(text, card)).equals(Buffer.from(served[index]))).toBe(true);
  }
});

test("the manual's page draws on a canvas", async (context) => {
  const folder = projectWithSample('putImageData');
  await esbuild.build({
    absWorkingDir: folder,
    entryPoints: ['sample.js'],
    bundle: true,
    format: 'esm',
    outdir: 'out',
  });
  fs.writeFileSync(path.join(folder, 'index.html'), '<body><script type="module" src="out/sample.js"></script>');
  const { page } = await openBrowser(context);
  await page.goto(`${await serveFolders(context, { '/': folder })}/index.html`);
  const alphas = await page.locator('canvas').evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((_, at) => at % 4 === 3).join();
  });
  const options = { font: openFace(fonts.dejavu), size: 48, format: 'coverage' } as const;
  expect(alphas).toBe(renderText('Hello مرحبا שלום', options).data.join());
});
