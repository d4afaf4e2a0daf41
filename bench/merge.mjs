// Merging a line of connected script, beside paper.js's unite, and how the time grows with the text.
import paper from 'paper/dist/paper-core.js';
import { openFace } from '../dist/core/index.js';
import { layoutText } from '../dist/text/index.js';
import { compare, duration, installed, printTable } from './measure.mjs';

const font = openFace(installed('@fontsource/pacifico/files/pacifico-latin-400-normal.woff2'));
const LINE = 'The quick brown fox jumps over the lazy dog ';
const layout = layoutText(LINE, { font, size: 64 });

paper.setup(new paper.Size(1, 1));
paper.settings.insertItems = false;

/** The peer gets each glyph as a path of its own, made beforehand. */
const glyphs = layout.getRuns().flatMap((run) =>
  run.glyphs.flatMap(({ index, x, y }) => {
    font.setPixelSize(run.size);
    const { outline } = font.loadGlyph(index, { noHinting: true });
    return outline.isEmpty ? [] : [new paper.CompoundPath(outline.toSvgPath({ x, y }))];
  }),
);
const whole = new paper.CompoundPath(layout.toSvgPath());

function uniteHalves(paths) {
  if (paths.length === 1) return paths[0];
  const half = paths.length >> 1;
  return uniteHalves(paths.slice(0, half)).unite(uniteHalves(paths.slice(half)));
}

const ourArea = Math.abs(new paper.CompoundPath(layout.toSvgPath({ merge: true })).area);
for (const united of [uniteHalves(glyphs), whole.unite()]) {
  if (Math.abs(Math.abs(united.area) / ourArea - 1) > 0.002) throw new Error('The two unions disagree');
}

/** Neither side writes text: both end with curves in memory. */
const kept = [];
const keep = (...numbers) => kept.push(numbers);
const sink = { moveTo: keep, lineTo: keep, quadraticCurveTo: keep, bezierCurveTo: keep, closePath: keep };
function merge(text, options) {
  kept.length = 0;
  text.draw(sink, 0, 0, options);
}

const times = await compare(
  {
    'freetype-napi': () => merge(layout, { merge: true }),
    'paper.js, the line as one path': () => whole.unite(),
    'paper.js, glyphs in pairs': () => uniteHalves(glyphs),
  },
  { rounds: 7 },
);
printTable(
  `Merging ${LINE.length} characters of Pacifico`,
  Object.entries(times).map(([name, time]) => ({
    name,
    time: duration(time),
    ratio: (time / times['freetype-napi']).toFixed(1),
  })),
);

const CASES = {
  'one line': [LINE, {}, { merge: true }],
  'one joined word': ['minimum', {}, { merge: true }],
  'struck through': [LINE, { strikethrough: true, underline: true }, { merge: true }],
  'a paragraph': [LINE, { maxWidth: 1400 }, { merge: true }],
  'offset by 8': [LINE, {}, { offset: 8 }],
};
const rows = [];
for (const [name, [unit, style, options]] of Object.entries(CASES)) {
  const row = { name };
  for (const length of [100, 1000, 5000]) {
    const text = layoutText(unit.repeat(length).slice(0, length), { font, size: 64, ...style });
    const { time } = await compare({ time: () => merge(text, options) }, { rounds: 1, milliseconds: 50 });
    row[`${length} characters`] = duration(time / length);
  }
  rows.push(row);
}
printTable('Time for each character', rows);
