// What a user's bundler keeps of the web's build.
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/fonts.js';

async function bundleOf(name) {
  const stdin = { contents: `export { ${name} } from './dist/web/text/index.js';`, resolveDir: ROOT };
  const { outputFiles } = await build({ stdin, bundle: true, format: 'esm', external: ['#wasm*'], write: false });
  return outputFiles[0].text;
}

test('only a page that uses a FontSet downloads the CSS tokenizer', async () => {
  expect((await bundleOf('FontSet')).includes('bad-url-token')).toBe(true);
  expect((await bundleOf('renderText')).includes('bad-url-token')).toBe(false);
});
