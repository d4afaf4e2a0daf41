// Writes a sample page, with fonts from this project's dev dependencies: node examples/pdf/sample.mjs OUT.pdf
import fs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { openFace } from 'freetype-napi';
import { layoutText } from 'freetype-napi/text';
import PDFDocument from 'pdfkit';
import { PdfText } from './pdf-text.js';

const open = (file) => openFace(fileURLToPath(new URL(`../../node_modules/${file}`, import.meta.url)));
const font = [
  'cal-sans/fonts/calsans-var-full/CalSansVF.ttf',
  '@embedpdf/fonts-arabic/fonts/NotoNaskhArabic-Regular.ttf',
  '@fontsource-variable/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-wght-normal.woff2',
  'twemoji-colr-font/twemoji.woff2',
].map(open);
const cff = open('source-code-pro/OTF/SourceCodePro-Regular.otf');
const cff2 = open('source-code-pro/VF/SourceCodeVF-Upright.otf');

const paragraphs = [
  [{ text: 'Text in a PDF', size: 44, weight: 700, color: 'midnightblue' }],
  ['A variable font, ', { text: 'its bold', weight: 700, color: 'crimson' }, ', and emoji: 🦜 👩🏽‍🚀 🇮🇳'],
  'السَّلَامُ عَلَيْكُمْ لا شيء أجمل من الكتابة',
  ['हिन्दी में लिखी किताबें ', { text: 'क्षत्रिय और धर्म', weight: 700 }],
  [
    { text: 'CFF, ', font: cff },
    { text: 'synthetic bold ', font: cff, bold: 0.04 },
    { text: 'and slant, ', font: cff, slant: 0.2 },
    { text: 'and CFF2 at weight 800', font: cff2, weight: 800, color: 'rgb(0 110 110 / 60%)' },
  ],
];

const MARGIN = 56;
const doc = new PDFDocument({ size: 'A4', pdfVersion: '1.5' });
const pdfText = new PdfText(doc);
let y = MARGIN;
for (const text of paragraphs) {
  const layout = layoutText(text, { font, size: 24, weight: 400, maxWidth: doc.page.width - 2 * MARGIN });
  pdfText.draw(layout, text, { x: MARGIN, y });
  y += layout.height + 12;
}
await pdfText.embedFonts();
doc.end();
await pipeline(doc, fs.createWriteStream(process.argv[2] ?? 'sample.pdf'));
