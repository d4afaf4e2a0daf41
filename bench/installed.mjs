// A new process's first look at 1,000 installed fonts, through Fontconfig and without it, and at a package of web fonts.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { DEJAVU, duration, installed, JAPANESE, median, printTable } from './measure.mjs';

const FILES = 1000;
const ROUNDS = 3;
const TEXT = new URL('../dist/text/index.js', import.meta.url).href;

const fontsUnder = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => /\.[ot]tf$/.test(file))
    .map((file) => path.join(folder, file));

/** Prints the microseconds that a set takes to list its faces, and then to find that none has a character. */
const script = (makeSet) => `
  import { FontSet } from ${JSON.stringify(TEXT)};
  const start = performance.now();
  const fonts = ${makeSet};
  const faces = fonts.list().length;
  const listed = performance.now();
  fonts.list({ has: '\\u{10fff0}' });
  console.log(JSON.stringify({ faces, names: 1000 * (listed - start), coverage: 1000 * (performance.now() - listed) }));`;

function measure(name, makeSet, variables) {
  const options = { env: { ...process.env, ...variables }, encoding: 'utf8' };
  const runs = Array.from({ length: ROUNDS }, () =>
    JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script(makeSet)], options)),
  );
  const time = (key) => duration(median(runs.map((run) => run[key])));
  return { Fonts: name, Faces: runs[0].faces, Names: time('names'), 'All their characters': time('coverage') };
}

const home = fs.mkdtempSync(path.join(os.tmpdir(), 'installed-'));
try {
  const folder = path.join(home, 'fonts');
  fs.mkdirSync(folder);
  const sources = [path.dirname(DEJAVU), path.dirname(JAPANESE), installed('@expo-google-fonts/inter')].flatMap(
    fontsUnder,
  );
  for (let i = 0; i < FILES; i++) {
    const source = sources[i % sources.length];
    fs.symlinkSync(source, path.join(folder, `${i}-${path.basename(source)}`));
  }
  const FONTCONFIG_FILE = path.join(home, 'fonts.conf');
  fs.writeFileSync(FONTCONFIG_FILE, `<fontconfig><dir>${folder}</dir><cachedir>${home}/cache</cachedir></fontconfig>`);
  // Installing a font fills Fontconfig's cache.
  execFileSync('fc-cache', { env: { ...process.env, FONTCONFIG_FILE } });

  const system = 'new FontSet({ system: true })';
  const slices = JSON.stringify(installed('@fontsource/noto-sans-sc/files'));
  printTable('Indexing in a new process, with the files in the page cache', [
    measure('Installed, through Fontconfig', system, { FONTCONFIG_FILE }),
    measure("Installed, from the folders, with the machine's own", system, { PATH: home, XDG_DATA_HOME: home }),
    measure("Fontsource's Noto Sans SC, WOFF and WOFF2", `new FontSet().add(${slices})`, {}),
  ]);
} finally {
  fs.rmSync(home, { recursive: true });
}
