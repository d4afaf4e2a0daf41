import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { findFace, openFace } from '../../src/core/index.js';
import { subsetFont } from '../../src/subset/index.js';
import { FontSet, layoutText } from '../../src/text/index.js';
import { debianProgram } from '../support/extended.js';
import { fonts, ROOT } from '../support/fonts.js';
import { scratchFolder } from '../support/process.js';
import { concat, readTables, u16, withTables } from '../support/sfnt.js';
import { withFontTools } from './independent/font-tools.js';

const npm = (file) => path.join(ROOT, 'node_modules', file);
const INTER = npm('@fontsource-variable/inter/files/inter-latin-wght-normal.woff2');
const INTER_ITALIC = npm('@fontsource-variable/inter/files/inter-latin-wght-italic.woff2');
const RECURSIVE = npm('@fontsource-variable/recursive/files/recursive-latin-slnt-normal.woff2');
const CODE = npm('source-code-pro/VF/SourceCodeVF-Upright.ttf');
const CODE_ITALIC = npm('source-code-pro/VF/SourceCodeVF-Italic.otf');
const CAL = { opsz: 14, GEOM: 50, wght: 400, YTAS: 1440, SHRP: 0, ital: 0 };
const IDS = [1, 2, 3, 4, 6, 16, 17, 25];

const cut = async (font, variations) => (await subsetFont(font, { text: 'Ab', variations, format: 'sfnt' })).data;
const without = (font, ...tags) => {
  using face = openFace(font);
  return withTables(face.loadSfntTable(), Object.fromEntries(tags.map((tag) => [tag, null])));
};

function styleOf(data) {
  using face = openFace(data);
  const { 'OS/2': os2, head, post } = readTables(data);
  return {
    ...Object.fromEntries(IDS.map((id) => [id, face.getSfntName(id)])),
    weight: os2.readUInt16BE(4),
    selection: os2.readUInt16BE(62) & 0x261,
    macStyle: head.readUInt16BE(44),
    angle: post.readInt32BE(4) / 65536,
  };
}

const save = (folder, name, data) => {
  fs.writeFileSync(path.join(folder, name), data);
  return path.join(folder, name);
};

test("names and flags are those of fontTools' instancer", async (context) => {
  const cases = [
    ...[100, 400, 600, 700].flatMap((wght) => [INTER, INTER_ITALIC].map((font) => [font, { wght }])),
    ...[200, 400, 700].flatMap((wght) => [CODE, fonts.cff2, CODE_ITALIC].map((font) => [font, { wght }])),
    [fonts.variable, CAL],
    [fonts.variable, { ...CAL, wght: 700, ital: 1 }],
    [fonts.variable, { ...CAL, opsz: 10, GEOM: 100, wght: 500, SHRP: 100, ital: 1 }],
    [fonts.variable, { wght: 700 }],
    [INTER, { wght: [600, 900] }],
  ] as [string, Record<string, number | number[]>][];
  // The steps of `varLib.instancer --update-name-table` that concern the style. They also take CFF2, which it does not.
  const script = `
from fontTools.ttLib import TTFont
from fontTools.varLib import instancer
result = []
for file, limits in job:
    font = TTFont(file)
    defaults = {tag: value[0] if isinstance(value, list) else value for tag, value in limits.items()}
    if all(not isinstance(limits.get(axis.axisTag, []), list) for axis in font['fvar'].axes):
        font['name'].prefix_goes = True
    instancer.names.updateNameTable(font, defaults)
    instancer.setRibbiBits(font)
    style = {id: font['name'].getDebugName(id) for id in ${JSON.stringify(IDS)}}
    if hasattr(font['name'], 'prefix_goes'):
        style[25] = None
    result.append({**style, 'selection': font['OS/2'].fsSelection & 0x261, 'macStyle': font['head'].macStyle})`;
  const expected = withFontTools(context, script, cases);
  for (const [index, [font, variations]] of cases.entries()) {
    const { 3: uniqueId, ...style } = styleOf(await cut(font, variations));
    const label = `${path.basename(font)} at ${JSON.stringify(variations)}`;
    // Where the old unique ID holds the full name by chance, fontTools leaves the default's style in it.
    const { 3: theirs, ...wanted } = expected[index];
    expect.soft(style, label).toMatchObject(wanted);
    if (/SourceCode/.test(font)) expect.soft(uniqueId, label).toBe(`1.026;ADBO;${wanted[6]};ADOBE`);
    else expect.soft(uniqueId, label).toBe(theirs);
  }
});

