import fs from 'node:fs';
import path from 'node:path';
import { findFace, openFace } from 'freetype-napi';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { coverageOf, readCoverage } from '../../../src/core/sfnt/coverage.js';
import { debianProgram } from '../../support/extended.js';
import { fonts, inter } from '../../support/fonts.js';
import { scratchFolder } from '../../support/process.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const folders = [fonts.dejavu, fonts.japanese, inter('100Thin'), inter('200ExtraLight')].map((file) =>
  path.dirname(file),
);

function optionsFor(way, context) {
  if (way === 'folders') return { folders };
  debianProgram(context, 'fc-match', 'fontconfig');
  const folder = scratchFolder();
  const config = `<fontconfig>${folders.map((one) => `<dir>${one}</dir>`).join('')}<cachedir>${folder}</cachedir></fontconfig>`;
  fs.writeFileSync(path.join(folder, 'fonts.conf'), config);
  vi.stubEnv('FONTCONFIG_FILE', path.join(folder, 'fonts.conf'));
  return {};
}

describe.for(['Fontconfig', 'folders'])('through %s', (way) => {
  test('names, characters and languages choose the face', (context) => {
    const options = optionsFor(way, context);
    for (const [pattern, expected, more] of [
      ['DejaVu Sans Bold', 'DejaVuSans-Bold'],
      ['DejaVuSans-Bold', 'DejaVuSans-Bold'],
      ['dejavu serif condensed bold italic-12', 'DejaVuSerifCondensed-BoldItalic'],
      ['No Such,DejaVuSerif-Bold,DejaVu Sans', 'DejaVuSerif-Bold'],
      ['DejaVu Serif,DejaVuSans-Bold', 'DejaVuSerif'],
      [':postscriptname=DejaVuSansMono-Oblique', 'DejaVuSansMono-Oblique'],
      [':fullname=DejaVu Serif Bold', 'DejaVuSerif-Bold'],
      ['DejaVu Sans-BoldItalic', 'DejaVuSans-BoldOblique'],
      [':mono:bold', 'DejaVuSansMono-Bold'],
      [':charset=732b', 'BIZUDPGothic-Regular'],
      [':charset=41-5a 3041-3093', 'BIZUDPGothic-Regular'],
      [':charset=0b95', null],
      [':charset=0b95', null, { fallback: true }],
      ['DejaVu Sans:charset=732b', null],
      ['DejaVu Sans:charset=732b', 'BIZUDPGothic-Regular', { fallback: true }],
      [':lang=ja', 'BIZUDPGothic-Regular'],
      ['DejaVu Sans:lang=he', 'DejaVuSans'],
      ['DejaVu Sans:lang=ja', null],
      ['DejaVu Sans:lang=ja-JP', 'BIZUDPGothic-Regular', { fallback: true }],
      [':lang=ta', null],
      [':lang=zh-cn', null],
      [':lang=qqq', null],
    ]) {
      using face = findFace(pattern, { ...options, ...more });
      expect(face?.postscriptName ?? null, pattern).toBe(expected);
    }
  });
});

test('in folders, faces of one weight class are told apart by their names', () => {
  for (const style of ['Thin', 'ExtraLight']) expect(findFace(`Inter:${style}`, { folders }).styleName).toBe(style);
});

test('an element that needs Fontconfig is named in a warning', () => {
  const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
  findFace('DejaVu Sans-12:bold:size=9', { folders });
  expect(warning).not.toHaveBeenCalled();
  expect(findFace('DejaVu Sans:foundry=PfEd:charset=xyz', { folders })).not.toBeNull();
  expect(warning.mock.calls[0][0]).toContain('"foundry=PfEd:charset=xyz"');
});

test.for(['dejavu', 'variable', 'cff', 'japanese', 'arabic', 'colrV0', 'icons'])(
  'the coverage of %s is what FreeType maps',
  (name) => {
    using face = openFace(fonts[name]);
    const codes = Array.from(face.characters(), ([code]) => code);
    expect(readCoverage(face.loadSfntTable('cmap'))).toEqual(coverageOf(codes));
  },
);
