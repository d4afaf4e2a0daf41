import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { fonts, ROOT } from '../../support/fonts.js';
import { runScript, scratchFolder } from '../../support/process.js';

// The package claims to have no side effects, so a bundler drops each module whose exports are not used.
test.skipIf(process.env.FREETYPE_NAPI_ADDON === 'wasm').for(['dist/core/index.js', 'src/core/index.ts'])(
  'a bundle that imports only Library from %s can open fonts',
  async (entry) => {
    const outfile = path.join(scratchFolder(), 'bundle.mjs');
    const contents = `
    import { Library } from './${entry}';
    console.log(new Library().openFace(${JSON.stringify(fonts.icons)}).familyName, Object.keys(Library.prototype));`;
    await build({ stdin: { contents, resolveDir: ROOT }, bundle: true, platform: 'node', format: 'esm', outfile });
    const addon = process.env.FREETYPE_NAPI_ADDON ?? path.join(ROOT, 'build', 'Release', 'freetype_napi.node');
    const env = { ...process.env, FREETYPE_NAPI_ADDON: addon };
    const { stdout } = await runScript(`import ${JSON.stringify(pathToFileURL(outfile))};`, { env });
    expect(stdout.trim()).toBe('VideoJS []');
  },
);

// The text's file gets the core's internals from a property, which a bundler must not take for unused.
test.skipIf(process.env.FREETYPE_NAPI_ADDON === 'wasm')('a bundle of the core and the text draws text', async () => {
  const outfile = path.join(scratchFolder(), 'bundle.mjs');
  const contents = `
    import { Library } from './dist/core/index.js';
    import { renderText } from './dist/text/index.js';
    const font = new Library().openFace(${JSON.stringify(fonts.icons)});
    console.log(renderText('a', { font, size: 16, width: 21, height: 20 }).width);`;
  const options = { bundle: true, minify: true, platform: 'node', format: 'esm', outfile } as const;
  await build({ stdin: { contents, resolveDir: ROOT }, ...options });
  const addon = process.env.FREETYPE_NAPI_ADDON ?? path.join(ROOT, 'build', 'Release', 'freetype_napi.node');
  const env = { ...process.env, FREETYPE_NAPI_ADDON: addon };
  const { stdout } = await runScript(`import ${JSON.stringify(pathToFileURL(outfile))};`, { env });
  expect(stdout.trim()).toBe('21');
});
