// Draws the picture at the top of the README, with fonts from the project's dev dependencies:
//
//   node examples/readme-picture.mjs [docs/images/banner.png]
import fs from 'node:fs';
import { openFace } from 'freetype-napi';
import { renderText } from 'freetype-napi/text';

const open = (file) => openFace(new URL(`../node_modules/${file}`, import.meta.url));
const font = [
  'cal-sans/fonts/calsans-var-full/CalSansVF.ttf',
  '@embedpdf/fonts-arabic/fonts/NotoNaskhArabic-Regular.ttf',
  '@embedpdf/fonts-hebrew/fonts/NotoSansHebrew-Regular.ttf',
  '@fontsource-variable/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-wght-normal.woff2',
  '@fontsource/noto-sans-thai/files/noto-sans-thai-thai-400-normal.woff2',
  '@expo-google-fonts/biz-udpgothic/400Regular/BIZUDPGothic_400Regular.ttf',
].map(open);
const emoji = Array.from({ length: 11 }, (_, part) => open(`@infolektuell/noto-color-emoji/files/${part}.woff2`));

const [width, height] = [1280, 400];
const canvas = { width, height, into: new Uint8Array(width * height * 4), align: 'center', lineHeight: 1.2 };
const draw = (text, top, options) => renderText(text, { ...canvas, font, padding: { top }, ...options });

draw('freetype-napi', 36, { size: 112, variations: { wght: 700 }, color: '#fff', background: '#14213d' });
draw('Hello  ·  مرحبا  ·  नमस्ते  ·  שלום  ·  สวัสดี  ·  こんにちは', 196, { size: 46, color: '#ffd166' });
const picture = draw('👋🏽🌍🎨🚀🦜🎉', 286, { font: emoji, size: 60, letterSpacing: 26 });

fs.writeFileSync(process.argv[2] ?? new URL('../docs/images/banner.png', import.meta.url), picture.toPng());
