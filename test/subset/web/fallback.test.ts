import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { openFace } from '../../../src/core/index.js';
import { buildWebFonts } from '../../../src/subset/index.js';
import { sampleWidth } from '../../../src/subset/web/fallback.js';
import { USUAL_FALLBACKS } from '../../../src/subset/web/local-fonts.js';
import { openBrowser, serveFolders } from '../../support/browser.js';
import { debianFile } from '../../support/extended.js';
import { fonts, fontsource, inter, ROOT } from '../../support/fonts.js';
import { temporaryFolder } from './split-cases.js';

const liberation = (context, name) =>
  debianFile(context, 'fonts-liberation', `/usr/share/fonts/truetype/liberation/Liberation${name}.ttf`);
const QUICK = { unicodes: 'U+20-7E', compression: 'fast' } as const;

/** Not the text that the figures are measured with. */
const PARAGRAPH =
  'A page that waits for its fonts shows the text in another typeface first. If the two differ in width, the lines ' +
  'break in other places, and everything below them jumps as soon as the download ends. Readers lose their place, or ' +
  'press the wrong button. Scaling the local font until it fills the same space avoids most of this movement, and ' +
  'costs only a few lines in the style sheet. Nobody needs to run a script, and older browsers simply ignore them.';

test.for([
  ['Arial', 'Sans'],
  ['Helvetica', 'Sans'],
  ['Times New Roman', 'Serif'],
  ['Courier New', 'Mono'],
])('the figures of %s are those of Liberation %s', ([name, kind], context) => {
  for (const [place, style] of ['Regular', 'Bold', 'Italic', 'BoldItalic'].entries()) {
    using face = openFace(liberation(context, `${kind}-${style}`));
    const local = USUAL_FALLBACKS.get(name)![place];
    expect(local.sampleWidth! / sampleWidth(face)!).toBeCloseTo(1, 2);
    expect(local.names).toEqual(expect.arrayContaining([face.getSfntName(4), face.postscriptName]));
  }
});

test('a font as its own fallback is not scaled, as a path, bytes or a face', async () => {
  using face = openFace(fonts.cff);
  for (const fallback of [fonts.cff, fs.readFileSync(fonts.cff), face]) {
    const built = await buildWebFonts(fonts.cff, { text: 'a', fallback });
    expect(built.css).toContain('src: local("Source Code Pro"), local("SourceCodePro-Regular");\n  size-adjust: 100%;');
    expect(built.fonts[0].fontFamily).toBe('"Source Code Pro", "Source Code Pro Fallback"');
  }
});

test('a font without Latin letters gets the heights alone', async () => {
  const { css } = await buildWebFonts(fonts.hebrew, { text: 'א', fallback: 'arial' });
  using face = openFace(fonts.hebrew);
  expect(css).toContain('size-adjust: 100%');
  expect(Number(/ascent-override: (.*)%/.exec(css)![1])).toBeCloseTo((100 * face.ascender) / face.unitsPerEm, 0);
});

test('an unknown name is refused with the known ones', async () => {
  await expect(buildWebFonts(fonts.cff, { fallback: 'Verdana' })).rejects.toThrow(
    /Verdana.*Arial, Helvetica.*its file/,
  );
  await expect(buildWebFonts(fonts.cff, { fallback: 'absent.ttf' })).rejects.toThrow(/absent\.ttf/);
});

test('a paragraph in Chromium keeps its size within 2%', { timeout: 120_000 }, async (context) => {
  liberation(context, 'Sans-Regular');
  const variable = path.join(ROOT, 'node_modules/@fontsource-variable/inter/files/inter-latin-opsz-normal.woff2');
  const cases = [
    { font: inter(), fallback: 'Arial', css: '400' },
    { font: inter('700Bold'), fallback: 'Helvetica', css: '700' },
    { font: variable, fallback: 'Arial', css: '300' },
    { font: variable, fallback: 'Arial', css: '800' },
    { font: fontsource('poppins', 'latin-400-normal.woff2'), fallback: 'Arial', css: '400' },
    { font: fontsource('amiri', 'latin-400-normal.woff2'), fallback: 'Times New Roman', css: '400' },
    { font: fonts.dejavuItalic, fallback: 'Times New Roman', css: 'italic 400' },
    { font: fonts.cff, fallback: 'Courier New', css: '400' },
    { font: fonts.japanese, fallback: liberation(context, 'Serif-Regular'), css: '400' },
  ];
  const built = await buildWebFonts(
    cases.map(({ font, fallback }, place) => ({ font, fallback, family: `F${place}` })),
    QUICK,
  );
  const folder = temporaryFolder(context);
  await built.write(folder);
  fs.writeFileSync(path.join(folder, 'a.html'), '<!doctype html><link rel=stylesheet href=fonts.css><body>');
  const { page } = await openBrowser(context);
  await page.goto(`${await serveFolders(context, { '/': folder })}/a.html`);
  const measure = (font) =>
    page.evaluate(
      async ([font, textContent]) => {
        const { length } = await document.fonts.load(font);
        const block = document.body.appendChild(Object.assign(document.createElement('p'), { textContent }));
        block.style.cssText = `font: ${font}; width: max-content; text-rendering: geometricPrecision`;
        const { width } = block.getBoundingClientRect();
        // Half a line to spare, so that both break into as many lines.
        block.style.width = `${width / 3.5}px`;
        return { length, width, height: block.getBoundingClientRect().height };
      },
      [font, PARAGRAPH],
    );
  for (const [place, { font, css }] of cases.entries()) {
    const web = await measure(`${css} 16px "F${place}"`);
    const local = await measure(`${css} 16px "F${place} Fallback"`);
    expect([web.length, local.length]).toEqual([1, 1]);
    expect.soft(Math.abs(local.width / web.width - 1), `width of ${css} ${font}`).toBeLessThan(0.02);
    expect.soft(Math.abs(local.height / web.height - 1), `height of ${css} ${font}`).toBeLessThan(0.02);
  }
});
