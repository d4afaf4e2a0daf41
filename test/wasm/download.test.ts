// What a page downloads.
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { embeddedLoader } from '../../scripts/wasm/embed.mjs';
import { bundleAtlasPage } from '../../scripts/wasm/page-size.mjs';
import { ROOT } from '../support/fonts.js';

const prebuilt = (file) => fs.readFileSync(path.join(ROOT, 'prebuilds', 'wasm', file));

/** The bytes that a loader compiles. */
function unpacked(loader: string): Buffer {
  const script = loader.replace('export default new WebAssembly.Module(unpack(', '(unpack(');
  return Buffer.from(vm.runInNewContext(script));
}

test('a page with layout and a DynamicAtlas is under 780 kB with Brotli', { timeout: 180_000 }, async () => {
  const page = await bundleAtlasPage();
  expect(page.includes('WebAssembly.Module')).toBe(true);
  expect(brotliCompressSync(page).length).toBeLessThan(780_000);
});

test("ttfautohint is in the autohinter's module alone", () => {
  const has = (file, name) => unpacked(prebuilt(file).toString()).includes(name);
  expect([has('embedded.js', 'hinting-range-min'), has('embedded.js', 'paintPng')]).toEqual([false, true]);
  expect([has('embedded-autohint.js', 'hinting-range-min'), has('embedded-autohint.js', 'paintPng')]).toEqual([
    true,
    false,
  ]);
});

test('the subsetter is in its own module alone, which is under 1 MB with gzip', () => {
  const modules = ['embedded.js', 'embedded-autohint.js', 'embedded-subset.js'].map((file) =>
    unpacked(prebuilt(file).toString()),
  );
  const has = [prebuilt('freetype_napi.wasm'), ...modules].map((module) => module.includes('cutFont'));
  expect(has).toEqual([false, false, false, true]);
  expect(gzipSync(prebuilt('embedded-subset.js')).length).toBeLessThan(1_000_000);
});

test('embedding keeps every byte', () => {
  const module = prebuilt('freetype_napi.wasm');
  expect(unpacked(Buffer.from(embeddedLoader(module)).toString()).equals(module)).toBe(true);
});

test('a script that is read as Latin-1 says so', () => {
  expect(() => unpacked(prebuilt('embedded.js').toString('latin1'))).toThrow('was not read as UTF-8');
});
