// A user's Vite project, and the samples of docs/vite.md, which begin with their file's name.
import fs from 'node:fs';
import path from 'node:path';
import { PNG } from 'pngjs';
import { expect } from 'vitest';
import { fonts, ROOT } from '../../support/fonts.js';
import { scratchFolder } from '../../support/process.js';

const manual = fs.readFileSync(path.join(ROOT, 'docs', 'vite.md'), 'utf8').replaceAll('\r\n', '\n');
export const SAMPLES: Record<string, string> = Object.fromEntries(
  Array.from(manual.matchAll(/^```(?:mjs|jsonc)\n\/\/ (\S+)\n([^]*?)^```/gm), ([, file, code]) => [file, code]),
);

export const WAIT = { timeout: 60_000, interval: 50 };
export const font = 'DejaVuSans.ttf';

/** Objects are saved as JSON. The project has the font, and sees this package, Vite and PixiJS. */
export function makeProject(files: Record<string, string | object>) {
  const root = path.join(fs.realpathSync.native(scratchFolder()), 'my gáme');
  const at = (file) => path.join(root, file);
  const write = (file, content) => {
    fs.mkdirSync(path.dirname(at(file)), { recursive: true });
    fs.writeFileSync(at(file), typeof content === 'string' ? content : JSON.stringify(content));
  };
  for (const [file, content] of Object.entries({ 'package.json': { type: 'module' }, ...files })) write(file, content);
  fs.copyFileSync(fonts.dejavu, at(font));
  fs.mkdirSync(at('node_modules'));
  fs.symlinkSync(ROOT, at('node_modules/freetype-napi'), 'junction');
  for (const name of ['vite', 'pixi.js']) {
    fs.symlinkSync(path.join(ROOT, 'node_modules', name), at(`node_modules/${name}`), 'junction');
  }
  const list = (folder) =>
    fs
      .readdirSync(at(folder), { recursive: true, encoding: 'utf8' })
      .filter((file) => fs.statSync(path.join(at(folder), file)).isFile())
      .map((file) => file.replaceAll(path.sep, '/'))
      .sort();
  return { root, at, write, list, read: (file) => fs.readFileSync(at(file), 'utf8') };
}

/** The picture of the page's canvas, once it has one. */
export async function canvasOf(page, errors) {
  await expect.poll(async () => errors.length + (await page.locator('canvas').count()), WAIT).not.toBe(0);
  expect(errors).toEqual([]);
  return PNG.sync.read(await page.locator('canvas').screenshot());
}
