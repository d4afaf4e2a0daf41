// Bundles an example's page with esbuild, and serves it on this machine only, or writes it out for any static host.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import * as esbuild from 'esbuild';
import { freePort } from './free-port.mjs';

/**
 * Takes `--port PORT` or `--out FOLDER` from the command line. `folder` holds index.html, main.js and the scripts of any
 * `workers`. With `splitting`, what the page loads by `import()` is a download of its own.
 */
export async function servePage(folder, { workers = [], splitting = false } = {}) {
  const { values } = parseArgs({ options: { port: { type: 'string', default: '8080' }, out: { type: 'string' } } });
  if (!fs.existsSync(path.join(import.meta.dirname, '..', 'prebuilds', 'wasm', 'embedded.js'))) {
    console.error('This page needs the WebAssembly build. Make it: npm run build && node scripts/wasm.mjs');
    process.exit(1);
  }
  const options = {
    entryPoints: ['index.html', 'main.js', ...workers].map((file) => path.join(folder, file)),
    bundle: true,
    splitting,
    format: 'esm',
    charset: 'utf8',
    loader: { '.html': 'copy', '.ttf': 'file', '.woff2': 'file' },
    outdir: values.out ?? 'page',
    write: values.out !== undefined,
    logLevel: 'warning',
  };
  if (options.write) return void (await esbuild.build(options));
  const context = await esbuild.context(options);
  const { port } = await context.serve({ host: '127.0.0.1', port: await freePort(values.port) });
  // esbuild serves from a process of its own, which can outlive this one.
  process.once('SIGTERM', () => void esbuild.stop());
  console.log(`http://127.0.0.1:${port}/`);
}
