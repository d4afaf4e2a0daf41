// Whole atlases: two threads against one, growth from 1,000 to 10,000 glyphs, and how full the pages are.
import { execFileSync } from 'node:child_process';
import { buildAtlas, buildAtlases } from '../dist/atlas/index.js';
import { openFace } from '../dist/core/index.js';
import { packPages } from '../build-modules/atlas/pack/page-size.js';
import { compare, DEJAVU, duration, installed, JAPANESE, printTable } from './measure.mjs';

const MSDF = { type: 'msdf', size: 42, range: 4, kerning: true };
const MEGABYTE = 2 ** 20;

const japanese = openFace(JAPANESE);
const ideographs = japanese.getCodePoints().filter((code) => code >= 0x4e00);
/** Spread over all of them, so that few are as intricate as many. */
const sample = (count) =>
  Array.from({ length: count }, (_, at) => ideographs[Math.floor((at * ideographs.length) / count)]);

/** The share of all pages but the last that glyphs' rectangles cover. */
function fill({ pages, glyphs }) {
  const full = new Map(glyphs.filter(({ page }) => page < pages.length - 1).map((glyph) => [glyph.index, glyph]));
  const area = [...full.values()].reduce((sum, { width, height }) => sum + width * height, 0);
  return area / ((pages.length - 1) * pages[0].width * pages[0].height);
}

// Peak memory belongs to a process, so each size gets its own.
if (process.argv[2] === '--child') {
  const unicodes = sample(Number(process.argv[3]));
  const start = performance.now();
  const atlas = await buildAtlas(japanese, { ...MSDF, unicodes, threads: 1 });
  const microseconds = 1000 * (performance.now() - start);
  const pages = atlas.pages.reduce((sum, { data }) => sum + data.length, 0) / MEGABYTE;
  const peak = process.resourceUsage().maxRSS / 1024;
  console.log(JSON.stringify({ glyphs: atlas.glyphs.length, microseconds, pages, peak, fill: fill(atlas) }));
  process.exit();
}

// First, because a child starts with the peak of its parent.
const runs = [1000, 10_000].map((count) =>
  JSON.parse(execFileSync(process.execPath, [import.meta.filename, '--child', String(count)], { encoding: 'utf8' })),
);
printTable(
  'MSDF atlas of CJK glyphs, 42 px, range 4, kerning on, one thread, each in a new process',
  runs.map(({ glyphs, microseconds, pages, peak }, at) => ({
    Glyphs: glyphs,
    Time: duration(microseconds),
    Growth: at > 0 ? (microseconds / runs[0].microseconds).toFixed(1) : '',
    Pages: `${pages.toFixed(0)} MB`,
    'Peak of the process': `${peak.toFixed(0)} MB`,
  })),
);

const unicodes = sample(2000);
const withThreads = (threads) => () => buildAtlas(japanese, { ...MSDF, unicodes, threads });
// Two builds that share nothing show how much the machine's second core can give at all.
const apart = () => Promise.all([withThreads(1)(), withThreads(1)()]);
const { one, two, both } = await compare(
  { one: withThreads(1), two: withThreads(2), both: apart },
  { rounds: 11, milliseconds: 1 },
);
printTable('The same with 2,000 glyphs, in a warm process', [
  {
    'One thread': duration(one),
    'Two threads': duration(two),
    Ratio: (one / two).toFixed(2),
    'Two separate builds at once, as a ratio': ((2 * one) / both).toFixed(2),
  },
]);

const dejavu = openFace(DEJAVU);
const mixed = await buildAtlas(dejavu, { size: 42, unicodes: 'all', kerning: false, maxWidth: 1024, maxHeight: 1024 });
printTable(
  'Share of the full pages that glyphs cover, without the spacing of 1 px',
  [
    ['10,000 CJK glyphs, MSDF, pages of 2,048 px', runs[1].fill],
    ['All of DejaVu Sans, bitmaps of 42 px, pages of 1,024 px', fill(mixed)],
  ].map(([Atlas, share]) => ({ Atlas, Used: `${(100 * share).toFixed(1)}%` })),
);

const display = openFace(installed('cal-sans/fonts/calsans-var-full/CalSansVF.ttf'));
const latin = { unicodes: '20-7E,A0-FF', kerning: false };
const ui = {
  body: { font: dejavu, size: 16, ...latin },
  heading: { font: display, size: 32, weight: 700, stroke: { width: 2 }, ...latin },
  title: { font: display, size: 64, shadow: { y: 3, blur: 3 }, ...latin },
};
const chat = { font: japanese, size: 24, unicodes, kerning: false };
const field = { font: dejavu, ...MSDF, ...latin };
const sheetRows = [];
for (const [Sheet, atlases, options] of [
  ['Latin-1 at 16 and 32 px', { body: ui.body, heading: ui.heading }],
  ['Latin-1 at 16, 32 and 64 px', ui],
  ['The same with an MSDF, and 2,000 CJK glyphs at 24 px', { ...ui, field, chat }],
  ['The same on pages of 512 px, but for the last', { ...ui, field, chat }, { maxWidth: 512, maxHeight: 512 }],
]) {
  const { atlases: built, pages } = await buildAtlases(atlases, options);
  const counted = Math.max(1, pages.length - 1);
  const glyphs = Object.values(built).flatMap((atlas) =>
    atlas.glyphs.filter(({ page, width }) => page < counted && width),
  );
  const rectangles = [...new Map(glyphs.map((glyph) => [`${glyph.page} ${glyph.x} ${glyph.y}`, glyph])).values()];
  const used = (spacing) => {
    const area = rectangles.reduce((sum, { width, height }) => sum + (width + spacing) * (height + spacing), 0);
    return `${((100 * area) / (counted * pages[0].width * pages[0].height)).toFixed(1)}%`;
  };
  const Pages = `${pages.length} of ${pages[0].width} × ${pages[0].height}`;
  sheetRows.push({ Sheet, Pages, Used: used(0), 'With the spacing': used(1) });
}
printTable('Share of shared pages that glyphs cover', sheetRows);

const rules = { maxWidth: 2048, maxHeight: 2048 };
const pack = (count) => () => {
  const size = (at, step) => 8 + ((at * step) % 53);
  return packPages(
    Array.from({ length: count }, (_, at) => ({ width: size(at, 7), height: size(at >> 3, 11), page: 0, x: 0, y: 0 })),
    rules,
  );
};
const packing = await compare({ few: pack(2000), many: pack(20_000) }, { rounds: 3, milliseconds: 50 });
printTable('Packing alone', [
  { '2,000 rectangles': duration(packing.few), '20,000 rectangles': duration(packing.many) },
]);

const kerningRows = [];
for (const [Font, face] of [
  ['Cal Sans', display],
  ['DejaVu Sans', dejavu],
  ['BIZ UDPGothic', japanese],
]) {
  const build = (kerning) => () => buildAtlas(face, { size: 4, hinting: 'none', unicodes: 'all', kerning, threads: 1 });
  const { glyphs, kerning } = await build(true)();
  const { on, off } = await compare({ on: build(true), off: build(false) }, { rounds: 3, milliseconds: 1 });
  kerningRows.push({
    Font,
    Glyphs: glyphs.length,
    Pairs: kerning.length,
    'With kerning': duration(on),
    Without: duration(off),
  });
}
printTable('Kerning of a whole font: its cost follows the pairs', kerningRows);
