// Makes the font smaller, and offers the file.
import { unlessEmpty } from '../font/open.js';
import { characterChoice } from '../page/characters.js';
import { literal, program } from '../page/code.js';
import { showResult } from '../page/result.js';
import { count, fileSize, lackWarning } from '../page/words.js';
import { subsetInWorker } from './in-worker.js';
import { pinChoice } from './pins.js';
import { drawPreview } from './preview.js';

const IMPORTS = { 'node:fs': 'fs', 'freetype-napi/subset': '{ subsetFont }' };

function outputName({ fileName, face }, format) {
  const extension = format !== 'sfnt' ? format : face.format === 'CFF' ? 'otf' : 'ttf';
  return `${fileName.replace(/\.\w+$/, '')}-subset.${extension}`;
}

function summarize({ bytes, face }, { data, glyphCount }) {
  const share = (data.length / bytes.byteLength).toLocaleString('en', {
    style: 'percent',
    maximumSignificantDigits: 2,
  });
  const glyphs = `${glyphCount.toLocaleString('en')} of ${count(face.numGlyphs, 'glyph')}`;
  return `${fileSize(bytes.byteLength)} → ${fileSize(data.length)} (${share}), with ${glyphs}.`;
}

const listWarning = (start, items) => (items.length > 0 ? `${start}: ${items.join(', ')}.` : '');

const warningsOf = ({ missing, droppedTables, embeddingRestrictions }) => [
  lackWarning(missing),
  listWarning('These tables cannot be subset, and are left out', droppedTables),
  listWarning('Check your licence, since the font restricts embedding', embeddingRestrictions),
];

export function subsetTab(panel, refresh) {
  const form = panel.querySelector('form');
  const characters = characterChoice(form);
  const pins = pinChoice(form.querySelector('fieldset'));
  form.oninput = refresh;

  return async (font, signal, showCode) => {
    const { text, format, hints } = Object.fromEntries(new FormData(form));
    const variations = unlessEmpty(pins(font));
    const options = { ...characters(), variations, hinting: hints === 'drop' ? false : undefined, format };
    const name = outputName(font, format);
    showCode(
      program([font], IMPORTS, [
        `const options = ${literal(options)};`,
        `const { data } = await subsetFont(${literal(font.fileName)}, options);`,
        `fs.writeFileSync(${literal(name)}, data);`,
      ]),
    );

    const subset = await subsetInWorker(font.bytes, options, signal);
    signal.throwIfAborted();
    const pictures = [await drawPreview(subset, text, font.variations, signal)];
    const files = [{ name, data: subset.data }];
    await showResult(
      panel,
      { files, pictures, summary: summarize(font, subset), warnings: warningsOf(subset) },
      signal,
    );
  };
}
