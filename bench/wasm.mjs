// The WebAssembly build as browsers get it, beside the addon on one thread, and beside the peers that run there too.
import fs from 'node:fs';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import * as hb from 'harfbuzzjs';
import { CARD } from '../examples/card-server.mjs';
import { bundleAtlasPage } from '../scripts/wasm/page-size.mjs';
import { cardText } from './cards/content.mjs';
import { compare, DEJAVU, duration, kilobytes, printTable } from './measure.mjs';
import * as canvaskit from './wasm/canvaskit.mjs';
import * as satori from './wasm/satori.mjs';

const prebuilt = (file) => new URL(`../prebuilds/wasm/${file}`, import.meta.url);
if (!fs.existsSync(prebuilt('freetype_napi.wasm'))) {
  console.log('Skipped, because the WebAssembly build is missing. Make it: node scripts/wasm.mjs');
  process.exit();
}

const bytes = fs.readFileSync(DEJAVU);
const line = (count) => `The quick brown fox jumps over the lazy dog, office ${100000 + (count % 900000)}`;
const LINE = { width: 1100, height: 48, size: 32 };
const ROUNDS = { rounds: 5, milliseconds: 60 };

/** The same work for either build. */
async function workOf(dist, expectedBackend) {
  const { backend, openFace } = await import(`${dist}/core/index.js`);
  const { layoutText, renderPng, renderText, shape } = await import(`${dist}/text/index.js`);
  const { buildAtlas } = await import(`${dist}/atlas/index.js`);
  if (backend !== expectedBackend) throw new Error(`${dist} runs on ${backend}`);
  const font = openFace(bytes);
  font.setPixelSize(16);
  const glyphs = Array.from({ length: 95 }, (_, index) => font.getCharIndex(32 + index));
  const into = new Uint8Array(LINE.width * LINE.height * 4);
  const { size, lineHeight, color, background, padding, width } = CARD;
  return {
    glyph: (count) => font.loadGlyph(glyphs[count % glyphs.length], { render: true }),
    shape: (count) => shape(font, line(count), { size: 32 }),
    line: (count) => renderText(line(count), { ...LINE, font, into: into.fill(0) }),
    svg: (count) =>
      layoutText(cardText(count), { font, size, lineHeight, maxWidth: width - 2 * padding }).toSvg({
        color,
        background,
        padding,
      }),
    card: (count) => renderPng(cardText(count), { ...CARD, font }),
    atlas: () => buildAtlas(font, { type: 'msdf', size: 42, range: 4, threads: 1 }),
  };
}

const hbFont = new hb.Font(new hb.Face(new hb.Blob(bytes)));
const hbBuffer = new hb.Buffer();
function shapeWithPeer(count) {
  hbBuffer.reset();
  hbBuffer.addText(line(count));
  hbBuffer.guessSegmentProperties();
  hb.shape(hbFont, hbBuffer);
  return [hbBuffer.getGlyphInfos(), hbBuffer.getGlyphPositions()];
}

const drawLine = canvaskit.lineDrawer(LINE);
const ROWS = [
  ['glyph', 'A hinted glyph at 16 px', {}],
  ['shape', 'Shaping 58 characters', { harfbuzzjs: shapeWithPeer }],
  ['line', 'That line at 32 px, into reused pixels', { 'canvaskit-wasm': (count) => drawLine(line(count)) }],
  ['svg', 'A 1200×630 card as SVG', { Satori: (count) => satori.cardSvg(cardText(count)) }],
  [
    'card',
    'That card as PNG',
    {
      'canvaskit-wasm': (count) => canvaskit.drawCard(cardText(count)),
      'Satori and resvg-wasm': (count) => satori.drawCard(cardText(count)),
    },
  ],
  ['atlas', 'An MSDF atlas of ASCII at 42 px', {}],
];

const [native, wasm] = [await workOf('../dist', 'native'), await workOf('../dist/web', 'wasm')];
const [builds, peers] = [[], []];
for (const [key, Work, others] of ROWS) {
  const contenders = { native: native[key], wasm: wasm[key], ...others };
  // V8 optimizes a function of a module only after it has run for a while.
  await compare(contenders, { rounds: 0, milliseconds: 300 });
  const times = await compare(contenders, ROUNDS);
  const WebAssembly = duration(times.wasm);
  builds.push({
    Work,
    Addon: duration(times.native),
    WebAssembly,
    "Times the addon's time": (times.wasm / times.native).toFixed(1),
  });
  for (const Peer of Object.keys(others)) {
    const ratio = (times[Peer] / times.wasm).toFixed(1);
    peers.push({ Work, WebAssembly, Peer, "The peer's time": duration(times[Peer]), 'Times as fast': ratio });
  }
}
printTable('Beside the addon', builds);
printTable('Beside other WebAssembly packages', peers);

printTable(
  'Size',
  [
    ['A page with layout and a `DynamicAtlas`, bundled by Vite', await bundleAtlasPage()],
    ['The module that browsers get, which is part of that', fs.readFileSync(prebuilt('embedded.js'))],
    ['What `freetype-napi/autohint` adds in a browser', fs.readFileSync(prebuilt('embedded-autohint.js'))],
    ['The module with everything, for servers', fs.readFileSync(prebuilt('freetype_napi.wasm'))],
  ].map(([File, file]) => ({
    File,
    Plain: kilobytes(file),
    gzip: kilobytes(gzipSync(file)),
    Brotli: kilobytes(brotliCompressSync(file)),
  })),
);
