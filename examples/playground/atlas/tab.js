// Builds an atlas, and offers its files.
import { buildAtlas } from 'freetype-napi/atlas';
import { unlessEmpty } from '../font/open.js';
import { characterChoice } from '../page/characters.js';
import { literal, openingLines, program } from '../page/code.js';
import { showResult } from '../page/result.js';
import { count, lackWarning } from '../page/words.js';

const IMPORTS = { 'freetype-napi': '{ openFace }', 'freetype-napi/atlas': '{ buildAtlas }' };

/** From each format's file, since BMFont leaves out the pairs that round to no whole pixel. */
const KERNING_COUNTS = {
  fnt: (text) => text.match(/^kerning /gm)?.length,
  xml: (text) => text.match(/<kerning /g)?.length,
  json: (text) => JSON.parse(text).kernings?.length,
  'msdf-json': (text) => JSON.parse(text).kerning?.length,
};

function summarize({ glyphs, pages }, format, { data }) {
  const pairs = KERNING_COUNTS[format](new TextDecoder().decode(data)) ?? 0;
  const sizes = `${count(pages.length, 'page')} of ${pages[0].width} × ${pages[0].height}`;
  return `${count(glyphs.length, 'glyph')}, ${count(pairs, 'kerning pair')}, ${sizes}.`;
}

export function atlasTab(panel, refresh) {
  const [form, progress] = ['form', 'progress'].map((selector) => panel.querySelector(selector));
  const characters = characterChoice(form);
  form.oninput = refresh;

  return async (font, signal, showCode) => {
    form.elements.range.disabled = form.elements.type.value === 'bitmap';
    const { type, size, range, format } = Object.fromEntries(new FormData(form));
    const options = {
      type,
      size: Number(size),
      range: range === undefined ? undefined : Number(range),
      ...characters(),
      features: unlessEmpty(font.features),
    };
    const name = `atlas.${format.replace('msdf-', '')}`;
    showCode(
      program([font], IMPORTS, [
        ...openingLines(font),
        `const atlas = await buildAtlas(face, ${literal(options)});`,
        `await atlas.write(${literal(name)}, ${literal({ format })});`,
      ]),
    );

    const onProgress = ({ done, total }) => Object.assign(progress, { value: done, max: total, hidden: false });
    try {
      const atlas = await buildAtlas(font.face, { ...options, signal, onProgress });
      const files = await atlas.toFiles(name, { format, signal });
      const description = files.find((file) => file.name === name);
      const summary = summarize(atlas, format, description);
      await showResult(panel, { files, summary, warnings: [lackWarning(atlas.missing)] }, signal);
    } finally {
      progress.hidden = true;
    }
  };
}
