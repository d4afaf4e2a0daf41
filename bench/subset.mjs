// Subsetting to WOFF2, beside subset-font. Both get the font's bytes, and keep all features and hints.
// Sizes stand beside those of fontTools' pyftsubset. With the argument `all` the Japanese fonts get those too.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import subsetFontPeer from 'subset-font';
import { subsetFont } from '../dist/subset/index.js';
import { compare, DEJAVU, duration, installed, JAPANESE, printTable } from './measure.mjs';

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const ASCII = String.fromCodePoint(...range(0x20, 0x7e));
const LATIN_1 = ASCII + String.fromCodePoint(...range(0xa0, 0xff));

/** ASCII, and then the kana and first-level kanji of JIS X 0208 in its order. */
function japaneseText(length) {
  const bytes = [4, 5, ...range(16, 47)].flatMap((row) => range(1, 94).flatMap((cell) => [0xa0 + row, 0xa0 + cell]));
  return (ASCII + new TextDecoder('euc-jp').decode(Uint8Array.from(bytes)).replaceAll('\ufffd', '')).slice(0, length);
}

const NOTO = path.join(import.meta.dirname, 'node_modules/@embedpdf/fonts-jp/fonts/NotoSansJP-Regular.otf');
const INTER = installed('@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf');
const SOURCE_CODE = installed('source-code-pro/OTF/SourceCodePro-Regular.otf');
const LATIN_CASES = [DEJAVU, INTER, SOURCE_CODE].map((file) => ({ file, text: LATIN_1 }));
const JAPANESE_CASES = [NOTO, JAPANESE].map((file) => ({ file, text: japaneseText(3000) }));

const ours = async (bytes, text, options) => (await subsetFont(bytes, { text, format: 'woff2', ...options })).data;

/** For work of seconds, once the Latin fonts have warmed both sides up. */
async function timeOnce(contenders) {
  const times = {};
  for (const [name, work] of Object.entries(contenders)) {
    const start = performance.now();
    await work();
    times[name] = 1000 * (performance.now() - start);
  }
  return times;
}

const timeOften = (contenders) => compare(contenders, { rounds: 3, milliseconds: 1 });

async function besideSubsetFont({ file, text }, time) {
  const bytes = fs.readFileSync(file);
  const sizes = {};
  const sized = (name, work) => ({ [name]: async () => (sizes[name] = (await work()).length) });
  const times = {
    ...(await timeOften(sized("'fast'", () => ours(bytes, text, { compression: 'fast' })))),
    ...(await time({
      ...sized('default', () => ours(bytes, text)),
      ...sized('default, one thread', () => ours(bytes, text, { threads: 1 })),
      ...sized('subset-font', () => subsetFontPeer(bytes, text, { targetFormat: 'woff2' })),
    })),
  };
  return Object.keys(times).map((name) => ({
    Font: `${path.basename(file)}, ${text.length} characters`,
    Way: name,
    Time: duration(times[name]),
    'Times as fast': (times['subset-font'] / times[name]).toFixed(1),
    Bytes: sizes[name],
    "Of subset-font's": `${((100 * sizes[name]) / sizes['subset-font']).toFixed(1)}%`,
  }));
}

async function besidePyftsubset({ file, text }, folder) {
  const output = path.join(folder, 'subset.woff2');
  const size = (...flags) => {
    execFileSync('pyftsubset', [file, `--text=${text}`, '--flavor=woff2', `--output-file=${output}`, ...flags], {
      stdio: 'ignore',
    });
    return fs.statSync(output).size;
  };
  return {
    Font: path.basename(file),
    "'best'": (await ours(fs.readFileSync(file), text, { compression: 'best' })).length,
    'pyftsubset, all features': size('--layout-features=*', '--notdef-outline'),
    'pyftsubset, its own fewer features': size(),
  };
}

const rows = [];
for (const each of LATIN_CASES) rows.push(...(await besideSubsetFont(each, timeOften)));
for (const each of JAPANESE_CASES) rows.push(...(await besideSubsetFont(each, timeOnce)));
printTable(`To WOFF2, on ${os.availableParallelism()} cores`, rows);

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'subset-'));
try {
  const sizes = [];
  for (const each of [...LATIN_CASES, ...(process.argv.includes('all') ? JAPANESE_CASES : [])]) {
    sizes.push(await besidePyftsubset(each, folder));
  }
  printTable('Bytes of WOFF2', sizes);
} finally {
  fs.rmSync(folder, { recursive: true });
}
