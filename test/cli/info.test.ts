import * as fontkit from 'fontkit';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { fonts, ROOT } from '../support/fonts.js';
import { notFonts } from '../support/not-fonts.js';
import { runCommand, scratchFolder } from '../support/process.js';
import { concat, u16, withTables } from '../support/sfnt.js';

function saved(bytes) {
  const file = path.join(scratchFolder(), 'font.TTF');
  fs.writeFileSync(file, bytes);
  return file;
}

test('JSON agrees with fontkit', () => {
  const peer = fontkit.openSync(fonts.variable);
  const info = JSON.parse(runCommand(['info', fonts.variable, '--json']).stdout);
  expect(info).toMatchObject({
    format: 'TrueType',
    numGlyphs: peer.numGlyphs,
    unitsPerEm: peer.unitsPerEm,
    names: { fullName: peer.fullName },
  });
  expect(info.axes.map((axis) => axis.tag)).toEqual(Object.keys(peer.variationAxes));
  const covered = info.coverage.ranges.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, i) => first + i),
  );
  expect(covered).toEqual(peer.characterSet.filter((code) => peer.glyphForCodePoint(code).id !== 0));
});

test.for([
  [
    'cff2',
    /Format +CFF\n.*Axes +wght \(Weight\) 200 to 900.*Black: wght=900.*Coverage +\d+ characters.*U\+20-7E.*Embedding +installable/s,
  ],
  ['colrV1', /TrueType in WOFF\n.*Colour +COLRv1, SVG; palettes: \d/s],
  ['bdf', /Format +BDF\n.*Strikes +\d+ px/s],
])('people are shown what %s has', ([name, expected]) => {
  expect(runCommand(['info', fonts[name]])).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(expected),
  });
});

test("a font's text cannot drive the terminal", () => {
  const family = Buffer.from('a\x1b[2Jb', 'utf16le').swap16();
  const font = withTables(fonts.icons, { name: concat(u16(0, 1, 18, 3, 1, 0x409, 4, family.length, 0), family) });
  expect(runCommand(['info', saved(font)]).stdout).toContain('a [2Jb');
});

test.for(['a web page', 'a Git LFS pointer', 'a cut-off TTF'])('%s ends in status 1 and its cause', (name) => {
  const [bytes, cause] = notFonts[name];
  expect(runCommand(['info', saved(bytes)])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(cause),
  });
});

test.for([
  [['info', ROOT], 1, 'is a folder'],
  [['info', fonts.cff, '--limits', 'max-font-bytes=10'], 1, 'maxFontBytes'],
  [['info', fonts.cff, '--index', '3'], 2, 'below 1'],
  [['info', fonts.cff, '--jsno'], 2, 'Unknown option --jsno'],
  [['info', fonts.cff, '--index'], 2, 'needs a value'],
  [['info'], 2, 'Name a font'],
  [['inf'], 2, 'Unknown command'],
  [[], 2, 'Usage'],
])('mistake %# has its status and message', ([args, status, message]) => {
  expect(runCommand(args)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
});

test('--help and --version answer on standard output', () => {
  const { version } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  expect(runCommand(['--version']).stdout).toMatch(new RegExp(`^freetype-napi ${version}\nfreetype 2`));
  expect(runCommand(['--help']).stdout).toContain('atlas');
  expect(runCommand(['info', '--help']).stdout).toContain('--json');
});
