// Compares with Debian's ttfautohint program, and has OpenType Sanitizer judge the results.
import fs from 'node:fs';
import * as fontkit from 'fontkit';
import { openFace, versions } from 'freetype-napi';
import { autohint, autohintScripts, type AutohintOptions } from 'freetype-napi/autohint';
import { expect, test } from 'vitest';
import { fonts, ROOT } from '../support/fonts.js';
import { buildCollection, concat, readTables, u16, withTables } from '../support/sfnt.js';
import { CONDENSED, expectSanitary, LATIN, QUICK, runProgram, saved, SMALL } from './fonts.js';

const CASES: [font: string, args: string, options: AutohintOptions][] = [
  [LATIN, '', {}],
  [LATIN, '-r 12 -c -D cyrl', { hintingRangeMax: 12, hintComposites: true, defaultScript: 'cyrl' }],
  [LATIN, '-r 12 -p -x 0', { hintingRangeMax: 12, adjustSubglyphs: true, increaseXHeight: 0 }],
  [LATIN, '-d', { dehint: true }],
  [fonts.variable, '-r 14', { hintingRangeMax: 14 }],
  [fonts.thaiWoff, '-f thai', { fallbackScript: 'thai' }],
  [fonts.icons, '-s', { symbol: true }],
  [fonts.icons, '-s -f latn -H 90', { symbol: true, fallbackScript: 'latn', fallbackStemWidth: 90 }],
  [SMALL, '-l 5 -r 80 -G 0', { hintingRangeMin: 5, hintingRangeMax: 80, hintingLimit: 0 }],
  [SMALL, '-a nqs', { stemWidthMode: { gray: 'natural', gdiClearType: 'quantized', dwClearType: 'strong' } }],
  [SMALL, '-a sss -W', { stemWidthMode: 'strong', windowsCompatibility: true }],
  [SMALL, '-x 20 -X -9,13-17,19', { increaseXHeight: 20, xHeightSnappingExceptions: '-9, 13-17, 19' }],
  [SMALL, '-f hebr -S', { fallbackScript: 'hebr', fallbackScaling: true }],
];

function expectSameTables(ours, theirs) {
  const [mine, expected] = [readTables(ours), readTables(theirs)];
  expect(Object.keys(mine)).toEqual(Object.keys(expected));
  // The version in the names differs, and with it the file's checksum.
  for (const tables of [mine, expected]) tables.head.fill(0, 8, 12);
  expect(Object.keys(mine).filter((tag) => tag !== 'name' && !mine[tag].equals(expected[tag]))).toEqual([]);
}

function expectPedanticLoads(font, index = 0) {
  using face = openFace(font, { index });
  face.setPixelSize(12);
  for (let glyph = 0; glyph < face.numGlyphs; glyph++) face.loadGlyph(glyph, { pedantic: true, noAutohint: true });
}

test.for(CASES.map(([font, args, options]) => ({ name: font.split(/[\\/]/).pop(), font, args, options })))(
  'every table but name equals that of the program: $name $args',
  async ({ font, args, options }, context) => {
    const hinted = await autohint(font, { ...options, epoch: 0 });
    expectPedanticLoads(hinted);
    expectSameTables(hinted, runProgram(context, args.split(' ').filter(Boolean), font));
    expectSanitary(context, hinted);
  },
);

test('Arabic, with its anchors on composite glyphs, equals that of the program', async (context) => {
  // The sanitizer refuses this font's GDEF as it comes.
  const font = saved(withTables(fonts.arabic, { GDEF: null }));
  const hinted = await autohint(font, { hintingRangeMax: 14, hintComposites: true, epoch: 0 });
  expectSameTables(hinted, runProgram(context, ['-r', '14', '-c'], font));
  expectSanitary(context, hinted);
});

