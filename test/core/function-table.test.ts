import * as core from 'freetype-napi';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/fonts.js';

const HEADERS = path.join(ROOT, 'deps/vendor/freetype/include/freetype');

const declared = fs
  .readdirSync(HEADERS)
  .filter((file) => file.endsWith('.h'))
  .map((file) => fs.readFileSync(path.join(HEADERS, file), 'utf8').replace(/\/\*.*?\*\//gs, ''))
  .flatMap((header) => [...header.matchAll(/FT_EXPORT\([^)]*\)\s+(\w+)\s*\(/g)].map((match) => match[1]));

const page = fs.readFileSync(path.join(ROOT, 'docs/freetype-functions.md'), 'utf8');
const rows = [...page.matchAll(/^\| `(\w+)` +\| (.*?) +\|$/gm)].map(([, name, here]) => ({ name, here }));
const reached = rows.filter(({ here }) => !/^Left out\. \w/.test(here));

test("the table has each function of FreeType's headers, once", () => {
  expect(rows.map(({ name }) => name).sort()).toEqual([...new Set(declared)].sort());
  expect(reached.length).toBeGreaterThanOrEqual(125);
});

test('each name in the table exists', () => {
  const exists = (name) => {
    const [, owner, member] = /^`(\w+)(?:\.(\w+))?`$/.exec(name) ?? [];
    return owner in core && (!member || member in core[owner] || member in core[owner].prototype);
  };
  expect(reached.flatMap(({ here }) => here.split(', ')).filter((name) => !exists(name))).toEqual([]);
});
