// No output replaces an input, and a write that fails says so.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { fonts } from '../support/fonts.js';
import { COMMAND, runCommand, scratchFolder } from '../support/process.js';

const FONT = fs.readFileSync(fonts.hebrew);
const onWindows = process.platform === 'win32';

function folderOfInputs() {
  const cwd = scratchFolder();
  const files = {
    'in.ttf': FONT,
    'other.ttf': FONT,
    'font.svg': FONT,
    '0-255.pbf': FONT,
    'ui.json': '"א"',
    'ui.png': 'א',
    'set.txt': '@include "inner.txt"',
    'inner.txt': '0x5d0',
    'control.txt': '',
    'words.svg': 'hy-phen',
    'own.mjs': 'export default (word) => [word]',
    'dot.png': PNG.sync.write(new PNG({ width: 1, height: 1 })),
    'spans.json': '[{ "text": "א", "font": "font.svg" }, { "box": { "width": 4, "height": 4, "image": "dot.png" } }]',
  };
  for (const [name, data] of Object.entries(files)) fs.writeFileSync(path.join(cwd, name), data);
  return cwd;
}

const contents = (cwd) =>
  fs
    .readdirSync(cwd, { withFileTypes: true })
    .map((entry) => [entry.name, entry.isFile() && fs.readFileSync(path.join(cwd, entry.name), 'base64')]);

function expectRefusal(cwd, line, input, options = {}) {
  const before = contents(cwd);
  const { status, stderr } = runCommand(line.split(' '), { cwd, ...options });
  expect([status, stderr]).toEqual([2, expect.stringMatching(`would destroy ${input};`)]);
  expect(contents(cwd)).toEqual(before);
}

function withOpen(file, flags, use) {
  const descriptor = fs.openSync(file, flags);
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

describe('an input is not replaced', () => {
  test.for([
    ['atlas in.ttf --text-file ui.json -o ui.json', 'ui.json'],
    ['atlas in.ttf --text-file ui.png -o ui.fnt', 'ui.png'],
    ['atlas in.ttf --text א -o in.ttf', 'in.ttf'],
    ['atlas in.ttf other.ttf --text א --format bdf -o absent/../other.ttf', 'other.ttf'],
    ['atlas in.ttf --charset set.txt -o inner.txt', '.*inner.txt'],
    ['render in.ttf --text-file ui.png -o ui.png', 'ui.png'],
    ['render in.ttf --spans spans.json -o dot.png', 'dot.png'],
    ['render in.ttf --spans spans.json -o font.svg', 'font.svg'],
    ['render in.ttf --text א --max-width 99 --hyphenate words.svg -o words.svg', 'words.svg'],
    ['glyphs 0-255.pbf --start 256 --start 0 -o .', '0-255.pbf'],
    ['autohint -r 9 -m control.txt in.ttf control.txt', 'control.txt'],
    ['autohint -r 9 -R other.ttf in.ttf other.ttf', 'other.ttf'],
  ])('by %s', ([line, input]) => {
    expectRefusal(folderOfInputs(), line, `the input ${input}`);
  });

  // On Windows, making a symbolic link takes a privilege.
  test.skipIf(onWindows).for([
    ['symlinkSync', 'in.ttf', 'a.png', 'atlas in.ttf --text א -o a.fnt', 'in.ttf'],
    ['symlinkSync', 'ui.json', 'link', 'atlas in.ttf --text-file link -o ui.json', 'link'],
    ['symlinkSync', '.', 'here', 'atlas in.ttf --text א -o here/in.ttf', 'in.ttf'],
    ['linkSync', 'own.mjs', 'a.png', 'render in.ttf --text א --hyphenate own.mjs -o a.png', 'own.mjs'],
  ])('through %s of %s as %s', ([link, target, name, line, input]) => {
    const cwd = folderOfInputs();
    fs[link](path.join(cwd, target), path.join(cwd, name));
    expectRefusal(cwd, line, `the input ${input}`);
  });

  test('under another letter case, where that is the same file', () => {
    const cwd = folderOfInputs();
    const line = 'atlas in.ttf --text-file ui.json -o UI.JSON';
    if (fs.existsSync(path.join(cwd, 'UI.JSON'))) expectRefusal(cwd, line, 'the input ui.json');
    else expect(runCommand(line.split(' '), { cwd }).status).toBe(0);
    expect(fs.readFileSync(path.join(cwd, 'ui.json'), 'utf8')).toBe('"א"');
  });

  test('when it is standard input, or standard output is it', () => {
    const cwd = folderOfInputs();
    withOpen(path.join(cwd, 'ui.json'), 'r+', (file) => {
      const piped = { stdio: [file, 'pipe', 'pipe'] };
      expectRefusal(cwd, 'atlas in.ttf --text-file - -o ui.json', 'the file on standard input', piped);
      expectRefusal(cwd, 'render in.ttf --text-file ui.json -o -', 'the input ui.json', {
        stdio: ['pipe', file, 'pipe'],
      });
    });
  });

  test('but autohint works in place, also on its own reference', () => {
    const cwd = folderOfInputs();
    expect(runCommand('autohint -r 9 -R in.ttf in.ttf in.ttf'.split(' '), { cwd }).status).toBe(0);
    expect(fs.readFileSync(path.join(cwd, 'in.ttf')).equals(FONT)).toBe(false);
  });
});

describe.skipIf(process.platform !== 'linux')('a write that fails', () => {
  const shell = (script, line) => {
    const cwd = scratchFolder();
    const args = line.split(' ').map((word) => (word === 'FONT' ? fonts.hebrew : word));
    const { status, stderr } = spawnSync('sh', ['-c', script, 'sh', process.execPath, COMMAND, ...args], {
      cwd,
      encoding: 'utf8',
    });
    return { status, last: stderr.trimEnd().split('\n').at(-1), files: fs.readdirSync(cwd) };
  };

  test.for([
    'render FONT --text אבג --size 200 -o -',
    'atlas FONT --unicodes all --format bdf -o -',
    'autohint -r 9 FONT',
    'info FONT --json',
    'render --help',
  ])('to standard output, in part or at all, fails %s', (line) => {
    const message = (code) => expect.stringMatching(`^freetype-napi: Standard output cannot be written: ${code}`);
    expect(shell('ulimit -f 1; "$@" > out', line)).toMatchObject({ status: 1, last: message('EFBIG') });
    expect(shell('"$@" > /dev/full', line)).toMatchObject({ status: 1, last: message('ENOSPC') });
  });

  test('is no failure when the reader has left', () => {
    expect(shell('("$@"; echo $? >&2) | true', 'autohint -r 9 FONT').last).toBe('0');
  });

  test.for([
    ['render FONT --text אבג --size 200 -o a.png', 'EFBIG: a.png cannot be written: file too large'],
    ['atlas FONT --unicodes all -o a.fnt', 'EFBIG: a.png cannot be written: file too large'],
    ['autohint -r 9 FONT /dev/full', 'ENOSPC: /dev/full cannot be written: no space left on device'],
    ['glyphs FONT -o /dev/null/a', 'ENOTDIR: /dev/null/a/0-255.pbf cannot be written: not a directory'],
  ])('names the output of %s', ([line, message]) => {
    expect(shell('ulimit -f 1; "$@"', line)).toEqual({ status: 1, last: `freetype-napi: ${message}`, files: [] });
  });
});
