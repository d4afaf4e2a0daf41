import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { autohint } from 'freetype-napi/autohint';
import { expect, test } from 'vitest';
import { normalizeArguments } from '../../src/cli/autohint-arguments.js';
import { ALIASES, FLAGS } from '../../src/cli/autohint-flags.js';
import { runProgram, saved, SMALL } from '../autohint/fonts.js';
import { debianProgram } from '../support/extended.js';
import { fonts } from '../support/fonts.js';
import { COMMAND, runCommand } from '../support/process.js';
import { readTables } from '../support/sfnt.js';

const env = { ...process.env, SOURCE_DATE_EPOCH: '0' };
const run = (args, options = {}) => runCommand(['autohint', ...args], { env, ...options });
const normalize = (line) => normalizeArguments(line.split(' '), FLAGS, ALIASES).join(' ');

test.for([
  ['-l 9 a b', '--hinting-range-min=9 -- a b'],
  ['a -l9', '--hinting-range-min=9 -- a'],
  [
    '-hinting-limit 99 -hinting-limit=98 --hinting-limit 97',
    '--hinting-limit=99 --hinting-limit=98 --hinting-limit=97 --',
  ],
  ['-cWx0 -X -9', '--composites --windows-compatibility --increase-x-height=0 --x-height-snapping-exceptions=-9 --'],
  ['--comp -sym -pre-hinting -p', '--composites --symbol --adjust-subglyphs --adjust-subglyphs --'],
  ['-Dlatn -fnone -Fa=b', '--default-script=latn --fallback-script=none --family-suffix=a=b --'],
  ['--reference r - -- -c', '--reference=r -- - -c'],
])('the arguments %s', ([line, expected]) => {
  expect(normalize(line)).toBe(expected);
});

test('every option in the help of the program is taken, under both its names', (context) => {
  const { stdout } = spawnSync(debianProgram(context, 'ttfautohint'), ['--help'], { encoding: 'utf8' });
  const options = [...stdout.matchAll(/^ {2}(-\w), (--[\w-]+)(=?)/gm)];
  expect(options.length).toBeGreaterThan(25);
  for (const [, short, long, equals] of options) {
    const expected = equals ? `${long}=1 --` : `${long} -- 1`;
    expect([normalize(`${short} 1`), normalize(`${long} 1`)]).toEqual([expected, expected]);
  }
});

test.for([
  '-n -l 9 -r20 -hinting-limit=90 --increase-x-height 11 -X -9,13 -cW -a nsq -D hebr -f hebr -H 60',
  '--no-info --pre-hinting -w gD -S -f hebr -s -i',
])('a command line gives the tables that the program gives: %s', (line, context) => {
  const { stdout, status } = run([...line.split(' '), SMALL], { encoding: 'buffer' });
  expect(status).toBe(0);
  const [ours, theirs] = [stdout, runProgram(context, line.split(' '), SMALL)].map(readTables);
  for (const tag of ['glyf', 'fpgm', 'prep', 'cvt ', 'maxp']) expect(ours[tag].equals(theirs[tag]), tag).toBe(true);
});

test('reads standard input and writes standard output', async () => {
  const { stdout, stderr } = run(['-v', '-I', '-F', ' X'], { input: fs.readFileSync(SMALL), encoding: 'buffer' });
  expect(stdout.equals(await autohint(SMALL, { epoch: 0, versionInfo: 'detailed', familySuffix: ' X' }))).toBe(true);
  expect(String(stderr)).toMatch(/(\d+) of \1 glyphs\n$/);
});

test('the output may be the input, which a failure leaves whole', () => {
  const file = saved(fs.readFileSync(fonts.icons));
  expect(run([file, file])).toMatchObject({ status: 1, stderr: expect.stringContaining('--symbol') });
  expect(fs.readFileSync(file).equals(fs.readFileSync(fonts.icons))).toBe(true);
  expect(run(['--symbol', '-t', file, file])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(run(['-T', file]).stdout).toContain('symbol = 1');
  expect(fs.readdirSync(path.dirname(file))).toEqual(['font.ttf']);
});

test('refuses to write a font to a terminal', (context) => {
  const line = [process.execPath, COMMAND, 'autohint', SMALL].map((word) => `'${word}'`).join(' ');
  if (process.platform !== 'linux') context.skip("needs util-linux's script");
  const script = debianProgram(context, 'script', 'bsdutils');
  const { status, stdout } = spawnSync(script, ['-qec', line, '/dev/null'], { encoding: 'utf8' });
  expect([status, stdout]).toEqual([2, expect.stringContaining('not written to a terminal')]);
});

test.for([
  [['--nonsense'], 2, /Unknown option --nonsense/],
  [['--hinting'], 2, /could be any of/],
  [['-a', 'xyz'], 2, /three letters/],
  [['-l', '60'], 2, /at least 60/],
  [['-l'], 2, /needs a value/],
  [['a', 'b'], 2, /third file/],
  [['-m', 'no-such.txt'], 1, /no-such.txt/],
  [['--limits', 'maxFontBytes=100'], 1, /maxFontBytes/],
])('%j fails with status %i', ([args, status, message]) => {
  expect(run([SMALL, ...args])).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
});
