// PNG's own deflater, against zlib's inflate. FREETYPE_NAPI_SEED and FREETYPE_NAPI_RUNS search further.
import zlib from 'node:zlib';
import { openFace } from 'freetype-napi';
import { renderPng, renderText } from 'freetype-napi/text';
import { expect, test } from 'vitest';
import { fonts } from '../../support/fonts.js';
import { decode, same } from './pixels.js';

const font = openFace(fonts.dejavu);
const IMAGES = Number(process.env.FREETYPE_NAPI_RUNS ?? 90);
const COLOR_TYPE = 25;
const CHANNELS_OF_TYPE = { 0: 1, 2: 3, 3: 1, 6: 4 };

function randomFrom(seed) {
  return (count) => (seed = (seed * 48271) % 0x7fffffff) % count;
}

function streamOf(png) {
  const chunks = [];
  for (let at = 8; at < png.length; at += png.readUInt32BE(at) + 12) {
    if (png.toString('latin1', at + 4, at + 8) === 'IDAT')
      chunks.push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
  }
  return Buffer.concat(chunks);
}

/** Checks that a file of grey, RGB or RGBA bytes holds them. Returns its bytes a pixel, and each row's filter. */
function roundTrip(bytes, width, channels) {
  const height = bytes.length / width / channels;
  const rgba = new Uint8Array(width * height * 4).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (let i = 0; i < Math.max(channels, 3); i++) rgba[pixel * 4 + i] = bytes[pixel * channels + (i % channels)];
  }
  const pixels = channels === 1 ? { into: bytes, format: 'coverage' } : { into: rgba };
  const png = renderText('', { font, width, height, ...pixels }).toPng();
  // This also checks the checksum, which pngjs does not.
  const rows = zlib.inflateSync(streamOf(png));
  const pixelBytes = CHANNELS_OF_TYPE[png[COLOR_TYPE]];
  const name = `${width} by ${height} by ${channels}`;
  expect(rows.length, name).toBe((width * pixelBytes + 1) * height);
  expect(same(decode(png).data, rgba), name).toBe(true);
  return { pixelBytes, filters: Array.from({ length: height }, (_, y) => rows[(y * rows.length) / height]) };
}

/** Runs, repeats from near and far, and noise, in shares that differ from image to image. */
function patchwork(random, length, channels, pitch) {
  const bytes = new Uint8Array(length);
  const [levels, longest, noise] = [2 ** (1 + random(8)), 2 ** (2 + random(9)), 2 ** random(9)];
  for (let at = 0; at < length;) {
    const back = [channels, pitch, 1 + random(2 ** random(17))][random(3)];
    for (let left = back <= at ? random(longest) : 0; left > 0 && at < length; left--, at++)
      bytes[at] = bytes[at - back];
    for (let left = 1 + random(noise); left > 0; left--) bytes[at++] = random(levels);
  }
  return bytes;
}

test('random images come back, with every size of pixel and every filter', { timeout: 5000 + 100 * IMAGES }, () => {
  const random = randomFrom(Number(process.env.FREETYPE_NAPI_SEED ?? 1));
  const [sizes, filters] = [new Set(), new Set()];
  for (let image = 0; image < IMAGES; image++) {
    const [width, height, channels] = [1 + random(2 ** (2 + random(9))), 1 + random(120), [1, 3, 4][image % 3]];
    const found = roundTrip(patchwork(random, width * height * channels, channels, width * channels), width, channels);
    sizes.add(found.pixelBytes);
    for (const filter of found.filters) filters.add(filter);
  }
  expect([[...sizes].sort(), [...filters].sort()]).toEqual([
    [1, 3, 4],
    [0, 2, 4],
  ]);
});

test('a run of any length ends an image, or is followed by a few bytes', () => {
  for (const around of [5, 32, 258, 516]) {
    for (let run = around - 4; run <= around + 4; run++) {
      for (const after of [0, 1, 3]) {
        const bytes = Uint8Array.from({ length: run + after }, (_, i) => (i < run ? 0 : i - run + 1));
        expect(roundTrip(bytes, bytes.length, 1).pixelBytes).toBe(1);
      }
    }
  }
});

test.for([32_766, 32_767, 32_768, 65_535])('rows of %d bytes, as long as the window or longer, come back', (width) => {
  const random = randomFrom(width);
  const row = Uint8Array.from({ length: width }, (_, x) => (x % 8 < 2 ? random(256) : 0));
  const bytes = new Uint8Array(width * 5);
  for (let y = 0; y < 5; y++) bytes.set(row.with(random(width), y + 1), y * width);
  expect(roundTrip(bytes, width, 1).filters).toEqual([0, 0, 0, 0, 0]);
});

test("a card with a shadow is less than an eighth larger than by zlib's default level", async () => {
  const text = 'The quick brown fox jumps over the lazy dog, while five boxing wizards jump quickly at dawn today';
  const card = { font, size: 56, width: 1200, height: 630, padding: 60, color: '#fff', background: '#14283c' };
  const stream = streamOf(await renderPng(text, { ...card, shadow: { y: 2, blur: 8, color: '#0008' } }));
  expect(stream.length / zlib.deflateSync(zlib.inflateSync(stream)).length).toBeLessThan(1.125);
});
