// Drawing text, beside @napi-rs/canvas and @takumi-rs/core. The text changes on each call, and one call runs at a time.
import zlib from 'node:zlib';
import { createCanvas } from '@napi-rs/canvas';
import { openFace } from '../dist/core/index.js';
import { renderPng, renderText } from '../dist/text/index.js';
import { CARD } from '../examples/card-server.mjs';
import * as canvasCards from './cards/canvas.mjs';
import { BOLD, cardSpans, cardText, EMOJI, SHADOW } from './cards/content.mjs';
import * as takumiCards from './cards/takumi.mjs';
import { compare, DEJAVU, duration, kilobytes, printTable } from './measure.mjs';

const font = [openFace(DEJAVU), openFace(EMOJI)];
const line = (count) => `The quick brown fox jumps over the lazy dog, number ${String(count % 1e6).padStart(6, '0')}`;

const [width, height] = [1100, 48];
const into = new Uint8Array(width * height * 4);
const canvas = createCanvas(width, height);
const context = canvas.getContext('2d');
context.font = '32px Bench';

/** A canvas only records what is drawn until something reads it. */
const drawOnCanvas = (read) => (count) => {
  context.clearRect(0, 0, width, height);
  context.fillText(line(count), 0, 30);
  return read();
};

const lines = await compare({
  ours: (count) => renderText(line(count), { font, size: 32, width, height }),
  oursInPlace: (count) => renderText(line(count), { font, size: 32, width, height, into: into.fill(0) }),
  data: drawOnCanvas(() => canvas.data()),
  imageData: drawOnCanvas(() => context.getImageData(0, 0, width, height)),
  inPlace: drawOnCanvas(() => context.getImageData(0, 0, 1, 1)),
});
printTable(
  `${line(0).length} characters at 32 px into ${width}×${height} RGBA`,
  [
    ['Drawing alone, on pixels that are cleared and reused', lines.oursInPlace, lines.inPlace],
    ['To a new buffer, from canvas.data(), which is premultiplied', lines.ours, lines.data],
    ['To a new buffer, from getImageData(), which is not', lines.ours, lines.imageData],
  ].map(([Work, ours, theirs]) => ({
    Work,
    Ours: duration(ours),
    '@napi-rs/canvas': duration(theirs),
    'Times as fast': (theirs / ours).toFixed(1),
  })),
);

// Both turn the line about the image's centre, and draw on pixels that are cleared and reused.
const TALL = 420;
const tall = createCanvas(width, TALL).getContext('2d');
tall.font = '32px Bench';
tall.textAlign = 'center';
const centred = { font, size: 32, width, height: TALL, align: 'center', verticalAlign: 'middle' };
const tallPixels = new Uint8Array(width * TALL * 4);
const turnedRows = [];
for (const [Work, degreesAt] of [
  ['By 20°', () => 20],
  ['By an angle that changes on each call', (count) => ((count * 0.137) % 40) - 20],
]) {
  const { ours, theirs } = await compare({
    ours: (count) => renderText(line(count), { ...centred, rotate: degreesAt(count), into: tallPixels.fill(0) }),
    theirs(count) {
      tall.resetTransform();
      tall.clearRect(0, 0, width, TALL);
      tall.translate(width / 2, TALL / 2);
      tall.rotate((degreesAt(count) * Math.PI) / 180);
      tall.fillText(line(count), 0, 11);
      return tall.getImageData(0, 0, 1, 1);
    },
  });
  turnedRows.push({
    Work,
    Ours: duration(ours),
    '@napi-rs/canvas': duration(theirs),
    'Times as fast': (theirs / ours).toFixed(1),
  });
}
printTable(`The same line, rotated, in ${width}×${TALL} RGBA`, turnedRows);

