import fs from 'node:fs';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { expect, test } from 'vitest';
import { fonts } from '../../support/fonts.js';
import { runCommand, scratchFolder } from '../../support/process.js';

function run(command, flags) {
  const cwd = scratchFolder();
  fs.writeFileSync(path.join(cwd, 'a.json'), '{ "key": "\\u00e9{{name}}" }');
  fs.writeFileSync(path.join(cwd, 'b.csv'), 'key,en,fr\nk,x,ç');
  fs.writeFileSync(path.join(cwd, 'c.yml'), '');
  return { ...runCommand([command, fonts.dejavu, ...flags.split(' ')], { cwd }), at: (name) => path.join(cwd, name) };
}

test('an atlas has the translations of a locale, and its numbers', () => {
  const { at, stderr } = run('atlas', '--strings *.{json,csv} --locale fr --text Z -o out.fnt');
  expect(stderr).not.toContain('freetype-napi:');
  const codes = [...fs.readFileSync(at('out.fnt'), 'utf8').matchAll(/^char id=(\d+)/gm)].map(([, id]) => Number(id));
  expect(String.fromCodePoint(...codes)).toBe(' %,-0123456789Z\u00a0çé\u202f');
});

test('a subset without a locale has the space and the digits, and an empty file is reported', () => {
  const { at, stderr } = run('subset', '--strings a.json --strings c.yml -o out.ttf');
  expect(stderr).toContain('c.yml holds no translations');
  const kept = String.fromCodePoint(...openFace(at('out.ttf')).getCodePoints());
  expect(kept).toMatch(/^ 0123456789/);
  expect(kept).toContain('é');
  expect(kept).not.toMatch(/[kynam{]/);
});

test.for([
  ['--text-file a.json', 0, 'read translations with --strings'],
  ['--strings b.csv --locale ja', 1, 'it has "key", "en", "fr"'],
  ['--strings b.csv --locale French', 2, 'a language tag such as ja'],
] as const)('atlas %s', ([flags, status, message]) => {
  expect(run('atlas', `${flags} -o out.fnt`)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});
