import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { cutSubset } from '../../src/subset/cut.js';
import { subsetFont } from '../../src/subset/index.js';
import { checkSubsetOptions } from '../../src/subset/options.js';
import { planSubset } from '../../src/subset/plan.js';
import { openSubsetSource } from '../../src/subset/source.js';
import { fonts } from '../support/fonts.js';
import { open } from './helpers.js';

test('the bytes, the face and the options may change once the call has returned', async () => {
  const expected = await subsetFont(fonts.dejavu, { unicodes: [65, 66] });
  const [overwritten, detached] = [0, 1].map(() => new Uint8Array(fs.readFileSync(fonts.dejavu)));
  const face = open(fonts.dejavu);
  const options = { unicodes: [65, 66] };
  const cuts = [overwritten, detached, face].map((source) => subsetFont(source, options));
  overwritten.fill(0);
  structuredClone(detached, { transfer: [detached.buffer] });
  face.dispose();
  options.unicodes.pop();
  for (const subset of await Promise.all(cuts)) expect(subset).toEqual(expected);
});

test('gives the same bytes for any number of threads', async () => {
  const options = { unicodes: 'U+4E00-6000', format: 'woff2', compression: 'fast' };
  const [one, many] = await Promise.all([1, 5].map((threads) => subsetFont(fonts.japanese, { ...options, threads })));
  expect(many.data.equals(one.data)).toBe(true);
});

test.for([fonts.dejavu, fonts.cff, fonts.variable])('a source for many cuts gives the same files: %#', async (font) => {
  const source = await openSubsetSource(font, checkSubsetOptions({}), { manyCuts: true });
  onTestFinished(source.dispose);
  const texts = ['AVATAR', 'office', 'Åé1/2'];
  const cuts = texts.map((text) => cutSubset(source, planSubset(source, checkSubsetOptions({ text }))));
  expect(await Promise.all(cuts)).toEqual(await Promise.all(texts.map((text) => subsetFont(font, { text }))));
});

test.for(['sfnt', 'woff2'])('progress rises to the kept glyphs: %s', async (format) => {
  const calls = [];
  const { glyphCount } = await subsetFont(fonts.cff, { text: 'abc', format, onProgress: (each) => calls.push(each) });
  expect(calls.at(-1)).toEqual({ done: glyphCount, total: glyphCount });
  expect(calls.every(({ done }, at) => at === 0 || done > calls[at - 1].done)).toBe(true);
});

test('a throw from onProgress rejects', async () => {
  const onProgress = () => {
    throw new Error('enough');
  };
  await expect(subsetFont(fonts.cff, { text: 'a', onProgress })).rejects.toThrow('enough');
});

test("an abort rejects with the signal's reason, before the work and within it", async () => {
  const reason = new Error('stop');
  await expect(subsetFont(fonts.cff, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
  const controller = new AbortController();
  const calls = [];
  const onProgress = (progress) => {
    calls.push(progress);
    controller.abort(reason);
  };
  const options = { unicodes: 'U+4E00-7000', format: 'woff2', threads: 1, signal: controller.signal, onProgress };
  await expect(subsetFont(fonts.japanese, options)).rejects.toBe(reason);
  expect(calls).toHaveLength(1);
  expect(calls[0].done).toBeLessThan(calls[0].total);
});
