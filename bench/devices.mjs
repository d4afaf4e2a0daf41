// An LVGL font of 3,000 CJK glyphs, from the font's bytes to C source, and the flash of compressed fonts, beside
// lv_font_conv.
import fs from 'node:fs';
import collect from 'lv_font_conv/lib/collect_font_data.js';
import convert from 'lv_font_conv/lib/convert.js';
import PeerFont from 'lv_font_conv/lib/font/font.js';
import { buildAtlas } from '../dist/atlas/index.js';
import { openFace } from '../dist/core/index.js';
import { compare, DEJAVU, duration, installed, JAPANESE, printTable } from './measure.mjs';

const [COUNT, size, bpp] = [3000, 16, 4];
const bytes = fs.readFileSync(JAPANESE);
const ideographs = openFace(bytes)
  .getCodePoints()
  .filter((code) => code >= 0x4e00 && code <= 0x9fff);
const unicodes = Array.from({ length: COUNT }, (_, at) => ideographs[Math.floor((at * ideographs.length) / COUNT)]);

// Both hint lightly with FreeType's auto-hinter, on one thread.
const ours =
  (kerning, compress = false) =>
  async () => {
    const face = openFace(bytes);
    const atlas = await buildAtlas(face, { unicodes, size, hinting: 'light', kerning, threads: 1 });
    face.dispose();
    return atlas.toFiles('font.c', { format: 'lvgl', bpp, compress });
  };
const theirs =
  (kerning, compress = false) =>
  () => {
    const font = [
      { source_path: JAPANESE, source_bin: bytes, ranges: [{ symbols: String.fromCodePoint(...unicodes) }] },
    ];
    return convert({ font, size, bpp, format: 'lvgl', output: 'font.c', no_compress: !compress, no_kerning: !kerning });
  };

const plain = await compare({ ours: ours(false), theirs: theirs(false) }, { rounds: 3, milliseconds: 300 });
const packed = await compare(
  { ours: ours(false, true), theirs: theirs(false, true) },
  { rounds: 3, milliseconds: 300 },
);
// lv_font_conv asks for the kerning of all nine million pairs. That takes seconds, so one call is timed.
const start = performance.now();
await theirs(true)();
const kerned = { theirs: 1000 * (performance.now() - start), ...(await compare({ ours: ours(true) }, { rounds: 3 })) };

const rows = Object.entries({ 'on, as by default': kerned, off: plain, 'off, with compressed bitmaps': packed }).map(
  ([Kerning, times]) => ({
    Kerning,
    'freetype-napi': duration(times.ours),
    lv_font_conv: duration(times.theirs),
    Ratio: (times.theirs / times.ours).toFixed(1),
  }),
);
printTable(`An LVGL font of ${COUNT} CJK glyphs at ${size} px and ${bpp} bits, in a warm process`, rows);

const FONTS = {
  'DejaVu Serif Italic': installed('dejavu-fonts-ttf/ttf/DejaVuSerif-Italic.ttf'),
  'Source Code Pro': installed('source-code-pro/OTF/SourceCodePro-Regular.otf'),
  'BIZ UDPGothic': JAPANESE,
  'DejaVu Sans': DEJAVU,
  Inter: installed('@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf'),
};
const [SIZES, DEPTHS] = [
  [16, 32, 48],
  [2, 3, 4],
];

const flash = [];
for (const [name, file] of Object.entries(FONTS)) {
  const font = [{ source_path: file, source_bin: fs.readFileSync(file), ranges: [{ range: [0x20, 0x7e, 0x20] }] }];
  for (const size of SIZES) {
    const [kerned, unkerned] = await Promise.all(
      [true, false].map((kerning) => buildAtlas(openFace(file), { size, hinting: 'light', kerning })),
    );
    const data = await collect({ font, size });
    const bare = { ...data, glyphs: data.glyphs.map((glyph) => ({ ...glyph, kerning: {} })) };
    for (const bpp of DEPTHS) {
      const sides = async (atlas, peerData) => {
        const [{ flashBytes }] = await atlas.toFiles('font.bin', { format: 'lvgl-bin', bpp, compress: true });
        const { length } = new PeerFont(peerData, { bpp }).toBin();
        return `${flashBytes} / ${length} = ${(flashBytes / length).toFixed(2)}`;
      };
      flash.push({
        Font: `${name}, ${size} px, ${bpp} bits`,
        'Without kerning': await sides(unkerned, bare),
        'With kerning': await sides(kerned, data),
        'Pairs found': `${kerned.kerning.length} / ${data.glyphs.flatMap(({ kerning }) => Object.keys(kerning)).length}`,
      });
    }
  }
}
printTable('Bytes of a compressed binary font of printable ASCII: freetype-napi / lv_font_conv', flash);
