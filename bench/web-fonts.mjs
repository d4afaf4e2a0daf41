// Splitting a Japanese font into web fonts: how the time grows with the slices, and how it falls with threads.
// subset-font has no splitting, so it is called once for each of the first few of the same slices.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout } from 'node:timers/promises';
import subsetFontPeer from 'subset-font';
import { openFace } from '../dist/core/index.js';
import { buildWebFonts } from '../dist/subset/index.js';
import { DEJAVU, duration, printTable } from './measure.mjs';

const PEER_SLICES = 6;
const bytes = fs.readFileSync(
  path.join(import.meta.dirname, 'node_modules/@embedpdf/fonts-jp/fonts/NotoSansJP-Regular.otf'),
);

/** `work` gives the files that it made. */
async function measure(name, work) {
  const delay = monitorEventLoopDelay();
  delay.enable();
  // The monitor sees a stall only between two of its ticks.
  await setTimeout(20);
  const [start, usage] = [performance.now(), process.cpuUsage()];
  const files = await work();
  const [time, { user, system }] = [1000 * (performance.now() - start), process.cpuUsage(usage)];
  await setTimeout(20);
  delay.disable();
  const sizes = files.map(({ length }) => length).sort((a, b) => a - b);
  return {
    Way: name,
    Slices: files.length,
    Time: duration(time),
    'For each slice': duration(time / files.length),
    'Cores busy': ((user + system) / time).toFixed(2),
    'Longest stall': duration(delay.max / 1000),
    'Median bytes': sizes[sizes.length >> 1],
    'All bytes': sizes.reduce((sum, size) => sum + size, 0),
  };
}

const split = async (options) =>
  (await buildWebFonts(bytes, { split: true, ...options })).files.map(({ data }) => data);

function textOf(slice) {
  const face = openFace(slice);
  const text = String.fromCodePoint(...face.getCodePoints());
  face.dispose();
  return text;
}

await buildWebFonts(DEJAVU, { split: true, compression: 'fast' });
await subsetFontPeer(fs.readFileSync(DEJAVU), 'Warm', { targetFormat: 'woff2' });

let slices = [];
const rows = [await measure('The defaults', async () => (slices = await split({})))];
const texts = slices.slice(0, PEER_SLICES).map(textOf);
rows.push(
  await measure('subset-font, the first slices', async () => {
    const files = [];
    for (const text of texts) files.push(await subsetFontPeer(bytes, text, { targetFormat: 'woff2' }));
    return files;
  }),
  await measure("'fast', one thread", () => split({ compression: 'fast', threads: 1 })),
);
for (const sliceBytes of [131072, 65536, 32768, 16384]) {
  rows.push(await measure(`'fast', sliceBytes ${sliceBytes}`, () => split({ compression: 'fast', sliceBytes })));
}
printTable(`Splitting Noto Sans JP to WOFF2, on ${os.availableParallelism()} cores`, rows);