describe('a style that STAT does not name', () => {
  test.for([
    ['a value between two names', INTER, { wght: 450 }, ['Inter wght450', 'Regular', 'Inter-wght450', 'wght450']],
    [
      'the same in an italic',
      INTER_ITALIC,
      { wght: 450.5 },
      ['Inter wght450.5', 'Italic', 'Inter-wght450.5Italic', 'wght450.5 Italic'],
    ],
    [
      "a value in a name's range",
      fonts.cff2,
      { wght: 690 },
      ['SourceCodeVF wght690', 'Regular', 'SourceCodeUpright-wght690', 'wght690'],
    ],
    [
      'one axis of several',
      fonts.variable,
      { ...CAL, opsz: 20, wght: 700 },
      ['Cal Sans opsz20', 'Bold', 'CalSans-opsz20Bold', 'opsz20 Bold'],
    ],
    ['a narrowed axis', INTER, { wght: [450, 700] }, ['Inter wght450', 'Regular', 'Inter-wght450', 'wght450']],
  ])('%s has its number', async ([, font, variations, names]) => {
    const style = styleOf(await cut(font, variations));
    expect([1, 2, 6, 17].map((id) => style[id])).toEqual(names);
  });

  test.for([
    [INTER, { wght: 700 }],
    [INTER, { wght: 400 }],
    [INTER, { wght: 450 }],
    [INTER_ITALIC, { wght: 450 }],
    [INTER_ITALIC, { wght: 600 }],
    [INTER_ITALIC, { wght: 700 }],
    [fonts.cff2, { wght: 600 }],
    [fonts.variable, { ...CAL, opsz: 10, GEOM: 0, wght: 700 }],
  ])('without STAT, case %# is named as with it', async ([font, variations]) => {
    expect(styleOf(await cut(without(font, 'STAT'), variations))).toEqual(styleOf(await cut(font, variations)));
  });

  test('without named instances either, a weight has its usual name', async () => {
    const bare = without(INTER, 'STAT');
    const fvar = Buffer.from(readTables(bare).fvar);
    fvar.writeUInt16BE(0, 12);
    expect(styleOf(await cut(withTables(bare, { fvar }), { wght: 800 }))).toMatchObject({ 1: 'Inter ExtraBold' });
  });

  test('a slant is oblique, and has its angle', async () => {
    expect(styleOf(await cut(RECURSIVE, { wght: 700, slnt: -7 }))).toMatchObject({
      2: 'Bold',
      selection: 0x220,
      angle: -7,
    });
  });

  test('names that are too long for PostScript stay apart', async () => {
    const far = { opsz: 20.125, GEOM: 33.125, wght: 455.125, YTAS: 1500.125, SHRP: 10.125 };
    const names = await Promise.all(
      [0.25, 0.26].map(async (ital) => styleOf(await cut(fonts.variable, { ...far, ital }))[6]),
    );
    expect(names.map((name) => name.length)).toEqual([63, 63]);
    expect(names[0]).not.toBe(names[1]);
  });
});

test("the default's style leaves a family's name that has it", async () => {
  expect(styleOf(await cut(RECURSIVE, { wght: 700, slnt: 0 }))).toMatchObject({
    1: 'Recursive Sans Linear',
    2: 'Bold',
  });
});

test('an instance along ital takes the angle of its caret', async () => {
  // Its caret has a run of 335 to a rise of 2000.
  expect(styleOf(await cut(fonts.variable, { ...CAL, ital: 1 })).angle).toBe(-9.5);
  expect(styleOf(await cut(fonts.variable, { ...CAL, wght: 555 }))).toMatchObject({ angle: 0, weight: 555 });
});

test('a font that still varies round its default keeps its names', async () => {
  expect(styleOf(await cut(fonts.variable, { wght: [400, 600], SHRP: 0 }))).toEqual(
    styleOf(fs.readFileSync(fonts.variable)),
  );
});

test('each language gets the new style, and WWS names go', async () => {
  const records = [
    [1, 0, 0, 1, 'Inter'],
    [3, 1, 0x409, 1, 'Inter'],
    [3, 1, 0x409, 2, 'Regular'],
    [3, 1, 0x409, 22, 'Regular'],
    [3, 1, 0x409, 305, 'Light'],
    [3, 1, 0x411, 1, 'インター'],
    [3, 1, 0x411, 305, '細字'],
  ] as const;
  const texts = records.map(([platform, , , , text]) =>
    platform === 1 ? Buffer.from(text) : Buffer.from(text, 'utf16le').swap16(),
  );
  const entries = records.map((record, at) =>
    u16(...record.slice(0, 4), texts[at].length, concat(texts.slice(0, at)).length),
  );
  const name = concat(u16(0, records.length, 6 + 12 * records.length), entries, texts);
  using face = openFace(await cut(withTables(without(INTER), { name }), { wght: 300 }));
  expect([face.getSfntName(4, 'ja'), face.getSfntName(4), face.styleName]).toEqual([
    'インター 細字',
    'Inter Light',
    'Light',
  ]);
  expect(
    face
      .getSfntNames()
      .filter(({ text }) => /^Inter$/.test(text!))
      .map(({ nameId }) => nameId),
  ).not.toContain(1);
});

