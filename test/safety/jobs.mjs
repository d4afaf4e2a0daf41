// Every kind of job, for tests that end a thread or the process in the middle of one. It uses the package in dist/.
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { Library } from 'freetype-napi';
import { buildAtlas, buildAtlases, buildGlyphRange } from 'freetype-napi/atlas';
import { autohint } from 'freetype-napi/autohint';
import { buildWebFonts, subsetFont } from 'freetype-napi/subset';
import { FontSet, renderPng, renderText } from 'freetype-napi/text';

const npm = (file) => path.join(import.meta.dirname, '..', '..', 'node_modules', file);
const HEBREW = npm('@embedpdf/fonts-hebrew/fonts/NotoSansHebrew-Regular.ttf');
const WOFF2 = npm('@infolektuell/noto-color-emoji/files/2.woff2');
const text = 'אבגדהוזחטיכלמנסעפצקרשת';

const JOBS = {
  openFaceAsync: async (face) => (await face.library.openFaceAsync(WOFF2)).dispose(),
  renderPng: (font) => renderPng(text, { font, size: 100, color: '#f00', stroke: { width: 2 } }),
  bitmapAtlas: (face) => buildAtlas(face, { text, size: 100, kerning: true, threads: 2 }),
  fieldAtlas: async (face) => (await buildAtlas(face, { type: 'msdf', text, threads: 2 })).toFiles('atlas.fnt'),
  async sheet(face) {
    const font = new FontSet({ library: face.library }).add(HEBREW);
    const atlases = { small: { font, text, size: 12 }, large: { font: face, text, size: 100 } };
    return (await buildAtlases(atlases, { threads: 2 })).toFiles('sheet');
  },
  glyphRange: (face) => buildGlyphRange(face, { start: 0x500, threads: 2 }),
  autohint: () => autohint(HEBREW, { hintingRangeMax: 12 }),
  subset: (face) => subsetFont(face, { text, format: 'woff2', verify: true, threads: 2 }),
  webFonts: () => buildWebFonts([HEBREW], { split: true, compression: 'fast', threads: 2 }),
  // Jobs that would keep the pool busy for many minutes, unless they are cancelled.
  backlog(face) {
    const font = face.library.openFace(npm('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'));
    const options = { font, size: 1500, width: 8000, height: 8000, maxWidth: 8000, stroke: { width: 9, color: 'red' } };
    return Promise.all(Array.from({ length: 1000 }, () => renderPng('@&%@ '.repeat(4), options)));
  },
  // No job, but calls that a termination interrupts, most of them throwing.
  synchronous: async (font) => {
    for (const end = performance.now() + 5; performance.now() < end;) {
      renderText(text, { font });
      try {
        font.library.openFace(new Uint8Array(9));
      } catch (error) {
        if (error.name !== 'FreeTypeError') throw error;
      }
    }
    await sleep(0);
  },
};

/** Runs jobs of a kind for ever, two at a time, on objects that are never disposed of. */
export function keepBusy(kind) {
  const face = new Library().openFace(HEBREW);
  face.newSize();
  const loop = async () => {
    for (;;) await JOBS[kind](face);
  };
  void loop();
  void loop();
}

/** A worker that has begun its jobs. With `exitAfter` it ends itself after so many milliseconds. */
export async function busyWorker(kind, exitAfter) {
  const worker = new Worker(import.meta.filename, { workerData: { kind, exitAfter }, execArgv: [] });
  const exited = once(worker, 'exit');
  await once(worker, 'message');
  return { worker, exited };
}

if (!isMainThread) {
  keepBusy(workerData.kind);
  parentPort.postMessage('busy');
  if (workerData.exitAfter) setTimeout(() => process.exit(3), workerData.exitAfter);
}
