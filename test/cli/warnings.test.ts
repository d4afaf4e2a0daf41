// What the command takes but cannot act on gets a warning, and the command still succeeds.
import fs from 'node:fs';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { renderText } from 'freetype-napi/text';
import { expect, test } from 'vitest';
import { fonts, fontsource, inter } from '../support/fonts.js';
import { runCommand, scratchFolder } from '../support/process.js';

const FONTS = { ...fonts, inter: inter(), svgEmoji: fontsource('noto-color-emoji', '9-400-normal.woff2') };

/** A word like `@icons` stands for that font, and `_` for a space inside a value. */
function run(line, inputs = {}) {
  const cwd = scratchFolder();
  for (const [name, data] of Object.entries<any>(inputs)) fs.writeFileSync(path.join(cwd, name), data);
  const args = line.split(' ').map((word) => (word.startsWith('@') ? FONTS[word.slice(1)] : word.replaceAll('_', ' ')));
  const { status, stderr } = runCommand(args, { cwd });
  const files = fs
    .readdirSync(cwd, { withFileTypes: true })
    .map((entry) => entry.isFile() && fs.readFileSync(path.join(cwd, entry.name), 'base64'));
  return { status, files, warnings: stderr.match(/(?<=^freetype-napi: ).*/gm) ?? [] };
}

const warned = (...warnings) => ({ status: 0, warnings: warnings.map((words) => expect.stringContaining(words)) });

const RENDER = 'render @dejavu --text AV_fi -o a.png';
const ATLAS = 'atlas @dejavu --text AV_fi';

test.for([
  [RENDER, '--wrap balance --word-break break-all --align center', '--wrap, --word-break have', '--align has'],
  [RENDER, '--ellipsis x --vertical-align bottom', '--ellipsis has', '--vertical-align has no effect without --height'],
  [RENDER, '--palette 1 --no-color-glyphs --gamma 2', '--gamma has', '--no-color-glyphs, --palette have'],
  [RENDER, '--weight 300 --optical-size auto', '--weight has', '--optical-size has'],
  [RENDER, '--no-synthesize', '--no-synthesize has no effect without --weight or --italic'],
  [RENDER, '--weight 700 --italic --no-synthesize', '--weight has', '--italic has'],
  [`${RENDER} --format coverage`, '--color red --background blue --gamma 2', '--color, --background, --gamma have'],
  [
    `${RENDER} --bold-strength 0.1 --stroke-width 0`,
    '--no-bold --stroke-color red',
    '--no-bold has',
    '--stroke-color has',
  ],
  [`${RENDER} --width 300 --height 100`, '--fit', '--fit has no effect without --size'],
  [
    'render @variable --text a --variations wght=500,opsz=20 -o a.svg',
    '--weight 700 --optical-size auto',
    '--weight has',
    '--optical-size has',
  ],
  ['render @colrV0 --text 🎉 -o a.png', '--palette 3', '--palette has no effect since no font has a palette 3'],
  ['render @strikes --size 8 --text a -o a.png', '--hinting light', '--hinting has'],
  [`${ATLAS} -o a.fnt`, '--presentation --encoding gbk --fit', '--presentation has', '--encoding has', '--fit has'],
  [`${ATLAS} -o a.fnt --width 128`, '--max-width 512', '--max-width has no effect with --width'],
  [`${ATLAS} -o a.csv`, '--kerning', '--kerning has no effect since csv holds no kerning'],
  [`${ATLAS} -o a.c --format lvgl`, '--color red --spacing 4 --square', '--color has', '--spacing, --square have'],
  [
    'atlas @dejavu --glyphs 36,57 --no-kerning -o a.fnt',
    '--fail-on-missing --features smcp,-smcp',
    'no font has',
    '--fail-on-missing has',
    '--features has',
  ],
  ['glyphs @hebrew --start 1280 -o .', '--align ascender', '--align has no effect with one font'],
  [
    'autohint @hebrew a.ttf --epoch 1 -d -n',
    '-l 9 -c -I',
    '--hinting-range-min, --composites have',
    '--detailed-info has',
  ],
  ['autohint @hebrew a.ttf --epoch 1 -r 9', '-Z 1 --encoding gbk', '--reference-index has', '--encoding has'],
])('%s writes the same with %s, and says so', ([line, flags, ...warnings]) => {
  const plain = run(line);
  expect(plain).toMatchObject(warned());
  expect(run(`${line} ${flags}`)).toEqual({ ...warned(...warnings), files: plain.files });
});

