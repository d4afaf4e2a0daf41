import fs from 'node:fs';
import path from 'node:path';
import { PNG } from 'pngjs';
import { expect, test, vi } from 'vitest';
import { defaultLimits } from '../../src/core/index.js';
import { readPngFile } from '../../src/cli/render/png-file.js';
import { parseJson } from '../../src/cli/render/json.js';
import { scratchFolder } from '../support/process.js';

test.for(['\n', 'IEND and a long trailer, as some editors leave'])(
  'a PNG file that ends in %j is read',
  async (trailer) => {
    const image = { width: 2, height: 1, data: Buffer.from([255, 0, 0, 255, 0, 0, 255, 128]) };
    const file = path.join(scratchFolder(), 'a.png');
    fs.writeFileSync(
      file,
      Buffer.concat([PNG.sync.write(Object.assign(new PNG({ ...image }), image)), Buffer.from(trailer)]),
    );
    expect(await readPngFile(file, defaultLimits)).toEqual(image);
  },
);

const LINES = '{ "text": "a" },\n'.repeat(1000);

test.for([
  ['a trailing comma', `[${LINES}]`, 'line 1001 goes wrong at "]"'],
  ['a trailing comma inside', `[[${LINES}],\n${LINES}"a"]`, 'line 1001 goes wrong at "],"'],
  ['a comma before a brace', `[${LINES}{ "text": "a", }]`, 'line 1001 goes wrong at "}]"'],
  ['a comment', `[${LINES}// more\n${LINES}"a"]`, 'line 1001 goes wrong at "// more"'],
  ['an emoji', `[${LINES}😀\n${LINES}"a"]`, 'line 1001 goes wrong at "😀"'],
  ['a missing end', `[${LINES}`, 'line 1001 goes wrong at the end'],
])('%s is placed without parsing the JSON again', ([, json, message]) => {
  using parse = vi.spyOn(JSON, 'parse');
  expect(() => parseJson(json, 'a.json')).toThrow(message);
  expect(parse).toHaveBeenCalledOnce();
});

test('a fault in the first characters of JSON is placed', () => {
  expect(() => parseJson(`[\n'a',\n${LINES}"a"]`, 'a.json')).toThrow(`line 2 goes wrong at "'a',"`);
});
