import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { buildAtlas } from 'freetype-napi/atlas';
import { expect, test } from 'vitest';
import { debianFont, debianProgram } from '../support/extended.js';
import { fonts } from '../support/fonts.js';
import { scratchFolder } from '../support/process.js';
import { buildSfnt, concat, u16, withTables } from '../support/sfnt.js';
import { codes } from './helpers.js';

const ASCII = String.fromCodePoint(...Array.from({ length: 95 }, (_, at) => 32 + at));

const byPair = ({ kerning }) =>
  Object.fromEntries(kerning.map(({ first, second, amount }) => [String.fromCodePoint(first, second), amount]));

/** Shapes every pair with and without kerning. The keys are left then right, and the amounts font units. */
function shapeAllPairs(program, font, characters, unitsPerEm, flags) {
  const pairs = [...characters].flatMap((first) => [...characters].map((second) => first + second));
  const file = path.join(scratchFolder(), 'pairs.txt');
  fs.writeFileSync(file, `${pairs.join('\n')}\n`);
  const unsubstituted = 'liga clig calt ccmp rlig rclt rvrn locl isol init medi fina curs'
    .split(' ')
    .map((tag) => `-${tag}`);
  const [on, off] = ['kern', '-kern'].map((kern) => {
    const args = [`--features=${[...unsubstituted, kern]}`, `--font-size=${64 * unitsPerEm}`, ...flags];
    const output = execFileSync(program, [font, '-O', 'json', `--text-file=${file}`, ...args], { maxBuffer: 2 ** 26 });
    return String(output)
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  });
  const gap = ([left, right]) => left.ax + right.dx - left.dx;
  const entries = pairs.map((pair, at) => [
    on[at][0].cl > 0 ? [...pair].reverse().join('') : pair,
    (gap(on[at]) - gap(off[at])) / 64,
  ]);
  return Object.fromEntries(entries.filter(([, amount]) => amount !== 0));
}

const write = (bytes) => {
  const file = path.join(scratchFolder(), 'font.ttf');
  fs.writeFileSync(file, bytes);
  return file;
};

/** hb-shape reads no WOFF. */
function unpacked(font) {
  using face = openFace(font);
  return write(
    buildSfnt(
      Object.fromEntries(
        [...face.getSfntTableInfo().keys()].map((tag) => [tag, Buffer.from(face.loadSfntTable(tag)!)]),
      ),
    ),
  );
}

test.for([
  ['GPOS by classes', () => fonts.dejavu, `${ASCII}ÀéŤГАуд`],
  ['a kern table alone', () => write(withTables(fonts.dejavu, { GPOS: null })), ASCII],
  ['a variable font', () => fonts.variable, ASCII],
  ['a variable font at another weight', () => fonts.variable, 'AVTYLPFoaey.,-7 ', { wght: 640 }],
  ['Thai', () => unpacked(fonts.thaiWoff), 'เแโใไขตอฑศญลร๕๘'],
  ['Arabic, left then right', () => unpacked(fonts.colrV1), 'احدرسطعكلمهو'],
] as const)('kerning equals that of hb-shape for every pair: %s', async ([, file, text, variations], context) => {
  const program = debianProgram(context, 'hb-shape', 'libharfbuzz-bin');
  const font = file();
  using face = openFace(font);
  const flags = variations ? [`--variations=wght=${variations.wght}`] : [];
  const expected = shapeAllPairs(program, font, text, face.unitsPerEm, flags);
  const ours = byPair(await buildAtlas(face, { text, variations, size: face.unitsPerEm / 64, hinting: 'none' }));
  expect(Object.keys(expected).length).toBeGreaterThan(3);
  expect(Object.keys(ours).sort()).toEqual(Object.keys(expected).sort());
  const errors = Object.keys(expected).map((pair) => Math.abs(64 * ours[pair] - expected[pair]));
  expect(Math.max(...errors)).toBeLessThan(variations ? 0.1 : 1e-9);
});

/** A GPOS table whose kern feature is the first of these lookups, each `[type, subtable]`. */
function gpos(...lookups) {
  const scripts = concat(u16(1), 'DFLT', u16(8, 4, 0, 0, 0xffff, 1, 0));
  const features = concat(u16(1), 'kern', u16(8, 0, 1, 0));
  const bodies = lookups.map(([type, subtable]) => concat(u16(type, 0, 1, 8), subtable));
  const starts = bodies.map((_, at) => 2 + 2 * bodies.length + concat(bodies.slice(0, at)).length);
  const header = u16(1, 0, 10, 10 + scripts.length, 10 + scripts.length + features.length);
  return concat(header, scripts, features, u16(bodies.length, ...starts), bodies);
}

test('kerning by a rule with context is found', async () => {
  const [a, b] = codes('ab').map((code) => openFace(fonts.dejavu).getCharIndex(code));
  const aBeforeB = u16(3, 0, 1, 18, 1, 24, 1, 0, 1, ...[1, 1, a], ...[1, 1, b]);
  const narrowA = u16(1, 8, 4, -512, ...[1, 1, a]);
  using face = openFace(withTables(fonts.dejavu, { GPOS: gpos([8, aBeforeB], [1, narrowA]), kern: null }));
  expect(byPair(await buildAtlas(face, { size: 32 }))).toEqual({ ab: -8 });
});

test('a font that kerns every pair of thousands of glyphs is refused, unless kerning is off', async () => {
  const everything = u16(2, 18, 4, 0, 28, 28, 1, 1, -100, ...[2, 1, 0, 0xffff, 0], ...[2, 0]);
  using face = openFace(withTables(fonts.dejavu, { GPOS: gpos([2, everything]), kern: null }));
  const options = { size: 4, hinting: 'none', glyphs: '0-2999' } as const;
  expect((await buildAtlas(face, { text: 'abc' })).kerning).toHaveLength(9);
  await expect(buildAtlas(face, options)).rejects.toThrow(/up to 5000000 pairs.*turn kerning off/);
  expect((await buildAtlas(face, { ...options, kerning: false })).kerning).toEqual([]);
});

test('an atlas of glyph indices is kerned like one of their characters', async () => {
  using face = openFace(fonts.variable);
  const [A, V] = codes('AV').map((code) => face.getCharIndex(code));
  const { AV } = byPair(await buildAtlas(face, { text: 'AV' }));
  expect(AV).toBeLessThan(-1);
  expect((await buildAtlas(face, { glyphs: [A, V] })).kerning).toContainEqual({ first: A, second: V, amount: AV });
});

test('each font kerns its own characters, and no pair spans two fonts', async () => {
  const faces = [openFace(fonts.thaiWoff), openFace(fonts.dejavu)];
  const [thai, latin] = ['เแขต', 'AVTo'];
  const apart = await Promise.all([buildAtlas(faces[1], { text: latin }), buildAtlas(faces[0], { text: thai })]);
  expect((await buildAtlas(faces, { text: thai + latin })).kerning).toEqual(apart.flatMap(({ kerning }) => kerning));
});

test('a Type 1 font is kerned by its AFM file', async (context) => {
  const font = debianFont(context, 'type1');
  const afm = font.replace(/pfb$/, 'afm');
  using face = openFace(font);
  face.attach(afm);
  const units = Number(/^KPX M V (\S+)/m.exec(fs.readFileSync(afm, 'latin1'))![1]);
  expect(byPair(await buildAtlas(face, { text: 'MV', size: 50 })).MV).toBeCloseTo(units / 20, 9);
});
