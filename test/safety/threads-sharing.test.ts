// Jobs that share faces with each other and with the main thread. `scripts/sanitize.mjs thread` runs these too.
import { setMaxListeners } from 'node:events';
import { Library } from 'freetype-napi';
import { buildAtlas, buildAtlases, buildGlyphRange } from 'freetype-napi/atlas';
import { autohint } from 'freetype-napi/autohint';
import { subsetFont } from 'freetype-napi/subset';
import { renderPng, renderText } from 'freetype-napi/text';
import { expect, test } from 'vitest';
import { colrV1Emoji, fonts } from '../support/fonts.js';

function openFonts() {
  const library = new Library();
  const font = [library.openFace(fonts.cff2), library.openFace(fonts.hebrew), library.openFace(colrV1Emoji(1))];
  const text = `AVfi שלום ${String.fromCodePoint(font[2].getCodePoints().at(-1))}`;
  return { library, font, text };
}

const contentOf = (atlas) =>
  Buffer.concat([...atlas.pages.map((page) => page.data), Buffer.from(JSON.stringify(atlas.glyphs))]);

/** Functions that each start a job and give its result as bytes. */
function jobsOn({ font, text }, threads, signal) {
  return [300, 600, 900].flatMap((wght) => {
    const shared = { variations: { wght }, signal };
    return [
      ...['none', 'auto', 'none'].map((hinting) => () => renderPng(text, { ...shared, font, size: 24, hinting })),
      () => buildAtlas(font, { ...shared, text, size: 20, kerning: true, threads }).then(contentOf),
      () => buildAtlas(font[0], { ...shared, text: 'AV@g&', type: 'mtsdf', size: 20, threads }).then(contentOf),
      () => renderPng(text, { ...shared, font, size: 24, path: { radius: 90 }, shadow: { blur: 2 }, opacity: 0.5 }),
      () => {
        const member = (size) => ({ font, text, size, variations: { wght } });
        return buildAtlases({ a: member(12), b: member(20) }, { threads, signal }).then(({ atlases }) =>
          contentOf(atlases.b),
        );
      },
      () => buildGlyphRange(font.slice(0, 2), { ...shared, start: 0xfb00, threads }),
      () => subsetFont(font[0], { ...shared, text, format: 'woff2', verify: true, threads }).then(({ data }) => data),
      () => autohint(fonts.icons, { symbol: true, hintingRangeMax: wght / 30, epoch: 0, signal }),
    ];
  });
}

async function oneByOne() {
  const opened = openFonts();
  const results = [];
  for (const start of jobsOn(opened, 1)) results.push((await start()).toString('base64'));
  opened.library.dispose();
  return results;
}
const expected = await oneByOne();

test('jobs that run together, while the main thread uses and changes their faces, give what each gives alone', async () => {
  const opened = openFonts();
  const { font, text, library } = opened;
  const running = jobsOn(opened, 3).map((start, i) => {
    const job = start();
    font[0].setVariations({ wght: 200 + 30 * i });
    font[0].setPixelSize(9 + i);
    font[0].loadChar('g', { render: true });
    renderText(text, { font, size: 24 });
    return job;
  });
  expect((await Promise.all(running)).map((bytes) => bytes.toString('base64'))).toEqual(expected);
  library.dispose();
});

test('jobs finish rightly after their faces and library are disposed of and collected', async () => {
  const opened = openFonts();
  const running = jobsOn(opened, 3).map((start) => start());
  opened.library.dispose();
  globalThis.gc();
  expect((await Promise.all(running)).map((bytes) => bytes.toString('base64'))).toEqual(expected);
});

test('jobs that are aborted in the middle either finish rightly or give the reason', async () => {
  const opened = openFonts();
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  const running = jobsOn(opened, 3, controller.signal).map((start) => start());
  const settled = Promise.allSettled(running);
  await Promise.race(running);
  controller.abort('Enough');
  const outcomes = (await settled).map(({ value, reason }) => value?.toString('base64') ?? reason);
  expect(outcomes).toContain('Enough');
  expect(outcomes.map((outcome, i) => (outcome === 'Enough' ? expected[i] : outcome))).toEqual(expected);
  opened.library.dispose();
});

test('a library that is disposed of while it opens fonts refuses them', async () => {
  const library = new Library();
  const opening = [fonts.thaiWoff2, fonts.thaiWoff, fonts.cff].map((file) => library.openFaceAsync(file));
  library.dispose();
  expect((await Promise.allSettled(opening)).map(({ reason }) => reason.code)).toEqual(Array(3).fill('DISPOSED'));
});
