// A split font shapes and draws as its source does, in a font set and in Chromium.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { buildWebFonts } from '../../../src/subset/index.js';
import { FontSet, layoutText, renderText } from '../../../src/text/index.js';
import { openBrowser, serveFolders } from '../../support/browser.js';
import { debianProgram } from '../../support/extended.js';
import { SPLIT_CASES, temporaryFolder, textsOf } from './split-cases.js';

const [WIDTH, ROW, ROWS] = [800, 40, 60];
const builds = new Map();

/** Writes the slices as the family Split, and the source as Whole. */
async function writeBoth(context, { font, sliceBytes, features }: (typeof SPLIT_CASES)[number]) {
  const options = { family: 'Split', split: true, sliceBytes, features, compression: 'fast' } as const;
  if (!builds.has(font)) builds.set(font, await buildWebFonts(font, options));
  const built = builds.get(font);
  const folder = temporaryFolder(context);
  await built.write(folder);
  fs.copyFileSync(font, path.join(folder, 'whole'));
  const style = built.css
    .match(/font-(style|weight|stretch).*/g)
    .slice(0, 3)
    .join('');
  fs.appendFileSync(path.join(folder, 'fonts.css'), `@font-face { font-family: Whole; src: url(whole); ${style} }`);
  return { built, folder };
}

test.for(SPLIT_CASES)('in a font set: $name', { timeout: 300_000 }, async (one, context) => {
  const { built, folder } = await writeBoth(context, one);
  if (!one.isOneGroup) expect(built.files.length).toBeGreaterThan(2);
  using font = new FontSet().addCss(path.join(folder, 'fonts.css'));
  for (const text of textsOf(one)) {
    const [split, whole] = ['Split', 'Whole'].map((family) => {
      const options = { font, family, size: 24, hinting: 'none', features: { calt: !one.features } } as const;
      const families = layoutText(text, options)
        .getRuns()
        .map(({ face }) => path.basename(face.path!) === 'whole');
      expect(new Set(families), text).toEqual(new Set([family === 'Whole']));
      return renderText(text, options);
    });
    expect(split.width, text).toBe(whole.width);
    expect(Buffer.compare(split.data, whole.data), text).toBe(0);
  }
});

test('every slice passes ots-sanitize', { timeout: 300_000 }, async (context) => {
  const ots = debianProgram(context, 'ots-sanitize', 'opentype-sanitizer');
  for (const one of SPLIT_CASES) {
    const { built, folder } = await writeBoth(context, one);
    for (const { name } of built.files) {
      expect(execFileSync(ots, [path.join(folder, name)], { encoding: 'utf8', stdio: 'pipe' }), name).toMatch(
        /success/,
      );
    }
  }
});

async function setTexts([texts, family, row]) {
  document.body.replaceChildren(
    ...texts.map((textContent) => Object.assign(document.createElement('div'), { textContent })),
  );
  for (const { style } of document.body.children as never as HTMLElement[]) {
    style.cssText = `font-size: 24px; line-height: ${row}px; font-family: ${family}; height: ${row}px; white-space: pre; overflow: hidden; text-rendering: geometricPrecision`;
  }
  // A slice that turns out to lack a grapheme makes Chromium fetch the next.
  const isLoading = () => (document.body.getBoundingClientRect(), document.fonts.status === 'loading');
  while (isLoading()) await document.fonts.ready;
  return [...document.fonts].filter((font) => font.family === family && font.status === 'loaded').length;
}

test('in Chromium', { timeout: 900_000 }, async (context) => {
  const { page } = await openBrowser(context, { width: WIDTH, height: ROW * ROWS });
  const differing: string[] = [];
  for (const one of SPLIT_CASES) {
    const { folder } = await writeBoth(context, one);
    fs.writeFileSync(
      path.join(folder, 'a.html'),
      `<!doctype html><link rel=stylesheet href=fonts.css><body style='margin: 0; font-feature-settings: "calt" ${one.features ? 0 : 1}'>`,
    );
    await page.goto(`${await serveFolders(context, { '/': folder })}/a.html`);
    if (one.name === 'Japanese')
      expect(await page.evaluate(setTexts, [['Hello、これはテスト。'], 'Split', ROW])).toBe(1);
    for (const all = textsOf(one); all.length > 0;) {
      const texts = all.splice(0, ROWS);
      const pictures: Buffer[] = [];
      for (const family of ['Split', 'Whole']) {
        expect(await page.evaluate(setTexts, [texts, family, ROW])).toBeGreaterThan(0);
        pictures.push(await page.screenshot());
      }
      if (pictures[0].equals(pictures[1])) continue;
      const [split, whole] = pictures.map((picture) => PNG.sync.read(picture).data);
      const rowOf = (pixels, row) => pixels.subarray(4 * WIDTH * ROW * row, 4 * WIDTH * ROW * (row + 1));
      differing.push(
        ...texts.filter((_, row) => !rowOf(split, row).equals(rowOf(whole, row))).map((text) => `${one.name}: ${text}`),
      );
    }
  }
  expect(differing).toEqual([]);
});