test('STAT names each value of an instance, and the checksums are right', async (context) => {
  const folder = scratchFolder();
  const files = [
    save(folder, 'a', await cut(INTER, { wght: 450 })),
    save(folder, 'b', await cut(INTER_ITALIC, { wght: 400 })),
    save(folder, 'c', await cut(INTER, { wght: 700 })),
    save(folder, 'd', await cut(fonts.cff2, { wght: 450 })),
  ];
  const script = `
from fontTools.ttLib import TTFont, sfnt
result = []
for file in job:
    font = TTFont(file, checkChecksums=2)
    font.ensureDecompiled()
    assert sfnt.calcChecksum(open(file, 'rb').read()) == 0xB1B0AFBA
    stat, name = font['STAT'].table, font['name'].getDebugName
    words = [f'{stat.DesignAxisRecord.Axis[v.AxisIndex].AxisTag} {v.Value:g} {name(v.ValueNameID)}' for v in stat.AxisValueArray.AxisValue]
    result.append([*words, name(stat.ElidedFallbackNameID)])`;
  const [between, italic, bold, cff2] = withFontTools(context, script, files);
  expect(between).toEqual(['opsz 14 14pt', 'ital 0 Roman', 'wght 450 wght450', 'Regular']);
  expect(italic).toContain('wght 400 Regular');
  expect(bold).toEqual(['opsz 14 14pt', 'wght 700 Bold', 'ital 0 Roman', 'Regular']);
  expect(cff2).toEqual(['ital 0 Regular', 'wght 450 wght450', 'Regular']);
});

describe('instances that are installed together', () => {
  /** On Fontconfig's scale. */
  const WEIGHTS = { 300: 50, 400: 80, 450: 90, 600: 180, 700: 200 };
  const STYLES = [300, 400, 450, 600, 700].flatMap((weight) => [false, true].map((italic) => ({ weight, italic })));
  async function install(upright, slanted) {
    const folder = scratchFolder();
    const files = await Promise.all(
      STYLES.map(async ({ weight, italic }, at) =>
        save(folder, `${at}.otf`, await cut(italic ? slanted : upright, { wght: weight })),
      ),
    );
    return { folder, files };
  }
  const FAMILIES = [
    ['Inter', INTER, INTER_ITALIC],
    ['SourceCodeVF', fonts.cff2, CODE_ITALIC],
  ];

  test.for(FAMILIES)('%s: findFace and a FontSet find each style', async ([family, upright, slanted]) => {
    const { folder, files } = await install(upright, slanted);
    using font = new FontSet();
    for (const file of files) font.add(file);
    for (const [at, style] of STYLES.entries()) {
      using found = findFace(`${family}:weight=${WEIGHTS[style.weight]}:slant=${style.italic ? 'italic' : 'roman'}`, {
        folders: [folder],
      });
      expect(found?.path).toBe(files[at]);
      expect(layoutText('A', { font, family, ...style }).getRuns()[0].face.path).toBe(files[at]);
    }
  });

  test.for(FAMILIES)('%s: fontconfig finds each style', async ([family, upright, slanted], context) => {
    const fcMatch = debianProgram(context, 'fc-match', 'fontconfig');
    const { folder, files } = await install(upright, slanted);
    const config = save(
      folder,
      'fonts.conf',
      `<fontconfig><dir>${folder}</dir><cachedir>${folder}/cache</cachedir></fontconfig>`,
    );
    const env = { ...process.env, LD_PRELOAD: '', FONTCONFIG_FILE: config };
    const match = (pattern) => execFileSync(fcMatch, ['-f', '%{file}', `${family}:${pattern}`], { env }).toString();
    expect(STYLES.map(({ weight, italic }) => match(`weight=${WEIGHTS[weight]}:slant=${italic ? 100 : 0}`))).toEqual(
      files,
    );
    expect(['Regular', 'Bold Italic', 'Light Italic'].map((style) => match(`style=${style}`))).toEqual(
      [2, 9, 1].map((at) => files[at]),
    );
  });
});
