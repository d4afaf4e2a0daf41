// What the host throws inside a call reaches the caller as it is, and the module goes on working.
import fs from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { fonts } from '../support/fonts.js';

const host = vi.hoisted(() => ({ defer: vi.fn(), asBuffer: vi.fn(), writeStandardError: vi.fn() }));

vi.mock('../../src/host/wasm/instantiate.js', async (importOriginal) => {
  const original = await importOriginal<any>();
  return {
    ...original,
    instantiate(module, surroundings) {
      host.defer.mockImplementation(surroundings.defer);
      host.asBuffer.mockImplementation(surroundings.asBuffer);
      return original.instantiate(module, { ...surroundings, ...host });
    },
  };
});

const { openFace } = await import('freetype-napi');
const { buildAtlas } = await import('freetype-napi/atlas');
const { autohint } = await import('freetype-napi/autohint');
const { renderPng } = await import('freetype-napi/text');

const font = openFace(fonts.dejavu);
const card = () => renderPng('Hello', { font, size: 40 });
const atlas = () => buildAtlas(font, { type: 'msdf', size: 64, text: 'abc&@' });
const expectedCard = await card();

/** Has a mock throw at its next call but `skipped`. */
function failAfter(mock, skipped, thrown, original = mock.getMockImplementation()) {
  for (let count = 0; count < skipped; count++) mock.mockImplementationOnce(original);
  mock.mockImplementationOnce(() => {
    throw thrown;
  });
}

/** A clock by which a job pauses wherever it can. */
function fastClock() {
  let now = 0;
  onTestFinished(() => void vi.restoreAllMocks());
  return vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
}

const CASES = {
  'deferring the start of a job'(thrown) {
    failAfter(host.defer, 0, thrown);
    return card();
  },
  'deferring the rest of a job'(thrown) {
    fastClock();
    failAfter(host.defer, 2, thrown);
    return atlas();
  },
  'the clock, as a slice starts'(thrown) {
    failAfter(fastClock(), 0, thrown);
    return atlas();
  },
  'the clock, in a job'(thrown) {
    failAfter(fastClock(), 3, thrown);
    return atlas();
  },
  'making a result'(thrown) {
    failAfter(host.asBuffer, 0, thrown);
    return card();
  },
  'standard error'(thrown) {
    failAfter(host.writeStandardError, 0, thrown);
    return autohint(fs.readFileSync(fonts.icons), { symbol: true, debug: true });
  },
  async 'a getter of the bytes that are passed in'(thrown) {
    const bytes = new Uint8Array(fs.readFileSync(fonts.hebrew));
    const { length } = bytes;
    const isInModule = () => new Error().stack!.includes('api-arrays');
    const get = () => {
      if (isInModule()) throw thrown;
      return length;
    };
    return openFace(Object.defineProperty(bytes, 'byteLength', { get }));
  },
};

describe.each([
  ['an error', new TypeError('Not supported here')],
  ['a string', 'Not supported here'],
])('%s', (_, thrown) => {
  test.each(Object.keys(CASES))('from %s', async (name) => {
    await expect(CASES[name](thrown)).rejects.toBe(thrown);
    expect(await card()).toEqual(expectedCard);
  });
});