const small = createCanvas(40, 19);
const smallContext = small.getContext('2d');
smallContext.font = '16px Bench';
const word = await compare({
  ours: () => renderText('Hello', { font: font[0], size: 16 }),
  theirs() {
    smallContext.clearRect(0, 0, small.width, small.height);
    smallContext.fillText('Hello', 0, 15);
    return small.data();
  },
});
printTable('One small word, which shows the fixed cost of a call', [
  {
    Work: '"Hello" at 16 px, to a new buffer',
    Ours: duration(word.ours),
    '@napi-rs/canvas': duration(word.theirs),
    'Times as fast': (word.theirs / word.ours).toFixed(1),
  },
]);

const CARD_DRAWERS = {
  'freetype-napi': (text) => renderPng(text, { ...CARD, font }),
  "freetype-napi, compression: 'best'": (text) => renderPng(text, { ...CARD, font, compression: 'best' }),
  '@takumi-rs/core': takumiCards.drawCard,
  '@napi-rs/canvas, quickest PNG settings': canvasCards.drawCard,
  '@napi-rs/canvas, default PNG settings': canvasCards.cardDrawer(),
};

/** A PNG file's zlib stream. */
function streamOf(png) {
  const chunks = [];
  for (let at = 8; at < png.length; at += png.readUInt32BE(at) + 12) {
    if (png.toString('latin1', at + 4, at + 8) === 'IDAT')
      chunks.push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
  }
  return Buffer.concat(chunks);
}

/** The size that zlib's default level gives to a PNG file's rows. */
function sizeByZlib(png) {
  const stream = streamOf(png);
  return png.length - stream.length + zlib.deflateSync(zlib.inflateSync(stream)).length;
}

const drawCard = () => CARD_DRAWERS['freetype-napi'](cardText(0));
const cardRows = zlib.inflateSync(streamOf(await drawCard()));
const DEFLATERS = {
  'Ours, with layout and painting': async () => streamOf(await drawCard()),
  "Node's zlib alone, level 1": () => zlib.deflateSync(cardRows, { level: 1 }),
  "Node's zlib alone, default level": () => zlib.deflateSync(cardRows),
};
const deflating = await compare(DEFLATERS, { milliseconds: 100 });
const deflated = [];
for (const [name, deflate] of Object.entries(DEFLATERS)) {
  deflated.push({ Deflater: name, Time: duration(deflating[name]), Stream: kilobytes(await deflate()) });
}
printTable("Deflating a card's rows", deflated);

/** Microseconds of all threads for one card. Takumi spreads a card over several, so its time understates its work. */
async function processorTime(draw, each) {
  const calls = Math.ceil(100_000 / each);
  const before = process.cpuUsage();
  for (let count = 0; count < calls; count++) await draw(count);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / calls;
}

const family = [font[0], openFace(BOLD), font[1]];
const SPAN_DRAWERS = {
  'freetype-napi': (spans) => renderPng(spans, { ...CARD, font: family, weight: 400, shadow: SHADOW }),
  '@takumi-rs/core': takumiCards.drawSpans,
};

for (const [title, text, contenders] of [
  ['Five lines at 56 px on a 1200×630 card, as PNG', cardText, CARD_DRAWERS],
  ['The same card with two colour emoji', (count) => `🎉 ${cardText(count)} 🚀`, CARD_DRAWERS],
  ['The same card in five spans, with an underline and a blurred shadow', cardSpans, SPAN_DRAWERS],
]) {
  const drawers = Object.entries(contenders);
  const times = await compare(Object.fromEntries(drawers.map(([name, draw]) => [name, (count) => draw(text(count))])), {
    milliseconds: 100,
  });
  const rows = [];
  for (const [name, draw] of drawers) {
    const png = await draw(text(0));
    rows.push({
      Renderer: name,
      Time: duration(times[name]),
      'Times our time': (times[name] / times['freetype-napi']).toFixed(1),
      'Processor time': duration(await processorTime((count) => draw(text(count)), times[name])),
      PNG: kilobytes(png),
      "Over zlib's default level": name.startsWith('freetype-napi') ? (png.length / sizeByZlib(png)).toFixed(2) : '',
    });
  }
  printTable(title, rows);
}
