// examples/pdf, as poppler draws and reads it.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { PdfText } from '../../../examples/pdf/pdf-text.js';
import { openFace } from '../../../src/core/index.js';
import { FontSet, layoutText, renderPng } from '../../../src/text/index.js';
import { debianFont, debianProgram, publicSuite } from '../../support/extended.js';
import { colrV1Emoji, fonts, fontsource, ROOT } from '../../support/fonts.js';
import { SAMPLE_FONTS } from '../../support/sample-fonts.js';

const [WIDTH, HEIGHT, MARGIN, SCALE] = [260, 110, 10, 4];
/** What two rasterizers may differ by on a page, as `difference` counts it. */
const NOISE = 20;
const [dejavu, variable, arabic, hindi, emoji, cff, cff2] = (
  ['dejavu', 'variable', 'arabic', 'devanagari', 'colrV0', 'cff', 'cff2'] as const
).map((name) => openFace(fonts[name]));

const layOut = (text, options) => layoutText(text, { size: 24, maxWidth: WIDTH - 2 * MARGIN, ...options });

async function makePdf(draw, options = {}) {
  const doc = new PDFDocument({ size: [WIDTH, HEIGHT], ...options });
  const pdfText = new PdfText(doc);
  draw(pdfText, doc);
  await pdfText.embedFonts();
  doc.end();
  return buffer(doc);
}

const pdfOf = (layout, text) => makePdf((pdfText) => pdfText.draw(layout, text, { x: MARGIN, y: MARGIN }));

function poppler(context, program, input, ...flags) {
  const { status, stdout, stderr } = spawnSync(debianProgram(context, program, 'poppler-utils'), flags, { input });
  expect([status, String(stderr)]).toEqual([0, '']);
  return stdout;
}

/** pdftotext puts directional marks around right-to-left text. */
const textOf = (context, pdf) =>
  String(poppler(context, 'pdftotext', pdf, '-', '-'))
    .replace(/[\u202a-\u202c]/g, '')
    .replace(/\s+/g, ' ')
    .trim();

/** Each font's type, and whether it is embedded, is a subset and has `ToUnicode`. */
const fontsOf = (context, pdf) =>
  Array.from(
    String(poppler(context, 'pdffonts', pdf, '-')).matchAll(/^\S+ +(.+?) +Custom +(\w+ +\w+ +\w+)/gm),
    ([, type, flags]) => `${type}: ${flags.replace(/ +/g, ' ')}`,
  );

/** How many channels of `a` are far from all that `b` has within a pixel, which is a quarter of a point. */
function strays(a, b) {
  const row = 4 * a.width;
  const near = [-row, 0, row].flatMap((down) => [down - 4, down, down + 4]);
  let count = 0;
  for (let at = row + 4; at < a.data.length - row - 4; at++) {
    if (Math.abs(a.data[at] - b.data[at]) <= 64) continue;
    const around = near.map((step) => b.data[at + step]);
    if (a.data[at] < Math.min(...around) - 64 || a.data[at] > Math.max(...around) + 64) count++;
  }
  return count;
}

async function difference(context, pdf, layout, page = 1) {
  const flags = ['-png', '-r', `${72 * SCALE}`, '-f', `${page}`, '-singlefile', '-'];
  const drawn = PNG.sync.read(poppler(context, 'pdftoppm', pdf, ...flags));
  const options = { width: WIDTH, height: HEIGHT, x: MARGIN, y: MARGIN, scale: SCALE, background: 'white' };
  const expected = PNG.sync.read(await renderPng(layout, options));
  expect([drawn.width, drawn.height]).toEqual([expected.width, expected.height]);
  return strays(drawn, expected) + strays(expected, drawn);
}

