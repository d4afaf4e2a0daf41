// A project of 96 atlases, 12 for each of 8 locales: a build from nothing beside the calls that it stands for, and a
// build with nothing to do beside the command's bare start.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { buildAtlas } from '../dist/atlas/index.js';
import { build, localeCharacters } from '../dist/build/index.js';
import { openFace } from '../dist/core/index.js';
import { DEJAVU, duration, JAPANESE, median, printTable } from './measure.mjs';

const COMMAND = path.join(import.meta.dirname, '..', 'dist', 'cli', 'main.js');
const [COLD_ROUNDS, START_ROUNDS] = [3, 21];

const span = (first, last) => String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, at) => first + at));
const LATIN = `${span(0x41, 0x5a)}${span(0x61, 0x7a)}!?:()`;
const ideographs = openFace(JAPANESE)
  .getCodePoints()
  .filter((code) => code >= 0x4e00 && code <= 0x9fff);
const ALPHABETS = {
  en: LATIN,
  de: `${LATIN}ÄÖÜäöüß`,
  fr: `${LATIN}àâçéèêëîïôùûœ«»`,
  pl: `${LATIN}ąćęłńóśźżĄĆĘŁŃÓŚŹŻ`,
  tr: `${LATIN}çğıöşüÇĞİÖŞÜ`,
  ru: LATIN + span(0x410, 0x44f),
  el: LATIN + span(0x391, 0x3a1) + span(0x3a3, 0x3ce),
  ja: LATIN + span(0x3041, 0x3093) + span(0x30a1, 0x30f6) + String.fromCodePoint(...ideographs.slice(0, 600)),
};
const STYLES = [
  ...[12, 14, 16, 18, 20, 24, 32, 48].map((size) => ({ size })),
  ...[24, 32].map((size) => ({ size, stroke: { width: 2, color: 'black' } })),
  { size: 32, type: 'sdf' },
  { size: 32, type: 'msdf' },
];

/** 500 messages of 40 characters, which use all of an alphabet. */
function translation(alphabet) {
  const message = (row) =>
    Array.from({ length: 40 }, (_, at) => (at % 8 ? alphabet[(row * 37 + at) % alphabet.length] : ' '));
  return Object.fromEntries(Array.from({ length: 500 }, (_, row) => [`message${row}`, message(row).join('')]));
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'freetype-napi-bench-'));
const inProject = (name) => path.join(folder, name);
const atlases = STYLES.map((style, at) => [
  `style${at}-{locale}.xml`,
  { font: [DEJAVU, JAPANESE], strings: '{locale}.json', ...style },
]);
const config = { outDir: 'out', locales: Object.keys(ALPHABETS), atlases: Object.fromEntries(atlases) };
fs.writeFileSync(inProject('fonts.config.json'), JSON.stringify(config));
for (const [locale, alphabet] of Object.entries(ALPHABETS)) {
  fs.writeFileSync(inProject(`${locale}.json`), JSON.stringify(translation(alphabet)));
}

/** The calls alone: their fonts are open and their characters known, and they write nothing. */
const faces = [openFace(DEJAVU), openFace(JAPANESE)];
async function calls() {
  for (const [language, alphabet] of Object.entries(ALPHABETS)) {
    const text = alphabet + localeCharacters(language);
    for (const style of STYLES)
      await (await buildAtlas(faces, { ...style, text, language, threads: 1 })).toFiles('a.xml');
  }
}

const fromNothing = (threads) => async () => {
  const { outputs } = await build(folder, { threads });
  if (outputs.filter(({ status }) => status === 'built').length !== 96) throw new Error('Not all atlases were built');
};

function clean() {
  for (const name of ['out', '.freetype-napi']) fs.rmSync(inProject(name), { recursive: true, force: true });
}

const command = (argument) => () => {
  const { status, stderr } = spawnSync(process.execPath, [COMMAND, argument], { cwd: folder, encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
};

/** Each contender's median microseconds on the clock and in this process, taking turns. */
async function inTurns(contenders, rounds, before = () => {}) {
  const times = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [place, work] of contenders.entries()) {
      before();
      const [start, usage] = [performance.now(), process.cpuUsage()];
      await work();
      const { user, system } = process.cpuUsage(usage);
      times[place].push([1000 * (performance.now() - start), user + system]);
    }
  }
  return times.map((all) => ({ clock: median(all.map((one) => one[0])), processor: median(all.map((one) => one[1])) }));
}

try {
  const cores = os.availableParallelism();
  const cold = await inTurns([calls, fromNothing(1), fromNothing(cores)], COLD_ROUNDS, clean);
  const names = ['buildAtlas and toFiles, one thread', 'build, one thread', `build, ${cores} threads`];
  printTable(
    '96 atlases from nothing, in a warm process',
    cold.map(({ clock, processor }, place) => ({
      Work: names[place],
      Time: duration(clock),
      Ratio: (clock / cold[0].clock).toFixed(2),
      'Processor time': duration(processor),
    })),
  );
  const starts = await inTurns([command('--help'), command('build')], START_ROUNDS);
  printTable(
    '96 atlases with nothing to do, each time in a new process',
    starts.map(({ clock }, place) => ({
      Command: `freetype-napi ${['--help', 'build'][place]}`,
      Time: duration(clock),
      Ratio: (clock / starts[0].clock).toFixed(2),
    })),
  );
} finally {
  fs.rmSync(folder, { recursive: true });
}
