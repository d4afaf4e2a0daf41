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
