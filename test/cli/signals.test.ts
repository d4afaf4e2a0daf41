// Each command here would run for minutes or for ever, were the signal ignored.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { fonts } from '../support/fonts.js';
import { COMMAND, scratchFolder } from '../support/process.js';

function start(args, cwd) {
  const child = spawn(process.execPath, [COMMAND, ...args], { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  return { child, ended: once(child, 'close').then(([status]) => ({ status, stderr })) };
}

const interrupted = (status) => ({ status, stderr: 'freetype-napi: interrupted\n' });

describe.skipIf(process.platform === 'win32')('a signal', () => {
  test('stops a layout that never yields', async () => {
    const cwd = scratchFolder();
    const endless = "import fs from 'node:fs'; export default () => { fs.writeSync(1, 'busy'); for (;;); }";
    fs.writeFileSync(path.join(cwd, 'endless.mjs'), endless);
    const flags = '--text extraordinarily --max-width 40 --hyphenate endless.mjs -o a.png'.split(' ');
    const { child, ended } = start(['render', fonts.dejavu, ...flags], cwd);
    child.stdout.once('data', () => child.kill('SIGINT'));
    expect(await ended).toEqual(interrupted(130));
  });

  test.for([
    ['render', fonts.dejavu, '--text-file', '-', '-o', 'a.png'],
    ['atlas', fonts.dejavu, '--text-file', '-', '-o', 'a.fnt'],
    ['autohint', '-', 'a.ttf'],
  ])('ends the wait of %s for standard input', async (args) => {
    const { child, ended } = start(args, scratchFolder());
    // More than a pipe holds, so the command is reading by the time that it is written.
    child.stdin.write(Buffer.alloc(2 ** 22, 'a'), () => child.kill('SIGINT'));
    expect(await ended).toEqual(interrupted(130));
  });

  test.for([
    ['SIGINT', 130],
    ['SIGTERM', 143],
    ['SIGHUP', 129],
  ] as const)('%s leaves no temporary file', async ([signal, status]) => {
    const cwd = scratchFolder();
    const { child, ended } = start(['glyphs', fonts.japanese, '--threads', '1', '-o', '.'], cwd);
    await vi.waitUntil(() => fs.readdirSync(cwd).length > 2, { timeout: 60_000, interval: 5 });
    child.kill(signal);
    expect(await ended).toEqual(interrupted(status));
    expect(fs.readdirSync(cwd)).toEqual([]);
  });
});
