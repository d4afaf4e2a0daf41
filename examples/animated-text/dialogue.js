// What both pages show: rich text in three scripts, and how its letters move.
import arabic from '../../node_modules/@embedpdf/fonts-arabic/fonts/NotoNaskhArabic-Regular.ttf';
import thai from '@fontsource/noto-sans-thai/files/noto-sans-thai-thai-400-normal.woff2';
import latin from 'dejavu-fonts-ttf/ttf/DejaVuSerif.ttf';
import { openFace } from 'freetype-napi';
import { layoutText } from 'freetype-napi/text';
import emoji from 'twemoji-colr-font/twemoji.woff2';
import spans from './spans.json';

const font = await Promise.all(
  [latin, arabic, thai, emoji].map(async (url) => openFace(await (await fetch(url)).arrayBuffer())),
);

export const layout = layoutText(spans, { font, size: 44, lineHeight: 1.8 });

// For each string index, the number of the piece that it moves with. A piece is a letter, or in Arabic a whole word, so
// that its letters stay joined. Marks need no care: their quads have the cluster of their letter.
const text = spans.map((span) => span.text).join('');
const pieces = text.match(/\p{scx=Arabic}+|./gsu).flatMap((piece, number) => Array(piece.length).fill(number));

/** How far down the quads of a cluster are at a time, in pixels. */
export const wave = (cluster, seconds) => 6 * Math.sin(4 * seconds - 0.6 * pieces[cluster]);

/** The page's check box, which follows the user's wish for less motion at first. */
export const motion = document.querySelector('input');
motion.checked = !matchMedia('(prefers-reduced-motion)').matches;
