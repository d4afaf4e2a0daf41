// The shipped schema is read by Ajv, and the build's own check must agree with that.
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { checkConfig } from '../../src/build/config/check.js';
import schema from '../../src/build/config/schema.json' with { type: 'json' };

const validate = new Ajv({ strict: true, strictTuples: false }).compile(schema);

const SAMPLE = {
  $schema: 'schema.json',
  outDir: 'out',
  locales: ['en'],
  atlases: {
    'a.xml': {
      font: ['a.ttf', { face: 'b.ttf', unicodes: [65], map: { '0xF015': 57344 }, locales: ['en'] }],
      type: 'bitmap',
      color: { red: 1, green: 2, blue: 3 },
      stroke: { width: 2, color: 'red' },
      shadow: [{ blur: 2 }],
      features: { tnum: true },
      bpp: 4,
      fit: { minSize: 8 },
      strings: ['a.po'],
    },
  },
  sheets: { hud: { maxPages: 1, grid: { columns: 2 } } },
  subsets: { 'a.woff2': { font: 'a.ttf', variations: { wght: [400, 700] }, limits: { maxFontBytes: 9 } } },
  maps: { Sans: { font: { face: 'a.ttc', index: 1 }, start: [0] } },
  webFonts: { 'a.css': { font: [{ font: 'a.ttf', weight: [100, 900] }], display: 'swap' } },
};

/** The value with each of its parts in turn replaced, left out or given a stranger. */
function* changesOf(value) {
  yield* [null, true, 3, 'word', [], [1], ['word'], [1, 2, 3], {}];
  if (typeof value !== 'object') return;
  const entries = Object.entries(value);
  const rebuild = (parts) => (Array.isArray(value) ? parts.map(([, part]) => part) : Object.fromEntries(parts));
  yield rebuild([...entries, ['stranger', 1]]);
  for (const [at, [key, part]] of entries.entries()) {
    yield rebuild(entries.toSpliced(at, 1));
    for (const changed of changesOf(part)) yield rebuild(entries.with(at, [key, changed]));
  }
}

function isAccepted(config) {
  try {
    return Boolean(checkConfig(config));
  } catch (error: any) {
    expect(error.name).toBe('ConfigError');
    return false;
  }
}

test('Ajv and the build accept the same configurations', () => {
  expect([validate(SAMPLE), isAccepted(SAMPLE)]).toEqual([true, true]);
  const changed = [...changesOf(SAMPLE)];
  expect(changed.filter((config) => validate(config) !== isAccepted(config))).toEqual([]);
  expect(changed.filter((config) => !isAccepted(config)).length).toBeGreaterThan(changed.length / 2);
});

test("each option of an entry has a description for the editor's tooltip", () => {
  const entries = Object.entries<any>(schema.definitions).filter(([name]) => name.endsWith('Config'));
  const options = [schema, ...entries.map(([, entry]) => entry)].flatMap((it) => Object.entries<any>(it.properties));
  expect(options.filter(([, { description }]) => !description).map(([name]) => name)).toEqual([]);
});