test.for([
  [`${RENDER} --size 16 --size 24`, '--size is given more than once; only the last, 24, counts'],
  [`${RENDER} -o b.png --text b`, '--output is given more than once', '--text is given more than once'],
  [`${RENDER} --underline --no-underline`, '--underline is given more than once; only the last, --no-underline,'],
  [`${RENDER} --size 12pt --size 16 --shadow 1_1 --shadow 2_2 --features kern --features liga`],
  [`${RENDER} --limits maxTextLength=9 --limits maxTextLength=8,maxTextLines=2`, '--limits maxTextLength is given'],
  ['info @variable --variations wght=500 --variations WGHT=600', '--variations wght is given more than once'],
  ['info @variable --variations wght=2000', '--variations wght=2000 is outside the axis'],
  [
    'atlas @dejavu --font-scale 2 --font-scale 3 @icons --font-scale 2 --text 1 -o a.fnt',
    '--font-scale for one font is',
  ],
  ['atlas @icons --font-map F101=E000 --font-map F101=E001 --unicodes F102 -o a.fnt', '--font-map moves U+F101 more'],
  ['autohint @hebrew a.ttf -r 9 -r 10', '--hinting-range-max is given more than once'],
  ['autohint -T -s @hebrew a.ttf', 'a.ttf is not written', '--symbol has no effect with --ttfa-info'],
  [`${ATLAS} -o a.arfont`, 'the extension .arfont names no format, so the file is BMFont text'],
  [`${ATLAS} -o a.arfont --format bin`],
  [`${ATLAS} -o a`, 'a has no extension'],
  [`${ATLAS} -o -`, '-o - is standard output only for lvgl, gfx and bdf'],
  ['glyphs @hebrew --start 0 -o 0-255.pbf', '-o names a folder'],
  ['render @svgEmoji --text 😀語 -o a.png', 'no font has U+8A9E', 'only as SVG glyphs, which cannot be drawn'],
  ['render @svgEmoji @colrV0 --text 😀 -o a.png'],
])('%s', ([line, ...warnings]) => {
  expect(run(line)).toMatchObject(warned(...warnings));
});

test.for([
  ['atlas @dejavu --text-file ja.json -o a.fnt', '{ "a": "\\u65e5\\u672c" }', 'ja.json has escapes such as \\u65e5'],
  ['atlas @dejavu --text-file ja.json -o a.fnt', '<a> &#x65E5;</a>', 'ja.json has escapes such as &#x65E5;'],
  ['render @dejavu --text-file ja.json -o a.png', '\\u{1F600}', 'ja.json has escapes such as \\u{1F600}'],
  ['render @dejavu --text \\u00e9 -o a.png', '', '--text has escapes such as \\u00e9'],
  ['render @dejavu --text-file ja.json -o a.png', 'C:\\users\\ada &#1'],
  ['render @dejavu --spans ja.json -o a.png', '"\\u00e9"'],
  ['atlas @dejavu --text 1 --text-file ja.json -o a.fnt', '\r\n', 'ja.json holds no text'],
])('%s with %j', ([line, text, ...warnings]) => {
  expect(run(line, { 'ja.json': text })).toMatchObject(warned(...warnings));
});

test.for([
  ['\\patterns{\n.ach4\n.ad4der\n}\n\\hyphenation{ta-ble}', 0],
  ['.ach4\r\n.ad4der\r\n.af1t\r\n', 1],
  ['UTF-8\nLEFTHYPHENMIN 2\n.a2ch4\n.ad4der\n', 1],
] as const)("TeX's patterns are named as such: %j", ([patterns, status]) => {
  expect(run(`${RENDER} --max-width 99 --hyphenate en.tex`, { 'en.tex': patterns })).toMatchObject({
    ...warned("en.tex holds TeX's hyphenation patterns"),
    status,
  });
});

test.for([
  ['clipped text here', { size: 80, width: 300, height: 100 }, ['bottom']],
  ['clipped text here', { size: 80, width: 300, height: 100, verticalAlign: 'middle' }, ['top', 'bottom']],
  ['clipped text here', { size: 80, width: 300, height: 100, verticalAlign: 'bottom' }, ['top']],
  ['HHHHHH', { size: 40, width: 100, maxWidth: 400 }, ['right']],
  ['םםםםםםםם', { size: 40, width: 100, maxWidth: 400 }, ['left']],
  ['HHHHHH', { size: 40, width: 100, maxWidth: 400, align: 'center' }, ['left', 'right']],
  ['HH HH HH', { size: 40, width: 70, height: 70, writingMode: 'vertical-rl' }, ['left']],
  ['HH', { size: 40, width: 70, height: 40 }, []],
] as [string, any, string[]][])('%s with %j is cut off at %j', ([text, options, edges]) => {
  // The painter's ink reaches those edges, and no others.
  const { ink, width, height }: any = renderText(text, { font: openFace(fonts.dejavu), ...options });
  const touches = {
    top: ink.y === 0,
    bottom: ink.y + ink.height === height,
    left: ink.x === 0,
    right: ink.x + ink.width === width,
  };
  expect(Object.keys(touches).filter((edge) => touches[edge])).toEqual(edges);

  const flags = Object.entries(options).map(
    ([name, value]) => `--${name.replace(/[A-Z]/, '-$&').toLowerCase()}=${value}`,
  );
  const { status, warnings } = run(`render @dejavu --text ${text.replaceAll(' ', '_')} ${flags.join(' ')} -o a.png`);
  expect([status, warnings.join().match(/(?<=px at the )\w+/g) ?? []]).toEqual([0, edges]);
});