const CASES = {
  'TrueType with ligatures and marks': ['AVA office, e\u0301 é q\u0323\u0307 and a second line', { font: dejavu }],
  Arabic: ['السَّلَامُ عَلَيْكُمْ لا شيء أجمل من الكتابة', { font: arabic }],
  'Arabic with many ligatures': [
    'لا إله في المجموعة',
    { font: openFace(fontsource('amiri', 'arabic-400-normal.woff2')) },
  ],
  'Hebrew after English': ['Let us all greet them, saying: שָׁלוֹם עולם', { font: dejavu }],
  Hindi: ['हिन्दी में लिखी किताबें क्षत्रिय और धर्म', { font: hindi, weight: 600 }],
  'a variable font': [['Regular ', { text: 'and bold', weight: 700 }], { font: variable }],
  CFF: ['Compact {font} 0O', { font: cff }],
  CFF2: [['Light ', { text: 'and heavy', weight: 900 }], { font: cff2 }],
  'COLRv0 emoji': ['A 🦜 and 👩🏽‍🚀 fly', { font: [dejavu, emoji] }],
  'COLRv1 emoji': ['🇮🇳 🇧🇷', { font: [dejavu, openFace(colrV1Emoji(0))] }],
  colours: [
    [
      { text: 'red ', color: 'red' },
      { text: 'faint 🦜', color: '#00f6' },
    ],
    { font: [dejavu, emoji] },
  ],
  'synthetic styles': [
    [
      { text: 'bold ', bold: 0.06 },
      { text: 'slant 🦜 ', slant: 0.3 },
      { text: 'both', bold: true, slant: true },
    ],
    { font: [dejavu, emoji] },
  ],
  'spaced and justified lines': ['wide apart and to both edges', { font: dejavu, letterSpacing: 5, align: 'justify' }],
  'a FontSet': ['From a set', { font: new FontSet().add(fonts.variable), weight: 600 }],
  'a missing character': ['no 字 here', { font: dejavu }],
};

async function expectSame(context, text, options) {
  const layout = layOut(text, options);
  const pdf = await pdfOf(layout, text);
  expect(await difference(context, pdf, layout)).toBeLessThan(NOISE);
  expect(textOf(context, pdf)).toBe(
    [text]
      .flat()
      .map((span) => span.text ?? span)
      .join(''),
  );
}

test.for(Object.entries(CASES))('%s: the page has the pixels and the text', ([, [text, options]], context) =>
  expectSame(context, text, options),
);

test('bitmap emoji', (context) =>
  expectSame(context, 'A 🦜 flies', { font: [dejavu, openFace(debianFont(context, 'cbdt'))] }));

test('a Type 1 font', (context) => expectSame(context, 'Old type', { font: openFace(debianFont(context, 'type1')) }));

test('a CFF font with CIDs', (context) => {
  const font = openFace(`${publicSuite(context, 'text-rendering-tests')}/fonts/FDArrayTest257.otf`);
  expect(font.getCidInfo()).not.toBeNull();
  return expectSame(context, 'Aℝ⓪①仿', { font });
});

test('vertical writing has the pixels', async (context) => {
  const text = '縦書き、Latin';
  const layout = layOut(text, { font: openFace(fonts.japanese), writingMode: 'vertical-rl', maxWidth: 90 });
  expect(await difference(context, await pdfOf(layout, text), layout)).toBeLessThan(NOISE);
});

test('the comparison finds a shifted glyph, a wrong one, a wrong weight and a wrong colour', async (context) => {
  const withLast = (span) => layOut(['Hell', { text: 'o', ...span }], { font: variable });
  const pdf = await pdfOf(withLast({}), 'Hello');
  for (const change of [{ baselineShift: 0.75 }, { text: 'c' }, { weight: 700 }, { color: 'navy' }]) {
    expect(await difference(context, pdf, withLast(change))).toBeGreaterThan(5 * NOISE);
  }
});

test('each face and variation is embedded once, as a subset, for all pages', async (context) => {
  const pages = ['one', 'two', 'three'].map((word) =>
    [{ font: dejavu }, { font: cff }, { weight: 400 }, { weight: 700 }].map((style) => ({
      text: `${word} `,
      ...style,
    })),
  );
  const layouts = pages.map((text) => layOut(text, { font: variable }));
  const pdf = await makePdf(
    (pdfText, doc) => {
      for (const [page, text] of pages.entries()) {
        doc.addPage();
        pdfText.draw(layouts[page], text, { x: MARGIN, y: MARGIN });
      }
    },
    { autoFirstPage: false },
  );
  expect(fontsOf(context, pdf).sort()).toEqual([
    ...Array(3).fill('CID TrueType: yes yes yes'),
    'CID Type 0C: yes yes yes',
  ]);
  expect(pdf.length).toBeLessThan(fs.statSync(fonts.dejavu).size / 25);
  expect(await difference(context, pdf, layouts[2], 3)).toBeLessThan(NOISE);
});

