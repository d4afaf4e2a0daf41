import fs from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { expect, test } from 'vitest';
import { openBrowser, serveFolders } from '../support/browser.js';
import { makeProject } from './project.js';

/** `Symbol.dispose` cannot be deleted, so a browser that has it gets another `Symbol`. */
const HIDE_SYMBOL = `if (Symbol.dispose) {
  const { dispose, asyncDispose, ...rest } = Object.getOwnPropertyDescriptors(Symbol);
  globalThis.Symbol = Object.defineProperties(Symbol.bind(), rest);
}`;

const PROGRAM = `import { CacheManager, Library, openFace } from 'freetype-napi';

globalThis.outcome = fetch('/fonts/dejavu').then((response) => response.arrayBuffer()).then((font) => {
  const makers = {
    Library: () => new Library(),
    Face: () => openFace(font),
    Size: () => openFace(font).newSize(),
    CacheManager: () => new CacheManager(),
  };
  const outcome = { symbol: typeof Symbol.dispose };
  for (const [name, make] of Object.entries(makers)) {
    const made = make();
    {
      using resource = made;
      outcome[name] = { inside: resource.disposed, hasStrayMethod: 'undefined' in resource };
    }
    outcome[name].after = made.disposed;
  }
  return outcome;
});`;

test('`using`, bundled for Safari 17, disposes of each kind of object where Symbol.dispose is absent', async (context) => {
  const { folder } = makeProject();
  await esbuild.build({
    stdin: { contents: PROGRAM, resolveDir: folder },
    banner: { js: HIDE_SYMBOL },
    bundle: true,
    format: 'esm',
    target: 'safari17',
    outfile: path.join(folder, 'main.js'),
  });
  fs.writeFileSync(path.join(folder, 'index.html'), '<!doctype html><script type="module" src="main.js"></script>');
  const { page } = await openBrowser(context);
  await page.goto(`${await serveFolders(context, { '/': folder })}/index.html`);
  const disposed = { inside: false, after: true, hasStrayMethod: false };
  expect(await page.evaluate(() => globalThis.outcome)).toEqual({
    symbol: 'undefined',
    Library: disposed,
    Face: disposed,
    Size: disposed,
    CacheManager: disposed,
  });
});
