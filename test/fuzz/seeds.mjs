// Each fuzzer's first inputs: small ones among the fonts that the tests use.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** @param {string} file @returns {string} */
const npm = (file) => path.join(import.meta.dirname, '..', '..', 'node_modules', file);
/** @param {string} file @returns {string} */
const colorSuite = (file) => path.join(process.env.FREETYPE_NAPI_TEST_DATA ?? '', 'color-fonts', file);

const ICONS = npm('videojs-font/fonts/VideoJS.ttf');
const HEBREW = npm('@embedpdf/fonts-hebrew/fonts/NotoSansHebrew-Regular.ttf');
const ARABIC = npm('@embedpdf/fonts-arabic/fonts/NotoNaskhArabic-Regular.ttf');
const THAI = npm('@fontsource/noto-sans-thai/files/noto-sans-thai-thai-400-normal.woff');
const VARIABLE = npm('@fontsource-variable/noto-sans-devanagari/files/noto-sans-devanagari-latin-wght-normal.woff2');
const CFF = npm('source-code-pro/OTF/SourceCodePro-Regular.otf');
const CFF2 = npm('source-code-pro/VF/SourceCodeVF-Italic.otf');
const BDF = npm('galmuri/dist/Galmuri7.bdf');
const COLOR = [
  npm('@fontsource/aref-ruqaa-ink/files/aref-ruqaa-ink-latin-ext-400-normal.woff'),
  npm('@infolektuell/noto-color-emoji/files/1.woff2'),
  colorSuite('samples-glyf_colr_1.ttf'),
  colorSuite('samples-cff2_colr_1.otf'),
];
const OTHER_FORMATS = [
  BDF,
  '/usr/share/fonts/X11/Type1/teamsi.pfb',
  '/usr/share/fonts/X11/misc/spleen-8x16.pcf.gz',
  '/usr/share/wine/fonts/sserife.fon',
];

/** Those from Debian and from the public colour suite are used where they are present. @type {Record<string, string[]>} */
const FONTS = {
  open: [ICONS, THAI, `${THAI}2`, VARIABLE, CFF2, ...OTHER_FORMATS, ...COLOR, colorSuite('samples-picosvgz.ttf')],
  load: [ICONS, HEBREW, VARIABLE, CFF, CFF2, ...OTHER_FORMATS, ...COLOR, colorSuite('samples-picosvg.ttf')],
  paint: [...COLOR, colorSuite('test_glyphs-glyf_colr_1.ttf'), colorSuite('test_glyphs-glyf_colr_1_variable.ttf')],
  shape: [HEBREW, THAI, VARIABLE, ARABIC, CFF, ...OTHER_FORMATS, ...COLOR],
  atlas: [HEBREW, THAI, VARIABLE, ICONS, ...OTHER_FORMATS, ...COLOR],
  scene: [HEBREW, VARIABLE, CFF, BDF, ...COLOR],
  dynamic: [HEBREW, ICONS, VARIABLE, CFF, BDF, ...COLOR],
  autohint: [ARABIC],
  field: [ICONS, HEBREW, THAI, VARIABLE, CFF],
  merge: [ICONS, THAI, VARIABLE, CFF],
  subset: [ICONS, HEBREW, THAI, VARIABLE, CFF, CFF2, ...COLOR],
};

/** The names of the targets. */
export const TARGETS = Object.keys(FONTS);

/** The font, or of the large BDF font its first glyphs. @param {string} file @returns {Buffer} */
function readSmall(file) {
  const bytes = fs.readFileSync(file);
  if (file !== BDF) return bytes;
  const parts = bytes.toString('latin1').split('ENDCHAR\n', 40);
  return Buffer.from(`${parts.join('ENDCHAR\n').replace(/^CHARS \d+/m, 'CHARS 40')}ENDCHAR\nENDFONT\n`, 'latin1');
}

/** @param {string} target @returns {Promise<[string, Buffer][]>} */
async function builtFonts(target) {
  const outfile = npm('.cache/fuzz-fonts.mjs');
  await build({
    entryPoints: [path.join(import.meta.dirname, 'built-fonts.ts')],
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    define: { 'import.meta.dirname': JSON.stringify(import.meta.dirname) },
    outfile,
  });
  /** @type {(url: string) => Promise<Record<'FORMATS' | 'HINTABLE', Record<string, () => Buffer>>>} */
  const load = (url) => import(url);
  const { FORMATS, HINTABLE } = await load(pathToFileURL(outfile).href);
  const makers = Object.entries(target === 'autohint' ? HINTABLE : FORMATS);
  return makers.map(([name, make]) => [name.replaceAll(' ', '-'), make()]);
}

/**
 * Fonts by name, each followed by the 128 bytes of choices that harness.h reads.
 * @param {string} target
 * @returns {Promise<[string, Buffer][]>}
 */
export async function seedsOf(target) {
  const files = (FONTS[target] ?? []).filter((file) => file.includes('node_modules') || fs.existsSync(file));
  const fonts = new Map(files.map((file) => [path.basename(file), readSmall(file)]));
  for (const [name, bytes] of [...fonts]) if (name.endsWith('.gz')) fonts.set(name.slice(0, -3), gunzipSync(bytes));
  if (target !== 'field') for (const [name, bytes] of await builtFonts(target)) fonts.set(name, bytes);
  if (target === 'open') fonts.set('icons.ttf.gz', gzipSync(readSmall(ICONS)));
  return [...fonts].map(([name, bytes]) => [
    name,
    Buffer.concat([bytes, createHash('shake256', { outputLength: 128 }).update(name).digest()]),
  ]);
}
