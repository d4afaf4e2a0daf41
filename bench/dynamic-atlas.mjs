// A dynamic atlas: placing beside laying out, a new glyph beside one of buildAtlas, and memory over a long life.
import { execFileSync } from 'node:child_process';
import { buildAtlas, DynamicAtlas } from '../dist/atlas/index.js';
import { openFace } from '../dist/core/index.js';
import { layoutText } from '../dist/text/index.js';
import { compare, DEJAVU, duration, JAPANESE, printTable } from './measure.mjs';

const [dejavu, japanese] = [openFace(DEJAVU), openFace(JAPANESE)];
const ideographs = Array.from(
  japanese.getCodePoints().filter((code) => code >= 0x4e00 && code < 0xa000),
  (code) => String.fromCodePoint(code),
);

/** Chat lines of eight ideographs. Each has seven of the one before it and one that has not been seen for long. */
function placeMany(count) {
  const atlas = new DynamicAtlas({ width: 256, height: 256, maxPages: 2 });
  const letters = ideographs.join('').repeat(2);
  const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;
  const rows = [];
  for (let done = 1; done <= count; done++) {
    const start = done % ideographs.length;
    atlas.place(layoutText(letters.slice(start, start + 8), { font: japanese, size: 12 }));
    if (done % (count / 4) !== 0) continue;
    globalThis.gc();
    const { rss, heapUsed } = process.memoryUsage();
    rows.push({ Placements: done, Generation: atlas.generation, Heap: megabytes(heapUsed), Process: megabytes(rss) });
  }
  printTable('Memory while ideographs come and go, in two pages of 256 px', rows);
}

if (process.argv[2] === '--memory') {
  placeMany(1_000_000);
  process.exit();
}

const known = [];
for (const [Text, text, font] of [
  ['A name', 'Player 1', dejavu],
  ['A line of Latin', 'The quick brown fox jumps over the lazy dog, twice a week.', dejavu],
  ['An underlined line', { text: 'The quick brown fox jumps over the lazy dog.', underline: true }, dejavu],
  ['200 ideographs', ideographs.slice(0, 200).join(''), japanese],
  [
    'Five spans',
    ['Aiko', { text: ' says ', color: 'gold' }, { text: 'hi', bold: true }, ' to ', { text: 'you', size: 30 }],
    dejavu,
  ],
]) {
  const atlas = new DynamicAtlas({ type: 'msdf', size: 42 });
  const lay = () => layoutText(text, { font, size: 20 });
  const layout = lay();
  const { laying, placing } = await compare(
    { laying: lay, placing: () => atlas.place(layout) },
    { rounds: 5, milliseconds: 60 },
  );
  known.push({ Text, layoutText: duration(laying), place: duration(placing), Ratio: (placing / laying).toFixed(2) });
}
printTable('Glyphs that the atlas has', known);

const fresh = [];
const COUNT = 500;
const letters = Array.from({ length: COUNT }, (_, at) => ideographs[Math.floor((at * ideographs.length) / COUNT)]);
for (const options of [
  { type: 'bitmap', size: 32, hinting: 'normal' },
  { type: 'msdf', size: 42 },
]) {
  const inTextsOf = (length) => {
    const texts = Array.from({ length: COUNT / length }, (_, at) => letters.slice(at * length, (at + 1) * length));
    const layouts = texts.map((text) => layoutText(text.join(''), { font: japanese }));
    return () => {
      const atlas = new DynamicAtlas(options);
      for (const layout of layouts) atlas.place(layout);
    };
  };
  const { built, ...placed } = await compare(
    {
      built: () => buildAtlas(japanese, { ...options, text: letters.join(''), kerning: false, threads: 1 }),
      '20 a text': inTextsOf(20),
      '1 a text': inTextsOf(1),
    },
    { rounds: 5, milliseconds: 60 },
  );
  const columns = Object.entries(placed).map(([name, time]) => [
    name,
    `${duration(time / COUNT)}, ${(time / built).toFixed(2)} times`,
  ]);
  fresh.push({ Type: options.type, buildAtlas: duration(built / COUNT), ...Object.fromEntries(columns) });
}
printTable('A new ideograph, beside buildAtlas on one thread without kerning', fresh);

execFileSync(process.execPath, ['--expose-gc', import.meta.filename, '--memory'], { stdio: 'inherit' });
