// A picture that is drawn with the subset itself, and so shows that it works.
import { openFace } from 'freetype-napi';
import { renderPng } from 'freetype-napi/text';
import { isVisible } from '../page/words.js';

const STYLE = { size: 52, width: 900, padding: 36, maxLines: 3, color: '#1c2230', background: '#fff' };
const MOST_CHARACTERS = 400;

/** Shows what was typed, or else the subset's first characters. The axes that are left go to `variations`. */
export async function drawPreview({ data, codePoints, missing }, typed, variations, signal) {
  const lacking = new Set(missing);
  const kept = [...typed].filter((character) => !lacking.has(character.codePointAt(0)));
  const characters = kept.some(isVisible)
    ? kept
    : codePoints.map((code) => String.fromCodePoint(code)).filter(isVisible);
  const face = openFace(data);
  try {
    const left = face.axes.filter(({ tag }) => tag in variations).map(({ tag }) => [tag, variations[tag]]);
    const text = characters.slice(0, MOST_CHARACTERS).join('');
    const png = await renderPng(text, { font: face, variations: Object.fromEntries(left), ...STYLE, signal });
    return { name: 'preview.png', data: png };
  } finally {
    face.dispose();
  }
}