test('WOFF2, which the program fails on, gets the hints of the same font as WOFF', async (context) => {
  const [woff, woff2] = await Promise.all(
    [fonts.thaiWoff, fonts.thaiWoff2].map((font) => autohint(font, { fallbackScript: 'thai' })),
  );
  for (const tag of ['fpgm', 'prep', 'cvt ']) expect(readTables(woff2)[tag]).toEqual(readTables(woff)[tag]);
  expectPedanticLoads(woff2);
  expectSanitary(context, woff2);
});

test('control instructions and a reference font act as in the program', async (context) => {
  const control = '30 touch 3-5 yshift -0.375 @ 11-13\n20 left 2 (-10,30)\nhebr dflt width 120\n';
  const reference = saved(buildCollection(fonts.icons, fonts.dejavu));
  const plain = readTables(await autohint(SMALL));
  const controlled = await autohint(SMALL, { control, epoch: 0 });
  const referred = await autohint(SMALL, { reference, referenceIndex: 1, epoch: 0 });
  expect(readTables(controlled).glyf.equals(plain.glyf)).toBe(false);
  expect(readTables(referred)['cvt '].equals(plain['cvt '])).toBe(false);
  expectSameTables(controlled, runProgram(context, ['-m', saved(control)], SMALL));
  expectSameTables(referred, runProgram(context, ['-R', reference, '-Z', '1'], SMALL));
});

test('a collection stays one, and its faces still share their outlines', async (context) => {
  const collection = saved(buildCollection(SMALL, SMALL, fonts.icons));
  const hinted = await autohint(collection, { symbol: true, familySuffix: ' H' });
  const expected = runProgram(context, ['-s'], collection);
  for (const index of [0, 1, 2]) {
    using ours = openFace(hinted, { index });
    using theirs = openFace(expected, { index });
    expect(ours.familyName).toBe(`${theirs.familyName} H`);
    for (const tag of ['glyf', 'fpgm', 'prep', 'cvt '])
      expect(ours.loadSfntTable(tag)).toEqual(theirs.loadSfntTable(tag));
    expectPedanticLoads(hinted, index);
  }
  expect(hinted.length).toBeLessThanOrEqual(expected.length);
  expectSanitary(context, hinted);
});

test('the names equal those of the program, but for its version', async (context) => {
  const names = (font) =>
    JSON.stringify(fontkit.create(font).name.records).replace(/\(v1\.8\.\d\)/g, `(v${versions.ttfautohint})`);
  const controlFile = saved('# nothing', 'rules.txt');
  const args = [...'-l 12 -r 12 -I -c -W -t -H 40 -X 7,8,9,20- -m'.split(' '), controlFile, '-R', LATIN, '-F', ' A B'];
  const hinted = await autohint(CONDENSED, {
    ...QUICK,
    versionInfo: 'detailed',
    hintComposites: true,
    windowsCompatibility: true,
    ttfaTable: true,
    fallbackStemWidth: 40,
    xHeightSnappingExceptions: '7,8,9,20-',
    controlFile,
    reference: LATIN,
    familySuffix: ' A B',
  });
  const expected = runProgram(context, args, CONDENSED);
  expect(names(hinted)).toBe(names(expected));
  const ttfa = (font) => String(readTables(font).TTFA).replace(/version = .*/, '');
  expect(ttfa(hinted)).toBe(ttfa(expected));
});

test('the glyph that is added for composites gets vertical metrics too', async (context) => {
  const { hhea, hmtx } = readTables(SMALL);
  const hinted = await autohint(withTables(SMALL, { vhea: hhea, vmtx: hmtx }), { hintComposites: true });
  expect(readTables(hinted).vmtx).toEqual(concat(hmtx, u16(0)));
  expectSanitary(context, hinted);
});

test('the scripts are those of the vendored library', () => {
  const header = fs.readFileSync(`${ROOT}/deps/vendor/ttfautohint/lib/ttfautohint-scripts.h`, 'utf8');
  const tags = Array.from(header.matchAll(/^SCRIPT\((\w+),/gm), ([, tag]) => tag);
  expect(autohintScripts.toSorted()).toEqual(tags.toSorted());
});
