// Which of the page's own fonts a text needs besides the current one, and what to tell the user about that.
import { layoutText } from 'freetype-napi/text';
import { FALLBACK_FONTS, fileNameOf, loadBundledFont } from '../font/bundled.js';
import { nameCharacters } from '../page/words.js';

const loading = new Map();

function load(source) {
  if (!loading.has(source)) loading.set(source, loadBundledFont(source));
  return loading.get(source);
}

/** `font` and those of the fallbacks that draw some of the text. They are downloaded when the font first lacks any. */
export async function chooseFonts(font, text, signal) {
  const lacking = layoutText(text, { font: font.face }).missing;
  // One folder cannot hold two files of the same name.
  const sources = lacking.length > 0 ? FALLBACK_FONTS.filter((source) => fileNameOf(source) !== font.fileName) : [];
  const outcomes = await Promise.allSettled(sources.map(load));
  signal.throwIfAborted();

  const fallbacks = outcomes.flatMap(({ value }) => value ?? []);
  const layout = layoutText(text, { font: [font, ...fallbacks].map(({ face }) => face) });
  const faces = new Set(layout.getRuns().map(({ face }) => face));
  const used = fallbacks.filter(({ face }) => faces.has(face));
  const missing = new Set(layout.missing);
  const borrowed = lacking.filter((code) => !missing.has(code));
  const lenders = used.map(({ face }) => face.familyName).join(' and ');
  return {
    fonts: [font, ...used],
    note: borrowed.length > 0 ? `From ${lenders}, since the font lacks them: ${nameCharacters(borrowed)}` : '',
    warnings: [
      missing.size > 0 ? `No font here has ${nameCharacters(layout.missing)}.` : '',
      ...outcomes.map(({ reason }) => reason?.message),
    ],
  };
}
