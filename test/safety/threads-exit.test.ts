// Workers and processes that end in the middle of work.
import { expect, test } from 'vitest';
import { backend } from 'freetype-napi';
import { fonts } from '../support/fonts.js';
import { runScript } from '../support/process.js';

const KINDS = [
  'openFaceAsync',
  'renderPng',
  'bitmapAtlas',
  'fieldAtlas',
  'sheet',
  'glyphRange',
  'autohint',
  'subset',
  'webFonts',
  'synchronous',
];
const IMPORTS = `
  import { setTimeout as sleep } from 'node:timers/promises';
  import { busyWorker, keepBusy } from './test/safety/jobs.mjs';`;

test.for(KINDS)('workers are terminated and the process exits in the middle of %s', (kind) => {
  const { status, signal, stdout, stderr } = runScript(`${IMPORTS}
    for (const delay of [0, 25]) {
      const { worker } = await busyWorker('${kind}');
      await sleep(delay);
      console.log(await worker.terminate());
    }
    console.log(...(await (await busyWorker('${kind}', 10)).exited));
    await busyWorker('${kind}');
    keepBusy('${kind}');
    await sleep(10);
    process.exit(7);`);
  expect({ status, signal, stdout, stderr }).toEqual({ status: 7, signal: null, stdout: '1\n1\n3\n', stderr: '' });
});

test('neither a termination nor an exit waits for a backlog of jobs', () => {
  const { status, stdout, stderr } = runScript(`${IMPORTS}
    console.log(await (await busyWorker('backlog')).worker.terminate());
    await busyWorker('backlog');
    process.exit(7);`);
  expect({ status, stdout, stderr }).toEqual({ status: 7, stdout: '1\n', stderr: '' });
});

test('an uncaught exception ends a process with every kind of job running', () => {
  const { status, stderr } = runScript(`${IMPORTS}
    ${JSON.stringify(KINDS)}.forEach(keepBusy);
    await sleep(20);
    throw new Error('Unrelated');`);
  expect([status, stderr]).toEqual([1, expect.stringContaining('Error: Unrelated')]);
});

test('a process that disposes of nothing waits for its job and ends cleanly', () => {
  const { status, stdout, stderr } = runScript(`
    import { Library } from 'freetype-napi';
    import { buildAtlas } from 'freetype-napi/atlas';
    globalThis.face = new Library().openFace(${JSON.stringify(fonts.dejavu)});
    globalThis.size = face.newSize();
    buildAtlas(face, { text: 'abc' }).then((atlas) => console.log(atlas.pages.length));`);
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: '1\n', stderr: '' });
});

test('several workers import the package, each with its own state', () => {
  const work = `(async () => {
    const { parentPort, workerData: size } = require('node:worker_threads');
    const { defaultLibrary, openFace } = await import('freetype-napi');
    const { renderPng } = await import('freetype-napi/text');
    defaultLibrary().setLimits({ maxPixelSize: size });
    const png = await renderPng('Office שלום', { font: openFace(${JSON.stringify(fonts.dejavu)}), size: 20, language: 'x-' + size });
    defaultLibrary().dispose();
    parentPort.postMessage(Buffer.from(png).toString('hex'));
  })()`;
  const { stdout, stderr } = runScript(`
    import { once } from 'node:events';
    import { Worker } from 'node:worker_threads';
    import { defaultLibrary, openFace } from 'freetype-napi';
    import { renderPng } from 'freetype-napi/text';
    const font = openFace(${JSON.stringify(fonts.dejavu)});
    const start = (size) => once(new Worker(${JSON.stringify(work)}, { eval: true, execArgv: [], workerData: size }), 'message');
    const theirs = await Promise.all([20, 21, 22, 23].map(start));
    const ours = (await renderPng('Office שלום', { font, size: 20 })).toString('hex');
    console.log(theirs.filter(([png]) => png === ours).length, defaultLibrary().limits.maxPixelSize);`);
  expect([stdout, stderr]).toEqual(['4 16384\n', '']);
});

// The exit handlers of a published addon's C++ runtime would otherwise point at nothing.
test.runIf(backend === 'native')('the addon stays loaded after the only worker that used it', () => {
  const { status, stdout, stderr } = runScript(`
    import { once } from 'node:events';
    import { Worker } from 'node:worker_threads';
    const isLoaded = () => process.report.getReport().sharedObjects.some((file) => file.endsWith('.node'));
    const before = isLoaded();
    await once(new Worker("import('freetype-napi')", { eval: true, execArgv: [] }), 'exit');
    console.log(before, isLoaded());`);
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: 'false true\n', stderr: '' });
});
