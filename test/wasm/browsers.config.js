// The tests in this folder that open a page, in Firefox and in WebKitGTK. `--project firefox` runs one of the two.
import fs from 'node:fs';
import path from 'node:path';
import { defineConfig } from 'vitest/config';
import wasm from './vitest.config.js';

const opensPage = (name) =>
  /open(Browser|Example|Playground)\(/.test(fs.readFileSync(path.join(import.meta.dirname, name), 'utf8'));
const include = fs
  .readdirSync(import.meta.dirname)
  .filter((name) => name.endsWith('.test.ts') && opensPage(name))
  .map((name) => `test/wasm/${name}`);

const project = (name) => ({
  ...wasm,
  test: { ...wasm.test, name, include, env: { ...wasm.test.env, FREETYPE_NAPI_BROWSER: name }, testTimeout: 300_000 },
});

export default defineConfig({
  root: wasm.root,
  test: {
    reporters: wasm.test.reporters,
    projects: ['firefox', 'webkit'].map(project),
    // Those of workerd share a file with them, and open no page.
    testNamePattern: /^(?!workerd|the manual's Worker)/,
  },
});
