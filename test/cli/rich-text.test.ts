// The flags of rich text, and --spans. Each must give the file that the API gives.
import fs from 'node:fs';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { layoutText, renderPng } from 'freetype-napi/text';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { fonts, ROOT } from '../support/fonts.js';
import { runCommand, scratchFolder } from '../support/process.js';

const font = [openFace(fonts.dejavu), openFace(fonts.variable)];
const TEXT = 'Typography, quite simply, is hyphenation and justice';

/** Runs `render` among some files. The flags are separated by ` --`. */
function render(flags, files = {}, options = {}) {
  const cwd = scratchFolder();
  for (const [name, data] of Object.entries<any>(files)) {
    fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    fs.writeFileSync(path.join(cwd, name), data);
  }
  const output = flags.includes('--output') ? [] : ['--output=out.png'];
  const args = ['render', fonts.dejavu, fonts.variable, ...output, ...flags.split(/\s+(?=--)/)];
  const { status, stderr } = runCommand(args, { cwd, ...options });
  const written = ['out.png', 'out.svg'].map((name) => path.join(cwd, name)).find(fs.existsSync);
  return { status, stderr, file: written && fs.readFileSync(written, 'base64') };
}

const done = (file) => ({ status: 0, stderr: '', file: Buffer.from(file).toString('base64') });
const failed = (status, message) => ({ status, stderr: expect.stringMatching(message), file: undefined });
const gradient = (angle, ...stops) => ({ angle, stops });

test.for([
  ['--weight=Semi Bold --italic --word-spacing=0.5em', { weight: 600, italic: true, wordSpacing: 8 }],
  ['--weight=700 --no-synthesize --optical-size=auto', { weight: 700, synthesize: false, opticalSize: 'auto' }],
  ['--max-width=300 --wrap=balance --indent=20', { maxWidth: 300, wrap: 'balance', indent: 20 }],
  ['--size=60 --compression=best', { size: 60, compression: 'best' }],
  ['--max-width=90 --word-break=break-all', { maxWidth: 90, wordBreak: 'break-all' }],
  [
    '--size=60 --width=200 --height=80 --padding=5,10 --fit',
    { size: 60, width: 200, height: 80, padding: { top: 5, right: 10, bottom: 5, left: 10 }, fit: {} },
  ],
  [
    '--size=60 --max-width=200 --fit-min-size=10 --fit-max-height=60',
    { size: 60, maxWidth: 200, fit: { minSize: 10, maxHeight: 60 } },
  ],
  [
    '--writing-mode=vertical-rl --width=50 --height=150 --padding=4 --fit',
    { writingMode: 'vertical-rl', width: 50, height: 150, padding: 4, fit: {} },
  ],
  [
    '--underline --strikethrough-color=f00 --strikethrough-offset=-7',
    { underline: true, strikethrough: { color: 'red', offset: -7 } },
  ],
  ['--underline-thickness=3 --strikethrough-thickness=2 --no-strikethrough', { underline: { thickness: 3 } }],
  ['--shadow=0 2px 0.25em 0008', { shadow: { y: 2, blur: 4, color: '#0008' } }],
  [
    '--shadow=rgb(255, 0, 0) -1 1, 2 2 --shadow=3 px 3 px blue',
    {
      shadow: [
        { x: -1, y: 1, color: 'red' },
        { x: 2, y: 2 },
        { x: 3, y: 3, color: 'blue' },
      ],
    },
  ],
  ['--color=linear-gradient(f00, rgb(0, 0, 255))', { color: gradient(180, [0, 'red'], [1, 'blue']) }],
  [
    '--color=Linear-Gradient(to left, red 20% 40%, lime, blue 80%)',
    { color: gradient(270, [0.2, 'red'], [0.4, 'red'], [0.6, 'lime'], [0.8, 'blue']) },
  ],
  ['--color=linear-gradient(0.25turn, 000, 888, red)', { color: gradient(90, [0, '#000'], [0.5, '#888'], [1, 'red']) }],
] as [string, any][])('%s', async ([flags, options]) => {
  expect(render(`--text=${TEXT} ${flags}`)).toEqual(done(await renderPng(TEXT, { font, ...options })));
});

