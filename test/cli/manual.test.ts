// The commands in the manual's pages on the command, placement, small devices and subsetting, run as they stand there.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checkPicture } from '../docs/pictures.js';
import { fonts, ROOT } from '../support/fonts.js';
import { runCommand, scratchFolder } from '../support/process.js';

const FONTS = [
  fonts.dejavu,
  fonts.dejavu.replace(/\.ttf$/, '-Bold.ttf'),
  fonts.variable,
  fonts.cff,
  fonts.colrV0,
  fonts.icons,
];

const read = (page) => fs.readFileSync(path.join(ROOT, 'docs', page), 'utf8').replaceAll('\r\n', '\n');
const blocks = (text, language) =>
  Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm')), (match: any) => match[1]);
const lines = ['command.md', 'other-tools.md', 'placement.md', 'small-devices.md', 'subsetting.md']
  .flatMap((page) => blocks(read(page), 'sh'))
  .flatMap((block) => block.replaceAll('\\\n', '').trim().split('\n'));

test.for(lines)('%s', (line) => {
  const cwd = scratchFolder();
  const args = Array.from(line.matchAll(/'([^']*)'|\S+/g), ([word, quoted]: any) => quoted ?? word);
  for (const font of FONTS.filter((file) => line.includes(path.basename(file)) || line.includes('--spans'))) {
    fs.copyFileSync(font, path.join(cwd, path.basename(font)));
  }
  fs.writeFileSync(path.join(cwd, 'spans.json'), blocks(read('command.md'), 'json')[0]);
  fs.copyFileSync(path.join(ROOT, 'docs', 'images', 'command-card.png'), path.join(cwd, 'photo.png'));
  for (const name of ['article', 'strings'])
    fs.writeFileSync(path.join(cwd, `${name}.txt`), 'Some extraordinarily long words');
  const words = args
    .slice(args.indexOf('freetype-napi') + 1)
    .map((word) => word.replace(/^(?=node_modules)/, ROOT + path.sep));
  const { status, stderr } = runCommand(words, { cwd });
  expect(stderr).not.toContain('freetype-napi:');
  expect(status).toBe(0);
  for (const picture of words.filter((word) => /^command-.*\.png$/.test(word))) checkPicture(cwd, picture);
});
