// Prints a digest of many kinds of output, to compare between platforms: `node digests.mjs [FOLDER]`, where the
// folder is a checkout's node_modules.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { buildAtlas, buildGlyphRange } from 'freetype-napi/atlas';
import { autohint } from 'freetype-napi/autohint';
import { subsetFont } from 'freetype-napi/subset';
import { renderPng, renderText } from 'freetype-napi/text';

const font = (file) => path.join(process.argv[2] ?? path.join(import.meta.dirname, '../../node_modules'), file);
const outlineFaces = {
  truetype: openFace(font('dejavu-fonts-ttf/ttf/DejaVuSans.ttf')),
  cff: openFace(font('source-code-pro/OTF/SourceCodePro-Regular.otf')),
  variable: openFace(font('cal-sans/fonts/calsans-var-full/CalSansVF.ttf')),
};
outlineFaces.variable.setVariations({ wght: 633 });
const { truetype } = outlineFaces;
const TEXT = 'Hamburgefonstiv 0123 &@ßÅé';

const digests = {};
function record(name, parts) {
  if (!parts.some((part) => part.some(Boolean))) throw new Error(`${name} is blank`);
  digests[name] = parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}

for (const [name, face] of Object.entries(outlineFaces)) {
  const loads = [
    ...['normal', 'light', 'mono', 'lcd'].map((target) => ({ target, render: true })),
    { forceAutohint: true, render: true },
    { noHinting: true, render: 'sdf' },
  ];
  for (const options of loads) {
    const pixels = [11, 16.5, 40].flatMap((size) => {
      face.setPixelSize(size);
      return [...TEXT].map((character) => face.loadChar(character, options).bitmap.data);
    });
    record(`glyphs ${name} ${JSON.stringify(options)}`, pixels);
  }
  for (const type of ['bitmap', 'sdf', 'psdf', 'msdf', 'mtsdf']) {
    const { pages } = await buildAtlas(face, { type, size: 42, text: TEXT });
    record(
      `atlas ${name} ${type}`,
      pages.map((page) => page.data),
    );
  }
  record(`map glyphs ${name}`, [await buildGlyphRange(face, { start: 0 })]);
}

const texts = {
  mixed: [`${TEXT} مرحبا بالعالم שלום`, truetype],
  colrV0: ['😀🎉🌍', openFace(font('twemoji-colr-font/twemoji.woff2'))],
  colrV1: ['مرحبا', openFace(font('@fontsource/aref-ruqaa-ink/files/aref-ruqaa-ink-arabic-400-normal.woff'))],
};
for (const [name, [text, face]] of Object.entries(texts)) {
  record(`text ${name}`, [renderText(text, { font: face, size: 37.5, maxWidth: 400, color: '#c83a' }).data]);
}
const stroke = { width: 2.5, color: '#036' };
record('stroked PNG', [await renderPng(TEXT, { font: truetype, size: 56, background: '#fed', stroke })]);

// ttfautohint stamps the time into the font, so its hints are compared by what they draw.
const hinted = openFace(await autohint(fs.readFileSync(font('dejavu-fonts-ttf/ttf/DejaVuSerif-Italic.ttf'))));
hinted.setPixelSize(13);
record(
  'autohint',
  [...TEXT].map((character) => hinted.loadChar(character, { render: true }).bitmap.data),
);

const containers = [
  { format: 'sfnt' },
  ...['woff', 'woff2'].flatMap((format) => ['fast', undefined, 'best'].map((compression) => ({ format, compression }))),
];
for (const [name, face] of Object.entries(outlineFaces)) {
  for (const options of containers) {
    record(`subset ${name} ${JSON.stringify(options)}`, [(await subsetFont(face, { text: TEXT, ...options })).data]);
  }
}
for (const [name, wght] of Object.entries({ pinned: 633, narrowed: [450, 650] })) {
  record(`instance ${name}`, [(await subsetFont(outlineFaces.variable, { text: TEXT, variations: { wght } })).data]);
}
// Brotli takes other paths through a long input, which is also packed in parts.
const whole = { format: 'woff2', threads: 2 };
record('whole font, fast', [(await subsetFont(truetype, { ...whole, compression: 'fast' })).data]);
record('whole font', [(await subsetFont(outlineFaces.cff, whole)).data]);

console.log(JSON.stringify({ arch: process.arch, digests }));
