// The side panel: what a font says of itself, its axes and its features.
import { terms } from '../page/dom.js';
import { fileSize } from '../page/words.js';
import { showAxes, styleNameOf } from './axes.js';
import { showFeatures } from './features.js';

function showFacts(font) {
  const { face, fileName, bytes } = font;
  const facts = {
    Style: styleNameOf(font),
    File: fileName,
    Format: [face.format, face.container?.toUpperCase(), ...face.colorFormats].filter(Boolean).join(', '),
    Size: fileSize(bytes.byteLength),
    Glyphs: face.numGlyphs.toLocaleString('en'),
    'Units per em': face.unitsPerEm || null,
    'Bitmap sizes': face.strikes.map(({ yPpem }) => yPpem).join(', '),
  };
  document.querySelector('#facts').replaceChildren(...terms(facts));
}

export function showFont(font, onChange) {
  showFeatures(font, onChange);
  showAxes(font, () => {
    showFacts(font);
    onChange();
  });
  showFacts(font);
  document.querySelector('#family').textContent = font.face.familyName ?? font.fileName;
}