test('SVG takes strokes, decorations, gradients and shadows', () => {
  const flags = '--stroke-width=2 --underline --color=linear-gradient(red, blue) --shadow=1 1 2';
  const color = gradient(180, [0, 'red'], [1, 'blue']);
  const svg = layoutText('Hi', { font }).toSvg({
    stroke: { width: 2 },
    underline: true,
    color,
    shadow: { x: 1, y: 1, blur: 2 },
  });
  expect(render(`--text=Hi --output=out.svg ${flags}`)).toEqual(done(svg));
});

test.for([
  ['--shadow=2,2,4,black', /--shadow takes x, y, a blur and a colour with spaces/],
  ['--shadow=black', /--shadow takes/],
  ['--shadow=1 2 3 4 red', /--shadow takes/],
  ['--shadow=5% 5%', /--shadow takes a number, bare or in px/],
  ['--color=radial-gradient(red, blue)', /--color takes a gradient like/],
  ['--color=linear-gradient(red 10px, blue)', /--color takes a gradient like/],
  ['--color=linear-gradient(to top right, red, blue)', /--color takes an angle, or to top, right/],
  ['--weight=700px', /--weight takes a number without a unit/],
  ['--colour=red', /Unknown option --colour; did you mean --color\?/],
  ['--fit', /--fit needs something to fit/],
  ['--font-size=20', /did you mean --size\?/],
  ['--spans=a.json', /either --text or --text-file, or else --spans/],
])('%s is wrong usage', ([flags, message]) => {
  expect(render(`--text=a ${flags}`)).toEqual(failed(2, message));
});

test.for([
  ['--width=20 --height=20 --fit-min-size=12', /does not fit even at 12 px/],
  ['--max-width=20 --max-lines=1 --fit-min-size=12', /does not fit even at 12 px/],
  ['--line-height=24', /--line-height 24 is in ems; for pixels, write 24px/],
])('%s warns', ([flags, warning]) => {
  expect(render(`--text=some words ${flags}`)).toMatchObject({ status: 0, stderr: expect.stringMatching(warning) });
});

