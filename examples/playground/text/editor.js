// The field for styled text, and the spans that it holds.
import { useArrowKeys } from '../page/arrow-keys.js';

const TAG_STYLES = {
  I: { italic: true },
  U: { underline: true },
  STRIKE: { strikethrough: true },
};

/** The spans for what the browser's editing commands have left in an element. `emphasis` is `{ size, weight }`. */
export function spansOf(parent, emphasis) {
  return [...parent.childNodes].flatMap((node) => {
    if (node.nodeType === Node.TEXT_NODE) return node.data === '' ? [] : [node.data];
    if (node.nodeName === 'BR') return node.nextSibling ? ['\n'] : [];
    const style = {
      ...TAG_STYLES[node.nodeName],
      ...(node.nodeName === 'B' && { weight: emphasis.weight }),
      ...(node.color && { color: node.color }),
      ...(node.size && { size: emphasis.size }),
      ...(node.style.backgroundColor && { background: node.style.backgroundColor }),
    };
    const inner = spansOf(node, emphasis);
    if (Object.keys(style).length === 0) return inner;
    // One span around another is one span with both styles.
    return inner.length === 1 && inner[0].text
      ? { text: '', ...style, ...inner[0] }
      : { text: inner.length === 1 ? inner[0] : inner, ...style };
  });
}

function setUpToolbar(toolbar, editor) {
  useArrowKeys(toolbar, { wraps: true });
  // The keyboard reaches a button only by leaving the editor, and a browser may then forget the selection.
  let range = null;
  document.addEventListener('selectionchange', () => {
    const selection = getSelection();
    if (document.activeElement === editor && editor.contains(selection.anchorNode))
      range = selection.getRangeAt(0).cloneRange();
  });
  for (const button of toolbar.children) {
    button.onmousedown = (event) => event.preventDefault();
    button.onclick = () => {
      if (document.activeElement !== editor) {
        editor.focus();
        if (range)
          getSelection().setBaseAndExtent(range.startContainer, range.startOffset, range.endContainer, range.endOffset);
      }
      document.execCommand(button.dataset.command, false, button.dataset.value);
    };
  }
}

export function setUpEditor(editor, toolbar) {
  setUpToolbar(toolbar, editor);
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
