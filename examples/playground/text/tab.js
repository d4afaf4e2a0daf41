// Styled text: what the editor holds becomes spans, and those a PNG.
import { renderPng } from 'freetype-napi/text';
import { Expression, literal, program } from '../page/code.js';
import { showFiles } from '../page/dom.js';

const TAG_STYLES = {
  B: { weight: 700 },
  I: { italic: true },
  U: { underline: true },
  STRIKE: { strikethrough: true },
};

/** The spans for what the browser's editing commands have left in an element. */
function spansOf(parent, size) {
  return [...parent.childNodes].flatMap((node) => {
    if (node.nodeType === Node.TEXT_NODE) return node.data === '' ? [] : [node.data];
    if (node.nodeName === 'BR') return node.nextSibling ? ['\n'] : [];
    const style = {
      ...TAG_STYLES[node.nodeName],
      ...(node.color && { color: node.color }),
      ...(node.size && { size: size * 1.5 }),
      ...(node.style.backgroundColor && { background: node.style.backgroundColor }),
    };
    const inner = spansOf(node, size);
    if (Object.keys(style).length === 0) return inner;
    // One span around another is one span with both styles.
    return inner.length === 1 && inner[0].text
      ? { text: '', ...style, ...inner[0] }
      : { text: inner.length === 1 ? inner[0] : inner, ...style };
  });
}

function setUpEditor(section, editor) {
  for (const button of section.querySelectorAll('[data-command]')) {
    // The selection must stay in the editor.
    button.onmousedown = (event) => event.preventDefault();
    button.onclick = () => document.execCommand(button.dataset.command, false, button.dataset.value);
  }
  const insert = (text) => {
    for (const [index, line] of text.split(/\r?\n/).entries()) {
      if (index > 0) document.execCommand('insertLineBreak');
      if (line) document.execCommand('insertText', false, line);
    }
  };
  // Only plain text and line breaks come in, so spansOf meets no other markup.
  editor.onbeforeinput = (event) => {
    const text = event.inputType === 'insertParagraph' ? '\n' : event.dataTransfer?.getData('text/plain');
    if (text === undefined) return;
    event.preventDefault();
    insert(text);
  };
}

/** `fallbacks` are fonts for the characters that the user's lacks. */
export function textTab(section, refresh, fallbacks) {
  const editor = section.querySelector('.editor');
  setUpEditor(section, editor);
  section.oninput = refresh;

  return async (font, signal, showCode) => {
    const values = Object.fromEntries(new FormData(section.querySelector('form')));
    const [size, stroke, blur] = [values.size, values.stroke, values.shadow].map(Number);
    const text = spansOf(editor, size);
    const options = {
      size,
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
    const opened = fallbacks.map(({ fileName }) => new Expression(`openFace(${literal(fileName)})`));
    showCode(
      program(
        font,
        ["import fs from 'node:fs';", "import { renderPng } from 'freetype-napi/text';"],
        [
          `const font = ${literal([new Expression('face'), ...opened])};`,
          `const text = ${literal(text)};`,
          `const png = await renderPng(text, ${literal({ font: new Expression('font'), ...options })});`,
          "fs.writeFileSync('text.png', png);",
        ],
      ),
    );

    const data = await renderPng(text, { font: [font, ...fallbacks].map(({ face }) => face), ...options, signal });
    await showFiles(
      section.querySelector('.result'),
      [{ name: 'text.png', data }],
      `${Math.ceil(data.length / 1000)} kB`,
      signal,
    );
  };
}
