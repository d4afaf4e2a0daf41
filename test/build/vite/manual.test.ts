// The manual's project, with the built package, real Vite and PixiJS in Chromium.
import { build, createServer } from 'vite';
import { expect, test } from 'vitest';
import { difference, inkOf } from '../../atlas/formats/ink.js';
import { openBrowser, serveFolders } from '../../support/browser.js';
import { canvasOf, makeProject, SAMPLES, WAIT } from './project.js';

const manualProject = () =>
  makeProject({
    ...Object.fromEntries(['vite.config.js', 'fonts.config.json', 'src/main.js'].map((file) => [file, SAMPLES[file]])),
    'index.html':
      '<meta charset="utf-8"><link rel="icon" href="data:,"><script type="module" src="/src/main.js"></script>',
    'locales/en.json': { greeting: 'Hello' },
    'locales/de.json': { greeting: 'Grüße' },
  });

async function expectText({ page, errors }, text) {
  const drawn = inkOf(await canvasOf(page, errors));
  expect(difference(drawn, text, { size: 32, hinting: 'normal' })).toBeLessThan(0.01);
}

const webFontStatus = (page) =>
  page.evaluate(async () => (await document.fonts.load('16px UI')).map((it) => it.status));

test('PixiJS draws from the built site, which a relative base lets lie anywhere', async (context) => {
  const browser = await openBrowser(context);
  const { root, at } = manualProject();
  await build({ root, base: './', logLevel: 'error', build: { minify: false, reportCompressedSize: false } });
  await browser.page.goto(`${await serveFolders(context, { '/some/where/': at('dist') })}/some/where/index.html`);
  await expectText(browser, 'Grüße');
  expect(await webFontStatus(browser.page)).toEqual(['loaded']);
});

test('the dev server reloads an edited translation, shows an error, and recovers', async (context) => {
  const browser = await openBrowser(context);
  const { page } = browser;
  const { root, write } = manualProject();
  const server = await createServer({
    root,
    base: '/game/',
    logLevel: 'silent',
    server: { host: '127.0.0.1', port: 0 },
  });
  context.onTestFinished(() => server.close());
  await page.goto((await server.listen()).resolvedUrls!.local[0]);
  await expectText(browser, 'Grüße');
  expect(await webFontStatus(page)).toEqual(['loaded']);

  // None of its letters is in the first atlas.
  write('locales/de.json', { greeting: 'Ölbild' });
  await expect.poll(() => expectText(browser, 'Ölbild').then(() => 'drawn'), WAIT).toBe('drawn');

  // The page does not import this file, so the overlay and the reload are the plugin's.
  const overlay = page.locator('vite-error-overlay .message-body');
  write('locales/en.json', '{ "greeting": ');
  expect(await overlay.textContent(WAIT)).toContain('en.json');
  await page.reload();
  expect(await overlay.textContent(WAIT)).toContain('en.json');
  write('locales/en.json', { greeting: 'Hello' });
  await overlay.waitFor({ state: 'detached', timeout: WAIT.timeout });
  await expectText(browser, 'Ölbild');
});
