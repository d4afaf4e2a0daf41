// The card of examples/card-server.mjs, drawn with @takumi-rs/core. One renderer keeps its fonts and caches.
import fs from 'node:fs';
import { Renderer } from '@takumi-rs/core';
import { CARD } from '../../examples/card-server.mjs';
import { DEJAVU } from '../measure.mjs';
import { BOLD, EMOJI, SHADOW } from './content.mjs';

const renderer = new Renderer();
await renderer.registerFont({ name: 'Bench', data: fs.readFileSync(DEJAVU) });
await renderer.registerFont({ name: 'Bench', data: fs.readFileSync(BOLD), weight: 700 });
await renderer.registerFont({ name: 'BenchEmoji', data: fs.readFileSync(EMOJI) });

const { width, height, padding, size, lineHeight, color, background } = CARD;
const box = { display: 'flex', alignItems: 'center', width, height, padding, backgroundColor: background };
const style = { fontFamily: 'Bench, BenchEmoji', fontSize: size, lineHeight, color };

/** Resolves to the PNG, which is drawn and encoded on several threads, none of them the main one. */
export const drawCard = (text) =>
  renderer.render({ type: 'container', style: box, children: [{ type: 'text', text, style }] }, { width, height });

const textShadow = `${SHADOW.x}px ${SHADOW.y}px ${SHADOW.blur}px ${SHADOW.color}`;
const paragraph = { ...style, display: 'block', textShadow };

/** The same for a list of spans with a shadow. */
export function drawSpans(spans) {
  const children = spans.map((span) => ({
    type: 'text',
    text: span.text,
    style: {
      display: 'inline',
      color: span.color ?? color,
      fontWeight: span.weight ?? 400,
      textDecoration: span.underline ? 'underline' : 'none',
    },
  }));
  const content = { type: 'container', style: paragraph, children };
  return renderer.render({ type: 'container', style: box, children: [content] }, { width, height });
}
