// Jobs share their caller's thread, and pause so that its event loop can turn.
import fs from 'node:fs';
import { openFace } from 'freetype-napi';
import { buildAtlas, buildGlyphRange } from 'freetype-napi/atlas';
import { autohint } from 'freetype-napi/autohint';
import { subsetFont } from 'freetype-napi/subset';
import { renderPng, renderText } from 'freetype-napi/text';
import { afterEach, expect, test, vi } from 'vitest';
import { colrV1Emoji, fonts } from '../support/fonts.js';

const font = openFace(fonts.dejavu);
const emoji = [openFace(colrV1Emoji(9)), openFace(fonts.colrV0)];
const pagesOf = async (faces, options) => {
  const { pages, kerning } = await buildAtlas(faces, options);
  return Buffer.concat([...pages.map((page) => page.data), Buffer.from(JSON.stringify(kerning))]);
};

const JOBS = {
  'a PNG': () => renderPng('Paused 😀🎉', { font: [font, ...emoji], size: 90, stroke: { width: 2 } }),
  'a PNG with effects': () =>
    renderPng(
      [
        'Ship ',
        {
          text: 'it 🎉',
          underline: true,
          color: {
            stops: [
              [0, 'red'],
              [1, 'blue'],
            ],
          },
        },
      ],
      {
        font: [font, ...emoji],
        size: 200,
        shadow: { x: 0, y: 4, blur: 30, color: '#000' },
      },
    ),
  'a shaped atlas': () => pagesOf(openFace(fonts.arabic), { text: 'لام', shaped: true, shadow: { blur: 3 } }),
  'a bitmap atlas': () => pagesOf([font, ...emoji], { size: 40, text: 'AVTo.😀🎉', stroke: { width: 1 } }),
  'an MSDF atlas': () => pagesOf(openFace(fonts.variable), { type: 'msdf', size: 200, text: 'AVTo.&@' }),
  'a range of map glyphs': () => buildGlyphRange(font, { start: 0 }),
  hinting: () => autohint(fs.readFileSync(fonts.hebrew), { epoch: 0 }),
  'a WOFF2 file': async () =>
    Buffer.from((await subsetFont(fs.readFileSync(fonts.dejavu), { format: 'woff2', compression: 'fast' })).data),
  'a WOFF file': async () => Buffer.from((await subsetFont(fs.readFileSync(fonts.dejavu), { format: 'woff' })).data),
};

/** Sets how far the clock moves each time that it is read, which a job does wherever it can pause. */
function setClockStep(milliseconds) {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += milliseconds));
}

/** Calls `between` on each turn of the event loop until the job ends, and counts the turns. */
async function takeTurns(job, between = () => {}) {
  let [turns, hasEnded] = [0, false];
  const result = job.finally(() => (hasEnded = true));
  result.catch(() => {});
  for (; !hasEnded; turns++) {
    between();
    await new Promise(setImmediate);
  }
  return { bytes: await result, turns };
}

afterEach(() => vi.restoreAllMocks());

test.each(Object.keys(JOBS))('%s is the same when it pauses at every chance, with other calls between', async (job) => {
  setClockStep(1e-9);
  const whole = await takeTurns(JOBS[job]());
  const draw = () => renderText('Meanwhile', { font, size: 11 }).data;
  const drawn = draw();
  setClockStep(1000);
  const paused = await takeTurns(JOBS[job](), () => expect(Buffer.compare(draw(), drawn)).toBe(0));
  expect(paused.turns).toBeGreaterThan(whole.turns + 3);
  expect(paused.bytes.equals(whole.bytes)).toBe(true);
});

test.each([
  ['an atlas', (options) => buildAtlas(openFace(fonts.japanese), { type: 'msdf', unicodes: '0-0xffff', ...options })],
  ['hinting', (options) => autohint(fonts.dejavu, options)],
  ['a subset', (options) => subsetFont(fonts.dejavu, { format: 'woff2', ...options })],
])('%s reports progress and stops part way, and the next job runs', async (_, start) => {
  const controller = new AbortController();
  const reports: { done: number; total: number }[] = [];
  const onProgress = (progress) => reports.push(progress) === 2 && controller.abort(new Error('enough'));
  const [stopped, next] = [start({ signal: controller.signal, onProgress }), JOBS['a PNG']()];
  await expect(stopped).rejects.toThrow('enough');
  expect(reports[0].done).toBeLessThan(reports[1].done);
  expect(reports.at(-1)!.done).toBeLessThan(reports[0].total);
  expect((await next).equals(await JOBS['a PNG']())).toBe(true);
});

test('a job outlives its face, and growth of the memory while it is paused', async () => {
  const face = openFace(fonts.dejavu);
  const expected = await pagesOf(face, { type: 'msdf' });
  setClockStep(1000);
  let turn = 0;
  const { bytes } = await takeTurns(pagesOf(face, { type: 'msdf' }), () => {
    if (++turn !== 10) return;
    face.dispose();
    for (let count = 0; count < 10; count++) openFace(fonts.strikes);
  });
  expect(face.disposed).toBe(true);
  expect(bytes.equals(expected)).toBe(true);
});
