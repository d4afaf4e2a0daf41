import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../../src/io/write-files.js';
import { scratchFolder } from '../support/process.js';

test('folders are made, and a link stays a link', async () => {
  const at = (name, folder = root) => path.join(folder, name);
  const root = scratchFolder();
  fs.writeFileSync(at('real'), 'old');
  fs.symlinkSync(at('real'), at('link'));
  await writeFiles([
    [at('a/b/new'), 'one'],
    [at('link'), Buffer.from('two')],
  ]);
  expect([fs.readFileSync(at('a/b/new'), 'utf8'), fs.readFileSync(at('real'), 'utf8')]).toEqual(['one', 'two']);
});

test('a failure or an abort leaves the earlier files whole and nothing else behind', async () => {
  const root = scratchFolder();
  const file = path.join(root, 'atlas.png');
  fs.writeFileSync(file, 'old');
  await expect(
    writeFiles([
      [file, 'new'],
      [root, 'new'],
    ]),
  ).rejects.toThrow('is a folder');
  await expect(writeFiles([[file, 'new']], AbortSignal.abort(new Error('stop')))).rejects.toThrow('stop');
  expect([fs.readdirSync(root), fs.readFileSync(file, 'utf8')]).toEqual([['atlas.png'], 'old']);
});
