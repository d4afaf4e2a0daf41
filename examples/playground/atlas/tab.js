// Builds an atlas, and offers its files.
import { buildAtlas } from 'freetype-napi/atlas';
import { literal, program } from '../page/code.js';
import { showFiles } from '../page/dom.js';

const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

function summarize({ glyphs, kerning, pages, missing }) {
  const sizes = `${count(pages.length, 'page')} of ${pages[0].width} × ${pages[0].height}`;
  const lacking = missing.length > 0 ? ` The font lacks ${count(missing.length, 'character')}.` : '';
  return `${count(glyphs.length, 'glyph')}, ${count(kerning.length, 'kerning pair')}, ${sizes}.${lacking}`;
}

export function atlasTab(section, refresh) {
  const [form, progress, result] = ['form', 'progress', '.result'].map((selector) => section.querySelector(selector));
  form.oninput = refresh;

  return async (font, signal, showCode) => {
    form.elements.range.disabled = form.elements.type.value === 'bitmap';
    const { type, size, range, unicodes, text, format } = Object.fromEntries(new FormData(form));
    const options = {
      type,
      size: Number(size),
      range: range === undefined ? undefined : Number(range),
      unicodes: unicodes || undefined,
      text: unicodes ? text || undefined : text,
    };
    const name = `atlas.${format.replace('msdf-', '')}`;
    showCode(
      program(
        font,
        ["import { buildAtlas } from 'freetype-napi/atlas';"],
        [
          `const atlas = await buildAtlas(face, ${literal(options)});`,
          `await atlas.write(${literal(name)}, ${literal({ format })});`,
        ],
      ),
    );

    const onProgress = ({ done, total }) => Object.assign(progress, { value: done, max: total, hidden: false });
    try {
      const atlas = await buildAtlas(font.face, { ...options, signal, onProgress });
      await showFiles(result, await atlas.toFiles(name, { format, signal }), summarize(atlas), signal);
    } finally {
      progress.hidden = true;
    }
  };
}