test('the lines of one layout can go to several pages', async (context) => {
  const text = 'first\nsecond\nthird';
  const layout = layOut(text, { font: dejavu });
  const pdf = await makePdf((pdfText, doc) => {
    pdfText.draw(layout, text, { endLine: 2 });
    doc.addPage();
    pdfText.draw(layout, text, { x: MARGIN, y: MARGIN - layout.lines[2].y, firstLine: 2 });
  });
  expect(textOf(context, pdf)).toBe('first second third');
  expect(await difference(context, pdf, layOut('third', { font: dejavu }), 2)).toBeLessThan(NOISE);
});

test('more glyphs than one Type 3 font holds', async (context) => {
  const many = String.fromCodePoint(...Array.from({ length: 300 }, (_, at) => 0xf8 + at)).replace(/.{30}(?!$)/g, '$& ');
  const last = layOut('last', { font: dejavu, bold: true });
  const pdf = await makePdf((pdfText, doc) => {
    pdfText.draw(layOut(many, { font: dejavu, bold: true, size: 7 }), many);
    doc.addPage();
    pdfText.draw(last, 'last', { x: MARGIN, y: MARGIN });
  });
  expect(fontsOf(context, pdf)).toHaveLength(2);
  expect(textOf(context, pdf)).toBe(`${many} last`);
  expect(await difference(context, pdf, last, 2)).toBeLessThan(NOISE);
});

test('boxes, glyphs by index and an added ellipsis are no text', async (context) => {
  const text = ['a ', { box: { width: 20, height: 9 } }, { glyph: 40 }, { text: [' b', ' and much more than fits'] }];
  const layout = layOut(text, { font: dejavu, maxLines: 1, ellipsis: '…' });
  const pdf = await pdfOf(layout, text);
  expect(await difference(context, pdf, layout)).toBeLessThan(NOISE);
  expect(textOf(context, pdf)).toBe(
    `a \ufffc\ufffc b and much more than fits`
      .slice(0, layout.lines[0].end)
      .replace(/\ufffc+ /, '')
      .trim(),
  );
});

test('misuse and a font that forbids embedding are errors', async () => {
  const bytes = fs.readFileSync(fonts.dejavu);
  bytes.writeUInt16BE(2, bytes.readUInt32BE(bytes.indexOf('OS/2') + 8) + 8);
  const pdfText = new PdfText(new PDFDocument());
  expect(() => pdfText.draw(layOut('a', { font: openFace(bytes) }), 'a')).toThrow(/embedding rights of DejaVu Sans/);
  const layout = layOut('abc', { font: dejavu });
  expect(() => pdfText.draw(layout, 'a')).toThrow(/longer text/);
  await pdfText.embedFonts();
  expect(() => pdfText.draw(layout, 'abc')).toThrow(/after embedFonts/);
});

test("the manual's sample and the sample page run beside a copy of the example", (context) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'freetype-napi-pdf-'));
  context.onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  fs.cpSync(path.join(ROOT, 'examples/pdf'), path.join(folder, 'pdf'), { recursive: true });
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "type": "module" }');
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.symlinkSync(ROOT, path.join(folder, 'node_modules/freetype-napi'), 'junction');
  fs.symlinkSync(path.join(ROOT, 'node_modules/pdfkit'), path.join(folder, 'node_modules/pdfkit'), 'junction');
  for (const [name, font] of Object.entries(SAMPLE_FONTS)) fs.copyFileSync(font, path.join(folder, name));
  const [, sample] = /^```mjs$([^]*?)^```/m.exec(fs.readFileSync(path.join(ROOT, 'docs/pdf.md'), 'utf8'))!;
  fs.writeFileSync(path.join(folder, 'main.js'), sample);

  const textWrittenBy = (script, output) => {
    execFileSync(process.execPath, [script, output], { cwd: folder });
    return textOf(context, fs.readFileSync(path.join(folder, output)));
  };
  expect(textWrittenBy('main.js', 'hello.pdf')).toBe('Hello to the world 🦜 مرحبا بالعالم');
  expect(textWrittenBy(path.join(ROOT, 'examples/pdf/sample.mjs'), 'sample.pdf')).toContain('हिन्दी में लिखी किताबें');
});
