// Resident memory over long runs, each in a process of its own. Fails unless it levels off.
// `node bench/memory.mjs [--short] [NAME...]`
import { spawnSync } from 'node:child_process';
import { setImmediate as turn } from 'node:timers/promises';
import { openFace } from '../dist/core/index.js';
import { buildAtlas, buildAtlases, buildGlyphRange, DynamicAtlas } from '../dist/atlas/index.js';
import { buildWebFonts, subsetFont } from '../dist/subset/index.js';
import { FontSet, layoutText, renderPng, renderText } from '../dist/text/index.js';
import { DEJAVU, installed, printTable } from './measure.mjs';

const MIB = 2 ** 20;
const SAMPLES = 30;
const SMALL = installed('@embedpdf/fonts-hebrew/fonts/NotoSansHebrew-Regular.ttf');
const EMOJI = installed('@infolektuell/noto-color-emoji/files/1.woff2');

function sized(file) {
  const face = openFace(file);
  face.setPixelSize(16);
  return face;
}

function use(file) {
  const face = sized(file);
  face.loadGlyph(40, { render: true });
  renderText('א A', { font: face });
  return face;
}

/**
 * `count` is for the full run and the short one, and `prepare` returns one step. A run that leaves the freeing to the
 * collector is never helped with `gc()`, and may swing by `slack` MiB as the collector comes and goes.
 */
const RUNS = {
  glyphs: {
    what: 'loadGlyph, rendered',
    count: [1_000_000, 60_000],
    prepare() {
      const face = sized(DEJAVU);
      return (i) => face.loadGlyph(i % 1000, { render: true });
    },
  },
  strokes: {
    what: 'one kept outline, stroked',
    count: [200_000, 12_000],
    prepare() {
      const { outline } = sized(DEJAVU).loadChar('g');
      return () => outline.stroke({ radius: 1 });
    },
  },
  faces: {
    what: 'faces opened, used and disposed of',
    count: [20_000, 1500],
    prepare: () => () => use(SMALL).dispose(),
  },
  png: {
    what: 'renderPng, four at a time, with changing texts and sizes',
    count: [50_000, 1200],
    together: 4,
    prepare() {
      const font = [openFace(DEJAVU), openFace(EMOJI)];
      const emoji = String.fromCodePoint(font[1].getCodePoints().at(-1));
      return (i) => renderPng(`Order ${i} ${emoji}`, { font, size: 12 + (i % 8), background: '#fff' });
    },
  },
  turning: {
    what: 'renderText, at a rotation that never repeats',
    count: [40_000, 6000],
    prepare() {
      const layout = layoutText('Loading', { font: openFace(DEJAVU), size: 32 });
      const image = { width: 160, height: 160, x: 16, y: 60, into: new Uint8Array(160 * 160 * 4) };
      return (i) => renderText(layout, { ...image, rotate: i * 0.137 });
    },
  },
  layouts: {
    what: 'layoutText, hinted, at sizes that never repeat',
    count: [10_000, 600],
    prepare() {
      const font = openFace(SMALL);
      return (i) => layoutText('שלום', { font, size: 10 + i / 64, hinting: 'normal' });
    },
  },
  atlases: {
    what: 'buildAtlas on two threads',
    count: [2000, 150],
    prepare() {
      const face = openFace(SMALL);
      return (i) =>
        buildAtlas(face, { type: i % 2 ? 'msdf' : 'bitmap', size: 16, text: 'שלום', kerning: true, threads: 2 });
    },
  },
  sheets: {
    what: 'buildAtlases of three sizes, as files',
    count: [2000, 150],
    prepare() {
      const font = openFace(SMALL);
      const member = (size) => ({ font, size, text: 'שלום', shaped: size === 12 });
      return async () => (await buildAtlases({ a: member(12), b: member(16), c: member(24) })).toFiles('sheet');
    },
  },
  devices: {
    what: 'an atlas as a compressed LVGL font',
    count: [2000, 150],
    prepare() {
      const face = openFace(SMALL);
      return async (i) => {
        const atlas = await buildAtlas(face, { size: 16, text: 'שלום', kerning: true });
        return atlas.toFiles('font', { format: i % 2 ? 'lvgl' : 'lvgl-bin', compress: true });
      };
    },
  },
  ranges: {
    what: 'buildGlyphRange',
    count: [2000, 150],
    prepare() {
      const face = openFace(SMALL);
      return () => buildGlyphRange(face, { start: 0x500 });
    },
  },
  quads: {
    what: 'a DynamicAtlas that places changing texts and sizes',
    count: [40_000, 6000],
    prepare() {
      const font = openFace(DEJAVU);
      const atlas = new DynamicAtlas({ width: 256, height: 256, maxPages: 1 });
      return (i) => atlas.place(layoutText(`Score ${i}`, { font, size: 12 + (i % 30) }));
    },
  },
  merging: {
    what: 'outlines merged and offset, as polygons',
    count: [6000, 450],
    prepare() {
      const font = openFace(DEJAVU);
      return (i) => layoutText(`Cut ${i}`, { font, letterSpacing: -3 }).getPolygons({ merge: true, offset: i % 3 });
    },
  },
  fontSets: {
    what: 'font sets made, used and disposed of',
    count: [3000, 450],
    prepare: () => () => {
      const font = new FontSet().add(SMALL).add(DEJAVU);
      renderText('א A', { font });
      font.dispose();
    },
  },
  subsets: {
    what: 'subsetFont of 740 KiB, to each format, verified',
    count: [3000, 150],
    prepare() {
      const formats = ['sfnt', 'woff', 'woff2'];
      return (i) =>
        subsetFont(DEJAVU, { text: `Order ${i}`, format: formats[i % 3], compression: 'fast', verify: true });
    },
  },
  webFonts: {
    what: 'buildWebFonts, split',
    count: [1000, 90],
    prepare: () => () => buildWebFonts([SMALL], { split: true, compression: 'fast' }),
  },
  dropped: {
    what: 'faces of 740 KiB opened, used and dropped',
    count: [5000, 900],
    slack: 64,
    prepare: () => () => (use(DEJAVU), turn()),
  },
  // Shows that the check can fail. It runs only when it is named.
  leak: {
    what: 'faces kept on purpose',
    count: [300, 300],
    prepare() {
      const kept = [];
      return () => kept.push(use(DEJAVU));
    },
  },
};

