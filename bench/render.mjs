// Drawing text, beside @napi-rs/canvas. The text changes on each call, and one call runs at a time.
import { createCanvas } from '@napi-rs/canvas';
import { openFace } from '../dist/core/index.js';
import { renderPng, renderText } from '../dist/text/index.js';
import { CARD } from '../examples/card-server.mjs';
import { cardText, drawCanvasCard, EMOJI } from './canvas-card.mjs';
import { compare, DEJAVU, duration, printTable } from './measure.mjs';

const font = [openFace(DEJAVU), openFace(EMOJI)];
const line = (count) => `The quick brown fox jumps over the lazy dog, number ${String(count % 1e6).padStart(6, '0')}`;
const kilobytes = (png) => `${(png.length / 1000).toFixed(0)} kB`;
const row = (work, { ours, canvas }, target, sizes) => ({
  Work: work,
  Ours: duration(ours),
  '@napi-rs/canvas': duration(canvas),
  'Times as fast': (canvas / ours).toFixed(1),
  Target: target,
  'PNG, ours and theirs': sizes ?? '',
});

// The canvas is reused, which is its best case.
const context = createCanvas(1100, 48).getContext('2d');
context.font = '32px Bench';
const lineTimes = await compare({
  ours: (count) => renderText(line(count), { font, size: 32, width: 1100, height: 48 }),
  canvas(count) {
    context.clearRect(0, 0, 1100, 48);
    context.fillText(line(count), 0, 30);
    return context.getImageData(0, 0, 1100, 48);
  },
});

async function cardRow(work, text, target) {
  const contenders = {
    ours: (count) => renderPng(text(count), { ...CARD, font }),
    canvas: (count) => drawCanvasCard(text(count)),
  };
  const sizes = `${kilobytes(await contenders.ours(0))}, ${kilobytes(await contenders.canvas(0))}`;
  return row(work, await compare(contenders, { milliseconds: 250 }), target, sizes);
}

printTable('Drawing text', [
  row('58 characters at 32 px into 1100×48 RGBA', lineTimes, '5'),
  await cardRow('Five lines at 56 px on a 1200×630 card, as PNG', cardText, '5, and no larger'),
  await cardRow('The same card with two colour emoji', (count) => `🎉 ${cardText(count)} 🚀`, 'none'),
]);

const INPUTS = {
  'Words, wrapped': (length) => line(0).repeat(length / 58),
  'One endless word': (length) => 'm'.repeat(length),
  'One letter with combining marks': (length) => `e${'\u0301'.repeat(length)}`,
};
const growth = [];
for (const [input, make] of Object.entries(INPUTS)) {
  const [short, long] = [make(2900), make(29_000)];
  const draw = (text) => () => renderPng(text, { font, size: 12, width: 600 });
  const { usual, tenfold } = await compare({ usual: draw(short), tenfold: draw(long) }, { rounds: 3 });
  growth.push({
    Input: input,
    '2,900 characters': duration(usual),
    '29,000': duration(tenfold),
    Growth: (tenfold / usual).toFixed(1),
    Target: 'about 10',
  });
}
printTable('renderPng at ten times the text', growth);
