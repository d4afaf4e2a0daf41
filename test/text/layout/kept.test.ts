// What a user keeps holds memory for its own text alone, and is plain data.
import { describe, expect, test } from 'vitest';
import { openFace } from 'freetype-napi';
import { layoutText, prepareText } from 'freetype-napi/text';
import { fonts } from '../../support/fonts.js';

const font = openFace(fonts.dejavu);
const prose = (length) => ''.padEnd(length, 'The quick brown fox jumps over the lazy dog. ');

/** The megabytes that the results of some calls hold. */
async function held(count, make) {
  const used = async () => {
    await new Promise((resolve) => setTimeout(resolve));
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  make(0);
  const before = await used();
  const kept = Array.from({ length: count }, (_, place) => make(place));
  const bytes = (await used()) - before;
  expect(kept).toHaveLength(count);
  return bytes / 1e6;
}

test('a label keeps nothing of a long text that came before it', async () => {
  const long = prose(48_000);
  const megabytes = await held(30, (place) => {
    layoutText(long, { font, maxWidth: 600 });
    const prepared = prepareText(`A label that is too long, number ${place}`, { font });
    return [prepared, prepared.layout({ maxWidth: 80, maxLines: 1 })];
  });
  expect(megabytes).toBeLessThan(1.5);
});

test('labels take as much with other layouts between them as alone', async () => {
  const label = (place) => layoutText(`Label number ${place}`, { font });
  const alone = await held(2000, label);
  const apart = await held(2000, (place) => {
    for (let other = 0; other < 10; other++) layoutText(prose(90), { font });
    return label(place);
  });
  expect(apart).toBeLessThan(1.2 * alone);
});

test('a prepared text does not grow with the number of its layouts', async () => {
  const megabytes = await held(1, () => {
    const prepared = prepareText('AVAT'.repeat(10), { font });
    for (let step = 0; step < 5000; step++) prepared.layout({ maxWidth: 50, maxLines: 2, ellipsis: `…${step}` });
    return prepared;
  });
  expect(megabytes).toBeLessThan(1);
});

describe.for([
  ['a short text', () => layoutText(prose(90), { font, maxWidth: 300 })],
  ['a long text', () => layoutText(prose(9000), { font, maxWidth: 300 })],
  ['a prepared text', () => prepareText(prose(90), { font }).layout({ maxWidth: 300 })],
])('the last line of %s', ([, make]) => {
  test('is read through a proxy, also when it is frozen', () => {
    const line = Object.freeze(new Proxy(Object.freeze(make()), {}).lines.at(-1));
    expect(new Proxy(line, {}).glyphs).toBe(line.glyphs);
    expect(line.glyphs.at(-2).index).toBe(font.getCharIndex('.'));
  });

  test('is copied, assigned to and deleted from', () => {
    const line = make().lines.at(-1);
    expect({ ...line }).toStrictEqual(line);
    new Proxy(line, {}).glyphs = [];
    expect(Object.getOwnPropertyDescriptor(line, 'glyphs')).toEqual({
      value: [],
      writable: true,
      enumerable: true,
      configurable: true,
    });
    expect(delete make().lines.at(-1).glyphs).toBe(true);
  });
});