test.for([
  [['--underline', 'red'], 2, /--underline takes no value; did you mean --underline-color or/],
  [['--fit', '12.5'], 2, /--fit takes no value; did you mean --fit-min-size or/],
  [['Arial'], 1, /ENOENT.*Arial'. Each argument that follows no flag must be the path of a font file/],
] as const)('%j is not taken for a font', ([args, status, message]) => {
  const { stderr, ...result } = runCommand(['render', fonts.dejavu, '--text=a', '-o', '-', ...args]);
  expect([result.status, stderr]).toEqual([status, expect.stringMatching(message)]);
});

test.for([[['help', 'render']], [['render', 'font.ttf', '-h']]])('%j shows the help of render', ([args]) => {
  expect(runCommand(args).stdout).toMatch(/^Usage: freetype-napi render/);
});

describe('--hyphenate', () => {
  const text = 'My Hyphenation';
  const expected = async () => {
    const hyphenate = (word) => (word === 'Hyphenation' ? ['Hy', 'phen', 'ation'] : [word]);
    const png = await renderPng(text, { font, maxWidth: 100, hyphenate });
    expect(png.equals(await renderPng(text, { font, maxWidth: 100 }))).toBe(false);
    return done(png);
  };

  test.for([
    ['words.txt', Buffer.from('\ufeff% hyphena-tion\r\nta·ble, hy-phen-ation\r\n', 'utf16le')],
    ['own.mjs', 'export default (word) => word.split(/(?=phen|ation)/)'],
    [path.join(ROOT, 'node_modules/hyphen/en-us/index.js'), null],
  ] as [string, any][])('takes %s', async ([name, data]) => {
    expect(render(`--text=${text} --max-width=100 --hyphenate=${name}`, data ? { [name]: data } : {})).toEqual(
      await expected(),
    );
  });

  test('names a file that cannot hyphenate', () => {
    expect(render('--text=a --hyphenate=a.txt', { 'a.txt': 'plain words' })).toEqual(
      failed(1, /a\.txt has no word with/),
    );
    expect(render('--text=a --hyphenate=a.mjs', { 'a.mjs': 'export {}' })).toEqual(
      failed(1, /a\.mjs exports no function/),
    );
  });
});

describe('--spans', () => {
  const image = { width: 2, height: 1, data: Buffer.from([255, 0, 0, 255, 0, 0, 255, 128]) };
  const png = PNG.sync.write(Object.assign(new PNG(image), image));
  const box = (name) => JSON.stringify(['a', { text: [{ box: { width: 9, height: 9, image: name } }] }]);

  test('opens fonts and images from the folder of the file', async () => {
    const spans = (cff, second, picture) => [
      '<b>é ',
      { text: ['big ', { text: 'code', font: [cff, second], color: 'red' }], size: 30, font: second },
      { box: { width: 20, height: 10, image: picture } },
    ];
    const files = {
      'in/text.json': Buffer.from(
        `\ufeff${JSON.stringify(spans('fonts/code.otf', 1, 'dot.png'), null, 2)}\r\n`,
        'utf16le',
      ),
      'in/fonts/code.otf': fs.readFileSync(fonts.cff),
      'in/dot.png': png,
    };
    const expected = await renderPng(spans(openFace(fonts.cff), font[1], image), { font, color: 'navy' });
    expect(render('--spans=in/text.json --color=navy', files)).toEqual(done(expected));
  });

  test('reads standard input', async () => {
    const expected = await renderPng({ text: 'a', size: 40 }, { font });
    expect(render('--spans=-', {}, { input: '{"text": "a", "size": 40}' })).toEqual(done(expected));
  });

  test.for([
    ['["a", {"text": [{"text": "b", "size": "big"}]}]', /s\.json: .*text\[1\]\.text\[0\]\.size/],
    ['[{"text": "a", "colour": "red"}]', /s\.json: .*"colour" in .*text\[0\].*did you mean "color"/],
    ['["a", 5]', /s\.json: .*text\[1\]/],
    ['[{"text": "a", "font": 2}]', /s\.json: text\[0\]\.font: .* from 0 to 1/],
    ['{"text": {"text": "a", "font": ["none.ttf"]}}', /s\.json: text\.text\.font: .*none\.ttf/],
    [box('none.png'), /s\.json: text\[1\]\.text\[0\]\.box\.image: .*none\.png/],
    [box('s.json'), /box\.image: s\.json is not a PNG file/],
    [box('cut.png'), /box\.image: cut\.png is a damaged PNG file/],
    [box('huge.png'), /box\.image: huge\.png has 16777218 by 16777217 pixels, .*maxImagePixels/],
    ['[\n"a",\n]', /s\.json is not valid JSON: line 3 goes wrong at "\]"/],
    ['[\n{"text": “a”}]', /s\.json is not valid JSON: line 2 goes wrong at "“a”}\]"/],
    ['["a"', /s\.json is not valid JSON: line 1 goes wrong at the end/],
    ['', /s\.json is not valid JSON/],
  ])('refuses %s', ([json, message]) => {
    const huge = Buffer.from(png).fill(1, 16, 17).fill(1, 20, 21);
    expect(render('--spans=s.json', { 's.json': json, 'cut.png': png.subarray(0, 45), 'huge.png': huge })).toEqual(
      failed(1, message),
    );
  });

  test('refuses deep nesting, and blames a flag for its own fault', () => {
    const deep = { 's.json': `${'{"text":'.repeat(50_000)}"a"${'}'.repeat(50_000)}` };
    expect(render('--spans=s.json', deep)).toEqual(failed(1, /s\.json: .*maxTextDepth/));
    expect(render('--spans=s.json --weight=5000', { 's.json': '"a"' })).toEqual(
      failed(2, /^freetype-napi: Expected weight/),
    );
  });
});
