// Other programs accept what subsetFont writes.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { subsetFont } from '../../../src/subset/index.js';
import { openBrowser } from '../../support/browser.js';
import { debianProgram } from '../../support/extended.js';
import { scratchFolder } from '../../support/process.js';
import { withFontTools } from './font-tools.js';
import { SOURCES } from './sources.js';

const PINS = { opsz: 20, GEOM: 33, wght: 555, YTAS: 1500, SHRP: 10, ital: 1 };
const VARIANTS = [
  // The Arabic font does not pass ots-sanitize itself, for a contour point that its GDEF lists twice. COLRv1 is Arabic too.
  ...Object.keys(SOURCES).flatMap((kind) => (kind === 'Arabic' ? [] : [[kind, {}]])),
  ['variable TrueType', { variations: PINS }],
  ['variable TrueType', { variations: { opsz: 10, wght: [500, 650] } }],
  ['Devanagari', { variations: { wght: 700 } }],
  ['CFF2', { variations: { wght: 450 } }],
  ['CFF2', { variations: { wght: 700 }, hinting: false }],
  ['TrueType', { hinting: false, features: [] }],
  ['CFF', { hinting: false, keepGlyphIds: true }],
  ['COLRv1', { keepGlyphIds: true, compression: 'best' }],
  ['WOFF2', { text: undefined, compression: 'fast' }],
] as [string, object][];

let made;
/** Each variant in each format. */
function subsets(context) {
  const jobs = VARIANTS.flatMap(([kind, options]) => {
    const { font, words: text, index } = SOURCES[kind];
    return (['sfnt', 'woff', 'woff2'] as const).map((format) => ({
      label: `${kind} as ${format} with ${JSON.stringify(options)}`,
      font: font(context),
      options: { text, index, format, ...options },
    }));
  });
  return (made ??= (async () => {
    const results = [];
    for (const { label, font, options } of jobs) results.push({ label, ...(await subsetFont(font, options)) });
    return results;
  })());
}

async function saved(context) {
  const folder = scratchFolder();
  return (await subsets(context)).map((subset, at) => {
    const file = path.join(folder, `${at}.${subset.format}`);
    fs.writeFileSync(file, subset.data);
    return { ...subset, file };
  });
}

test('every file passes ots-sanitize', { timeout: 120_000 }, async (context) => {
  const ots = debianProgram(context, 'ots-sanitize', 'opentype-sanitizer');
  for (const { label, file } of await saved(context)) {
    const { status, stderr } = spawnSync(ots, [file], { encoding: 'utf8', env: { ...process.env, LD_PRELOAD: '' } });
    // It discards some damaged tables with an error, and goes on.
    expect.soft({ status, errors: stderr.match(/^ERROR.*/gm) }, label).toEqual({ status: 0, errors: null });
  }
});

test('fontTools reads every table and draws every glyph', { timeout: 120_000 }, async (context) => {
  const script = `
from fontTools.ttLib import TTFont
from fontTools.pens.boundsPen import ControlBoundsPen
def read(file):
    font = TTFont(file, lazy=False, checkChecksums=2 if file.endswith('sfnt') else 0)
    font.ensureDecompiled()
    if any(tag in font for tag in ('glyf', 'CFF ', 'CFF2')):
        glyphs = font.getGlyphSet()
        for name in font.getGlyphOrder():
            glyphs[name].draw(ControlBoundsPen(glyphs))
    return {'format': font.flavor or 'sfnt', 'glyphCount': len(font.getGlyphOrder()), 'codePoints': sorted(font.getBestCmap())}
result = []
for file in job:
    try:
        result.append(read(file))
    except Exception as error:
        result.append(repr(error))`;
  const files = await saved(context);
  const read = withFontTools(
    context,
    script,
    files.map(({ file }) => file),
  );
  for (const [at, { label, format, glyphCount, codePoints }] of files.entries())
    expect.soft(read[at], label).toEqual({ format, glyphCount, codePoints });
});

test('Chromium loads every file', { timeout: 120_000 }, async (context) => {
  const { page } = await openBrowser(context);
  const files = (await subsets(context)).map(({ label, data }) => [label, data.toString('base64')]);
  const refused = await page.evaluate(
    async (list) => {
      const loads = list.map(([label, data]) =>
        new FontFace('Subset', `url(data:font/sfnt;base64,${data})`).load().then(
          () => [],
          () => [label],
        ),
      );
      return (await Promise.all(loads)).flat();
    },
    [...files, ['half a font', files[0][1].slice(0, 2000)]],
  );
  expect(refused).toEqual(['half a font']);
});
