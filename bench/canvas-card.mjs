// The card of examples/card-server.mjs, drawn with @napi-rs/canvas.
import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import { CARD } from '../examples/card-server.mjs';
import { DEJAVU, installed } from './measure.mjs';

export const EMOJI = installed('twemoji-colr-font/twemoji.woff2');

GlobalFonts.registerFromPath(DEJAVU, 'Bench');
GlobalFonts.registerFromPath(EMOJI, 'BenchEmoji');

/** A canvas has no line breaking, so this wraps at spaces as its users do. */
function wrap(context, text, maxWidth) {
  const lines = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && context.measureText(longer).width <= maxWidth) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** Resolves to the PNG, which is encoded off the main thread. */
export function drawCanvasCard(text) {
  const { width, height, padding, size, lineHeight, maxLines } = CARD;
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  context.fillStyle = CARD.background;
  context.fillRect(0, 0, width, height);
  context.font = `${size}px Bench, BenchEmoji`;
  context.fillStyle = CARD.color;
  context.textBaseline = 'middle';
  const lines = wrap(context, text, width - 2 * padding).slice(0, maxLines);
  lines.forEach((line, i) =>
    context.fillText(line, padding, height / 2 + (i - (lines.length - 1) / 2) * size * lineHeight),
  );
  return canvas.encode('png');
}

/** Five lines on the card, different for each count. */
export const cardText = (count) =>
  `Card ${count}: the quick brown fox jumps over the lazy dog, while five boxing wizards jump quickly and a sphinx of black quartz judges my vow at dawn today`;
