import fs from 'node:fs';
import path from 'node:path';
import { defaultLimits } from 'freetype-napi';
import { expect, test } from 'vitest';
import { ROOT } from '../support/fonts.js';

test("the manual's table has every limit with its default", () => {
  const page = fs.readFileSync(path.join(ROOT, 'docs', 'untrusted-fonts.md'), 'utf8');
  const rows = [...page.matchAll(/^\| `(max\w+)` +\| ([\d,]+) /gm)];
  expect(Object.fromEntries(rows.map(([, name, value]) => [name, Number(value.replaceAll(',', ''))]))).toEqual(
    defaultLimits,
  );
});
