import fs from 'node:fs';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { buildGlyphRange } from 'freetype-napi/atlas';
import { expect, test } from 'vitest';
import { decodeRange } from '../atlas/maps/decode.js';
import { fonts } from '../support/fonts.js';
import { runCommand, scratchFolder } from '../support/process.js';
import { readTables, withTables } from '../support/sfnt.js';

test('writes every range of the first plane, and the higher ones that have glyphs', () => {
  const folder = path.join(scratchFolder(), 'fonts', 'DejaVu Sans');
  const { status, stdout, stderr } = runCommand(['glyphs', fonts.dejavu, '-o', folder]);
  const files = fs.readdirSync(folder);
  expect({ status, stdout, stderr }).toEqual({
    status: 0,
    stdout: '',
    stderr: `Wrote ${files.length} ranges to ${folder}\n`,
  });
  for (let start = 0; start < 65536; start += 256) expect(files).toContain(`${start}-${start + 255}.pbf`);

  const stacks = files.map((file) => decodeRange(fs.readFileSync(path.join(folder, file))));
  expect(stacks.map(({ range }) => `${range}.pbf`)).toEqual(files);
  const ids = stacks.flatMap(({ glyphs }) => glyphs.map(({ id }) => id));
  using face = openFace(fonts.dejavu);
  expect(Uint32Array.from(ids).sort()).toEqual(face.getCodePoints());
});

test('passes its flags on', async () => {
  const folder = scratchFolder();
  const flags = '--start 0 --start 1536 --variations wght=700 --align ascender --name Labels --threads 2'.split(' ');
  expect(runCommand(['glyphs', fonts.variable, fonts.arabic, '-o', folder, ...flags]).status).toBe(0);
  expect(fs.readdirSync(folder)).toEqual(['0-255.pbf', '1536-1791.pbf']);
  const faces = [openFace(fonts.variable), openFace(fonts.arabic)];
  for (const start of [0, 1536]) {
    const expected = await buildGlyphRange(faces, {
      start,
      variations: { wght: 700 },
      align: 'ascender',
      name: 'Labels',
    });
    expect(expected.equals(fs.readFileSync(path.join(folder, `${start}-${start + 255}.pbf`)))).toBe(true);
  }
});

test('a damaged glyph is named, and earlier output stays whole', () => {
  const folder = scratchFolder();
  const bytes = fs.readFileSync(fonts.dejavu);
  const { glyf, loca } = readTables(bytes);
  const index = openFace(bytes).getCharIndex('Ж');
  const damaged = Buffer.from(glyf);
  // More contours than the glyph has data for.
  damaged.writeInt16BE(30000, loca.readUInt32BE(4 * index));
  fs.writeFileSync(path.join(folder, 'damaged.ttf'), withTables(bytes, { glyf: damaged }));
  fs.writeFileSync(path.join(folder, '0-255.pbf'), 'earlier');

  const { status, stderr } = runCommand(['glyphs', path.join(folder, 'damaged.ttf'), '-o', folder]);
  expect(status).toBe(1);
  expect(stderr).toMatch(new RegExp(`glyph ${index} .*damaged.ttf`));
  expect(fs.readdirSync(folder)).toEqual(['0-255.pbf', 'damaged.ttf']);
  expect(fs.readFileSync(path.join(folder, '0-255.pbf'), 'utf8')).toBe('earlier');
});

test.for([
  [[fonts.dejavu], 'with -o'],
  [['-o', 'out'], 'Name a font'],
  [[fonts.dejavu, '-o', 'out', '--start', '5'], 'a multiple of 256'],
] as const)('wrong usage exits with 2 and writes nothing: %#', ([args, words]) => {
  const cwd = scratchFolder();
  expect(runCommand(['glyphs', ...args], { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  expect(fs.readdirSync(cwd)).toEqual([]);
});
