// Shaping against harfbuzzjs, the cost of layout, and how that cost grows with awkward texts.
import fs from 'node:fs';
import * as hb from 'harfbuzzjs';
import { openFace } from '../dist/core/index.js';
import { layoutText, shape } from '../dist/text/index.js';
import { compare, DEJAVU, duration, installed, JAPANESE, printTable } from './measure.mjs';

const face = openFace(DEJAVU);
const arabic = openFace(installed('@embedpdf/fonts-arabic/fonts/NotoNaskhArabic-Regular.ttf'));
const japanese = openFace(JAPANESE);
const emoji = openFace(installed('twemoji-colr-font/twemoji.woff2'));

/** 58 characters that change on each call. */
const lines = Array.from(
  { length: 1000 },
  (_, i) => `The quick brown fox jumps over the lazy dog, office ${100000 + i}`,
);
const line = (count) => lines[count % lines.length];

const peerFont = new hb.Font(new hb.Face(new hb.Blob(fs.readFileSync(DEJAVU))));
const peerBuffer = new hb.Buffer();

/** As quick as harfbuzzjs gets: one font and one buffer for all calls. */
function peerShape(text) {
  peerBuffer.reset();
  peerBuffer.addText(text);
  peerBuffer.guessSegmentProperties();
  hb.shape(peerFont, peerBuffer);
  return [peerBuffer.getGlyphInfos(), peerBuffer.getGlyphPositions()];
}

const peerGlyphs = peerShape(line(0))[0].map(({ codepoint }) => codepoint);
if (String(peerGlyphs) !== String(shape(face, line(0)).glyphs)) throw new Error('The two shapers disagree');

const shaping = await compare({
  ours: (count) => shape(face, line(count), { size: 32 }),
  peer: (count) => peerShape(line(count)),
});
printTable('Shaping', [
  {
    Work: `${line(0).length} characters`,
    'freetype-napi': duration(shaping.ours),
    harfbuzzjs: duration(shaping.peer),
    Ratio: (shaping.peer / shaping.ours).toFixed(1),
    Target: '2.5',
  },
]);

const stack = [face, arabic, japanese, emoji];
const layouts = await compare(
  {
    'That line': (count) => layoutText(line(count), { font: face, size: 32 }),
    'That line, wrapped to three': (count) => layoutText(line(count), { font: face, size: 32, maxWidth: 400 }),
    'Latin, Arabic, Japanese and emoji in four fonts': (count) =>
      layoutText(`Hello مرحبا بالعالم こんにちは世界 😀 ${count}`, { font: stack, size: 32 }),
  },
  { rounds: 5, milliseconds: 100 },
);
printTable(
  'layoutText',
  Object.entries(layouts).map(([Work, time]) => ({ Work, Time: duration(time) })),
);

/** Microseconds of processor time a call. Each length gets the same amount of text, and so its share of garbage collection. */
function cost(text) {
  const calls = Math.ceil(400_000 / text.length);
  const before = process.cpuUsage();
  for (let i = 0; i < calls; i++) layoutText(text, { font: stack, maxWidth: 600 });
  const { user, system } = process.cpuUsage(before);
  return (user + system) / calls;
}

const TEXTS = {
  Prose: (length) => ''.padEnd(length, 'The quick brown fox jumps over the lazy dog. '),
  'One endless word': (length) => ''.padEnd(length, 'AVoffice'),
  'One letter with combining marks': (length) => 'a'.padEnd(length, '\u0301\u0323'),
  'Arabic and Latin in turns': (length) => ''.padEnd(length, 'مرحبا (abc) 12 '),
  'A change of font at each character': (length) => ''.padEnd(length, 'a猫'),
};
printTable(
  'Growth, wrapped at 600 px',
  Object.entries(TEXTS).map(([Text, make]) => {
    cost(make(10_000));
    const [usual, tenfold] = [cost(make(10_000)), cost(make(100_000))];
    return {
      Text,
      '10,000 units': duration(usual),
      '100,000': duration(tenfold),
      Ratio: (tenfold / usual).toFixed(1),
      Linear: '10',
    };
  }),
);
