// What a FontSet costs over faces opened by hand, and a server's memory under `maxMemory`.
// `node --expose-gc bench/font-sets.mjs TITLES` draws another number of titles than 100,000.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setImmediate as turn } from 'node:timers/promises';
import { openFace } from '../dist/core/index.js';
import { FontSet, layoutText, renderText } from '../dist/text/index.js';
import { compare, duration, installed, median, printTable } from './measure.mjs';

const TITLES = Number(process.argv[2] ?? 100_000);
const MAX_MEMORY = 8e6;
const NEW_PROCESSES = 15;

const sheetOf = (name, weight = 400) => installed(`@fontsource/${name}/${weight}.css`);
const CHINESE = sheetOf('noto-sans-sc');
const SHEETS = [
  ...['inter', 'noto-sans-arabic', 'noto-sans-thai'].map((name) => sheetOf(name)),
  ...['sc', 'jp', 'kr'].flatMap((name) => [400, 700, 900].map((weight) => sheetOf(`noto-sans-${name}`, weight))),
];
const CHINESE_TITLE = '我们如何让服务器上的文字渲染又快又准确';
const ENGLISH_TITLE = 'How we made text rendering in Node fast';

function setOf(sheets, options) {
  const fonts = new FontSet(options);
  for (const sheet of sheets) fonts.addCss(sheet);
  return fonts;
}

/** A sheet's files and their ranges, last rule first, read as a user would without the package. */
const slicesOf = (sheet) =>
  [...fs.readFileSync(sheet, 'utf8').matchAll(/src: url\((.*?)\)[^]*?unicode-range: (.*?);/g)]
    .map(([, url, list]) => ({
      file: path.join(path.dirname(sheet), url),
      ranges: list.split(',').map((range) => range.split('-').map((end) => parseInt(end.replace('U+', ''), 16))),
    }))
    .reverse();

function filesFor(text, sheets) {
  const slices = sheets.flatMap(slicesOf);
  const sliceOf = (code) => slices.find(({ ranges }) => ranges.some(([from, to = from]) => from <= code && code <= to));
  return [...new Set(Array.from(text, (character) => sliceOf(character.codePointAt(0)).file))];
}

/** A list shapes with one face after another until no character is left, so with many slices it is the slower. */
async function layouts() {
  const fonts = setOf(SHEETS);
  const rows = [];
  for (const [Text, text, family, sheets] of [
    ['English', ENGLISH_TITLE, 'Inter', [sheetOf('inter')]],
    ['Chinese', CHINESE_TITLE, 'Noto Sans SC', [CHINESE]],
    ['Both, with Chinese as a fallback', `${ENGLISH_TITLE} ${CHINESE_TITLE}`, 'Inter', [sheetOf('inter'), CHINESE]],
  ]) {
    const textOf = (count) => `${text} ${count % 1000}`;
    const faces = filesFor(textOf(0), sheets).map((file) => openFace(file));
    const { set, list } = await compare({
      set: (count) => layoutText(textOf(count), { font: fonts, family, size: 48, maxWidth: 600 }),
      list: (count) => layoutText(textOf(count), { font: faces, size: 48, maxWidth: 600 }),
    });
    rows.push({ Text, Faces: faces.length, Set: duration(set), List: duration(list), Ratio: (set / list).toFixed(2) });
  }
  printTable(`A layout through a set of ${fonts.list().length} rules, and through a list of the faces used`, rows);
  fonts.dispose();
}

async function reading() {
  const { read } = await compare({ read: () => setOf(SHEETS).dispose() }, { rounds: 5 });
  // A font's file cannot be read without one of these.
  const originals = { openSync: fs.openSync, readFileSync: fs.readFileSync };
  const opened = new Set();
  for (const [name, original] of Object.entries(originals)) {
    fs[name] = (file, ...rest) => (opened.add(String(file)), original(file, ...rest));
  }
  setOf(SHEETS).dispose();
  Object.assign(fs, originals);
  const count = (pattern) => [...opened].filter((file) => pattern.test(file)).length;
  printTable('Reading those rules', [
    { Time: duration(read), 'Sheets opened': count(/\.css$/), 'Fonts opened': count(/\.woff2?$/) },
  ]);
}

function firstCard() {
  const files = filesFor(CHINESE_TITLE, [CHINESE]);
  const microseconds = (font) => {
    const program = `const start = performance.now();
      const [core, text] = await Promise.all([import('freetype-napi'), import('freetype-napi/text')]);
      await text.renderPng('${CHINESE_TITLE}', { font: ${font}, size: 72, maxWidth: 1040, width: 1200, height: 630 });
      console.log((performance.now() - start) * 1000);`;
    const cwd = path.join(import.meta.dirname, '..');
    return Number(execFileSync(process.execPath, ['--input-type=module', '--eval', program], { cwd }));
  };
  const fonts = [
    `new text.FontSet().addCss(${JSON.stringify(CHINESE)})`,
    `${JSON.stringify(files)}.map((file) => core.openFace(file))`,
  ];
  const runs = Array.from({ length: NEW_PROCESSES }, () => fonts.map(microseconds));
  const [set, list] = fonts.map((_, place) => median(runs.map((run) => run[place])));
  printTable("A new process's first Chinese card, from the sheet and from slices opened by hand", [
    { Slices: files.length, Sheet: duration(set), 'By hand': duration(list), Ratio: (set / list).toFixed(2) },
  ]);
}

/** The script changes every 50 titles, and the slices that CJK titles use move through the whole font. */
async function server() {
  const scripts = [
    ['en', 0x61, 26],
    ['zh-Hans', 0x4e00, 0x5000],
    ['ar', 0x627, 20],
    ['ja', 0x4e00, 0x5000],
    ['ru', 0x430, 32],
    ['ko', 0xac00, 11172],
    ['th', 0xe01, 46],
  ];
  const font = setOf(SHEETS, { maxMemory: MAX_MEMORY });
  const rows = [];
  const start = performance.now();
  for (let count = 1; count <= TITLES; count++) {
    const batch = Math.floor(count / 50);
    const [language, first, length] = scripts[batch % scripts.length];
    const codes = Array.from(
      { length: 12 },
      (_, at) => first + ((batch * 997 + ((count * 7 + at * 11) % 40)) % length),
    );
    renderText(String.fromCodePoint(...codes), { font, language, weight: batch % 3 ? 400 : 700, size: 24 });
    if (count % 20 === 0) await turn();
    if (count % Math.ceil(TITLES / 10) !== 0) continue;
    globalThis.gc?.();
    const { rss, heapUsed } = process.memoryUsage();
    const [Process, Heap] = [rss, heapUsed].map((bytes) => `${(bytes / 1e6).toFixed(0)} MB`);
    rows.push({ Titles: count, Process, Heap, Seconds: ((performance.now() - start) / 1000).toFixed(1) });
  }
  printTable(`Titles in changing scripts, with a maxMemory of ${MAX_MEMORY / 1e6} MB`, rows);
}

await layouts();
await reading();
firstCard();
await server();
