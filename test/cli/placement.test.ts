// The flags that place, bend and merge text. Each must give the file that the API gives.
import fs from 'node:fs';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { layoutText, renderPng, renderText } from 'freetype-napi/text';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { fonts } from '../support/fonts.js';
import { runCommand, scratchFolder } from '../support/process.js';

const font = openFace(fonts.dejavu);
const photo = Object.assign(new PNG({ width: 90, height: 60 }), {
  data: Buffer.from(Array.from({ length: 90 * 60 * 4 }, (_, i) => (i % 4 === 3 ? 255 : i % 251))),
});
const PHOTO = PNG.sync.write(photo);

/** Runs `render` beside photo.png. A `_` stands for a space inside a value. */
function render(line, output = 'out.png', spans = null) {
  const cwd = scratchFolder();
  fs.writeFileSync(path.join(cwd, 'photo.png'), PHOTO);
  fs.writeFileSync(path.join(cwd, 'spans.json'), JSON.stringify(spans));
  const flags = line.split(' ').map((word) => word.replaceAll('_', ' '));
  const text = spans ? ['--spans', 'spans.json'] : ['--text', 'Draft'];
  const { status, stderr } = runCommand(['render', fonts.dejavu, ...text, ...flags, '-o', output], { cwd });
  const file = path.join(cwd, output);
  return { status, stderr, file: fs.existsSync(file) ? fs.readFileSync(file, 'base64') : null };
}

const done = (file) => ({ status: 0, stderr: '', file: Buffer.from(file).toString('base64') });

test.for([
  [
    '--rotate -0.25turn --scale 2x --opacity 30% --clip -2,0,1em,40',
    { rotate: -90, scale: 2, opacity: 0.3, clip: { x: -2, y: 0, width: 16, height: 40 } },
  ],
  [
    '--width 99 --height 60 --x -1.5 --y −2 --transform matrix(1,_0,_-0.2,_1,_20,_9)',
    { width: 99, height: 60, x: -1.5, y: -2, transform: [1, 0, -0.2, 1, 20, 9] },
  ],
  [
    '--path M0_30_Q20_0_60_30 --path-offset -3 --padding 1,2',
    { path: { data: 'M0 30 Q20 0 60 30', offset: -3 }, padding: { top: 1, right: 2, bottom: 1, left: 2 } },
  ],
  [
    '--path-radius -40 --stroke 1px_fff,_red_3_bevel --stroke 5',
    {
      path: { radius: -40 },
      stroke: [{ width: 1, color: '#fff' }, { width: 3, color: 'red', lineJoin: 'bevel' }, { width: 5 }],
    },
  ],
] as [string, any][])('%s', async ([flags, options]) => {
  const layout = layoutText('Draft', { font, maxWidth: options.width });
  expect(render(flags)).toEqual(done(await renderPng(layout, options)));
  expect(render(flags, 'out.svg')).toEqual(done(layout.toSvg(options)));
});

test('--merge and --offset', () => {
  expect(render('--merge --offset -0.2', 'out.svg')).toEqual(
    done(layoutText('Draft', { font }).toSvg({ offset: -0.2 })),
  );
});

test("merging says that it drops spans' colours", () => {
  expect(render('--merge', 'out.svg', [{ text: 'a', color: 'red' }]).stderr).toContain('have one paint');
  expect(render('--merge', 'out.svg', [{ text: 'a', size: 30 }]).stderr).toBe('');
});

test('--format mono, and a fit that grows and counts strokes', async () => {
  const fit = { maxSize: 99, bounds: 'ink' } as const;
  expect(render('--width 120 --height 50 --fit-max-size 99 --fit-bounds ink --stroke-width 4 --format mono')).toEqual(
    done(await renderPng('Draft', { font, width: 120, height: 50, fit, stroke: { width: 4 }, format: 'mono' })),
  );
});

test('a file of spans has all their fields', async () => {
  const color = {
    stops: [
      [0, 'red'],
      [1, 'blue'],
    ],
    over: 'span',
  };
  const spans: any = [
    { text: 'a b c d', wrap: 'nowrap', data: { font: 'no such file', text: [1] }, color },
    {
      glyph: 40,
      font: 0,
      background: { color: 'gold', padding: 2, radius: 4 },
      stroke: [{ width: 1 }, { width: 2, color: 'red' }],
    },
  ];
  expect(render('--max-width 70', 'out.png', spans)).toEqual(
    done(await renderPng([spans[0], { ...spans[1], font }], { font, maxWidth: 70 })),
  );
});

describe('--background with a PNG file', () => {
  test.for([1, 2])('draws on it, at the scale %d', (scale) => {
    const size = { width: 90 / scale, height: 60 / scale, into: Uint8Array.from(photo.data) };
    const expected = renderText('Draft', { font, ...size, scale, align: 'center', color: '#fff' });
    expect(expected.data).not.toEqual(Uint8Array.from(photo.data));
    expect(render(`--background photo.png --align center --color fff --scale ${scale}`)).toEqual(
      done(expected.toPng()),
    );
  });

  test('never replaces it', () => {
    const stderr = expect.stringContaining('would destroy the input photo.png');
    expect(render('--background photo.png', './photo.png')).toEqual({ ...done(PHOTO), status: 2, stderr });
  });
});

test.for([
  ['--background photo.png --width 80', 2, /photo\.png has 90 by 60 pixels, and gives the image its size/],
  ['--background photo.png --scale 4', 2, /--scale 4 does not divide/],
  ['--background photo.png --scale 0', 2, /scale/],
  ['--background photo.png --format mono', 2, /no file with --format mono/],
  ['--background photo.png', 2, /only for PNG output/, 'out.svg'],
  ['--background spans.json', 1, /spans\.json is not a PNG file/],
  ['--background absent.png', 1, /absent\.png/],
  ['--transform rotate(30deg)', 2, /--transform takes six numbers/],
  ['--clip 1,2,3', 2, /--clip takes x, y, a width and a height/],
  ['--opacity 30', 2, /opacity/],
  ['--path M0_0_L', 2, /path/],
  ['--path M0_0h9 --path-radius 9', 2, /either --path or --path-radius/],
  ['--stroke red', 2, /--stroke takes a width/],
  ['--stroke 2 --stroke-color red', 2, /not both/],
  ['--merge', 2, /--merge applies only to SVG/],
] as any[])('%s ends in status %d and writes nothing', ([flags, status, message, output]) => {
  expect(render(flags, output)).toEqual({ status, stderr: expect.stringMatching(message), file: null });
});

test.for([
  ['--path-offset 4', /--path-offset has no effect without --path/],
  ['--x 4 --y 4', /--x has no effect without --width.*\n.*--y has no effect without --height/],
  ['--height 40 --y 4 --vertical-align middle', /--vertical-align has no effect with --y/],
  ['--format mono --color red', /--color has no effect with --format mono/],
  ['--width 60 --height 20 --rotate 90', /cut off by the image, at the top and at the bottom/],
  ['--width 60 --x -9', /cut off by the image, 8 px at the left; move it/],
  ['--width 60 --x 900 --scale 2', /cut off by the image, all of it/],
] as const)('%s is drawn with a warning', ([flags, message]) => {
  expect(render(flags)).toMatchObject({ status: 0, stderr: expect.stringMatching(message) });
});
