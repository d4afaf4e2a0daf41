// Styled text: what the editor holds becomes spans, and those a PNG.
import { renderPng } from 'freetype-napi/text';
import { unlessEmpty } from '../font/open.js';
import { Expression, literal, openingLines, program } from '../page/code.js';
import { showResult } from '../page/result.js';
import { fileSize } from '../page/words.js';
import { setUpEditor, spansOf } from './editor.js';
import { chooseFonts } from './fallbacks.js';

const IMPORTS = { 'node:fs': 'fs', 'freetype-napi': '{ openFace }', 'freetype-napi/text': '{ renderPng }' };

/** A span's weight sets the axis, so bold has to be heavier than where the slider has it. */
const boldWeight = ({ face }) => Math.min(1000, Math.max(700, Math.round(face.variations.wght ?? 400) + 300));

function optionsOf(form, { features }) {
  const values = Object.fromEntries(new FormData(form));
  const [size, stroke, blur] = [values.size, values.stroke, values.shadow].map(Number);
  return {
    size,
    features: unlessEmpty(features),
    width: 900,
    padding: 48,
    align: values.align,
    lineHeight: Number(values.lineHeight),
    letterSpacing: Number(values.letterSpacing) || undefined,
    color: values.color,
    background: values.background,
    stroke: stroke > 0 ? { width: stroke, color: '#000' } : undefined,
    shadow: blur > 0 ? { x: 0, y: blur / 4, blur, color: '#000a' } : undefined,
  };
}

function textProgram(fonts, text, options) {
  const [font, ...fallbacks] = fonts;
  const faces = ['face', ...fallbacks.map(({ fileName }) => `openFace(${literal(fileName)})`)];
  return program(fonts, IMPORTS, [
    ...openingLines(font),
    `const font = ${literal(faces.map((source) => new Expression(source)))};`,
    `const text = ${literal(text)};`,
    `const png = await renderPng(text, ${literal({ font: new Expression('font'), ...options })});`,
    "fs.writeFileSync('text.png', png);",
  ]);
}

export function textTab(panel, refresh) {
  const editor = panel.querySelector('.editor');
  setUpEditor(editor, panel.querySelector('.toolbar'));
  panel.oninput = refresh;

  return async (font, signal, showCode) => {
    const options = optionsOf(panel.querySelector('form'), font);
    const text = spansOf(editor, { size: 1.5 * options.size, weight: boldWeight(font) });
    const { fonts, note, warnings } = await chooseFonts(font, text, signal);
    showCode(textProgram(fonts, text, options));

    const data = await renderPng(text, { font: fonts.map(({ face }) => face), ...options, signal });
    const summary = `${fileSize(data.length)}. ${note}`;
    await showResult(panel, { files: [{ name: 'text.png', data }], summary, warnings }, signal);
  };
}