async function sample({ count, prepare, together = 1, slack }, short) {
  const step = prepare();
  const total = count[short ? 1 : 0];
  const resident = [];
  for (let i = 0; resident.length < SAMPLES;) {
    let peak = 0;
    while (i < (total * (resident.length + 1)) / SAMPLES) {
      const result = together > 1 ? Promise.all(Array.from({ length: together }, () => step(i++))) : step(i++);
      if (result instanceof Promise) await result;
      if (slack) peak = Math.max(peak, process.memoryUsage.rss());
    }
    if (!slack) globalThis.gc();
    await turn();
    resident.push(Math.max(peak, process.memoryUsage.rss()) / MIB);
  }
  return resident;
}

const words = process.argv.slice(2);
const short = words.includes('--short');
const named = words.filter((word) => !word.startsWith('--'));

if (words.includes('--child')) {
  console.log(JSON.stringify(await sample(RUNS[named[0]], short)));
} else {
  const rows = (named.length > 0 ? named : Object.keys(RUNS).filter((name) => name !== 'leak')).map((name) => {
    const { what, count, slack = 4 } = RUNS[name];
    // V8 enlarges its young generation for a while, by more than the slack. A fixed one keeps that out of the figures.
    const flags = ['--expose-gc', '--min-semi-space-size=1', '--max-semi-space-size=1'];
    // Optimizing WebAssembly takes more than the slack too, at a time of V8's choosing.
    flags.push('--liftoff-only');
    const args = [...flags, import.meta.filename, '--child', name, ...(short ? ['--short'] : [])];
    const child = spawnSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
    if (child.status !== 0) throw new Error(`The run "${name}" failed`);
    const resident = JSON.parse(child.stdout);
    const [first, second, third] = [0, 1, 2].map((i) =>
      Math.max(...resident.slice((i * SAMPLES) / 3, ((i + 1) * SAMPLES) / 3)),
    );
    const level = third - Math.max(first, second) <= slack;
    if (!level) process.exitCode = 1;
    return {
      Work: what,
      Count: count[short ? 1 : 0].toLocaleString('en'),
      'First third': first.toFixed(1),
      'Second third': second.toFixed(1),
      'Last third': third.toFixed(1),
      'Levels off': level ? 'yes' : 'NO',
    };
  });
  printTable('Peak resident memory in MiB', rows);
}
