// From a new process to its first PNG of text, and to its first glyph. Node's own start is left out.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { DEJAVU, duration, median, printTable } from './measure.mjs';

const RUNS = 21;
const FONT = JSON.stringify(DEJAVU);

const firstPng = (text) => ({
  'freetype-napi': `
    const [{ openFace }, { renderText }] = await Promise.all([import('freetype-napi'), import('freetype-napi/text')]);
    renderText('${text}', { font: openFace(${FONT}), size: 32, width: 240, height: 48 }).toPng();`,
  '@napi-rs/canvas': `
    const { createCanvas, GlobalFonts } = await import('@napi-rs/canvas');
    GlobalFonts.registerFromPath(${FONT}, 'Bench');
    const context = createCanvas(240, 48).getContext('2d');
    context.font = '32px Bench';
    context.fillText('${text}', 0, 32);
    context.canvas.encodeSync('png');`,
});

// For one glyph the path is freetype2's quicker way in, since it then reads only a part of the file.
const FIRST_GLYPH = {
  'freetype-napi': `
    const face = (await import('freetype-napi')).openFace(${FONT});
    face.setPixelSize(16);
    face.loadChar('A', { render: true });`,
  'freetype2, with import': `
    const face = (await import(${JSON.stringify(import.meta.resolve('freetype2'))})).default.NewFace(${FONT});
    face.setPixelSizes(0, 16);
    face.loadChar(65, { render: true });`,
  'freetype2, with require': `
    const require = (await import('node:module')).createRequire(${JSON.stringify(import.meta.filename)});
    const face = require('freetype2').NewFace(${FONT});
    face.setPixelSizes(0, 16);
    face.loadChar(65, { render: true });`,
};

function microseconds(program) {
  const timed = `const start = performance.now();${program}\nconsole.log((performance.now() - start) * 1000);`;
  // Canvas reads all the system's fonts when it loads, unless it is told not to.
  const options = {
    cwd: path.join(import.meta.dirname, '..'),
    env: { ...process.env, DISABLE_SYSTEM_FONTS_LOAD: '1' },
  };
  return Number(execFileSync(process.execPath, ['--input-type=module', '--eval', timed], options));
}

function report(title, programs) {
  const runs = Array.from({ length: RUNS }, () => Object.values(programs).map(microseconds));
  const times = Object.keys(programs).map((_, place) => median(runs.map((run) => run[place])));
  printTable(
    title,
    Object.keys(programs).map((Renderer, place) => ({
      Renderer,
      Time: duration(times[place]),
      'Times our time': (times[place] / times[0]).toFixed(2),
    })),
  );
}

report('Loading the package, opening a font and drawing a line as PNG', firstPng('Hello, world'));
report('The same with a combining accent and Greek', firstPng('Cafe\u0301 κόσμε'));
report('Loading the package, opening a font and rendering one glyph', FIRST_GLYPH);
