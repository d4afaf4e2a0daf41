// The manual is also read in node_modules, so its links must lead to what the package ships.
import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { ROOT } from '../support/fonts.js';

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8').replaceAll('\r\n', '\n');
const proseOf = (page) => read(page).replace(/^ *```[^]*?^ *```/gm, '');
const resolve = (from, target) => path.posix.join(path.posix.dirname(from), target);

const shipped = globSync(['README.md', 'LICENSE', ...JSON.parse(read('package.json')).files], { cwd: ROOT });
const isShipped = (target) => shipped.some((file) => file === target || file.startsWith(`${target}/`));

/** As GitHub and npm make them. */
const anchorsOf = (page) =>
  Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const links = shipped
  .filter((file) => file.endsWith('.md'))
  .flatMap((page) =>
    Array.from(proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g), ([, target, anchor]) => ({
      page,
      target: target ? resolve(page, target) : page,
      anchor,
    })),
  )
  // The tarball has no room for the pictures. samples.test.ts checks that the repository has them.
  .filter(({ target }) => !target.startsWith('docs/images/'));

test('each link leads to a file of the package', () => {
  expect(links.filter(({ target }) => !isShipped(target))).toEqual([]);
});

test('each anchor is a heading', () => {
  expect(links.filter(({ target, anchor }) => anchor && !anchorsOf(target).includes(anchor))).toEqual([]);
});

test('the README links to each page of the manual', () => {
  const listed = links.filter(({ page }) => page === 'README.md').map(({ target }) => target);
  expect(listed).toEqual(expect.arrayContaining(globSync('docs/*.md', { cwd: ROOT })));
});

test('the examples in the package import no file that is left out', () => {
  const imported = shipped
    .filter((file) => /^examples\/.*js$/.test(file))
    .flatMap((file) => Array.from(read(file).matchAll(/from '(\.[^']+)'/g), ([, target]) => resolve(file, target)));
  expect(imported).not.toEqual([]);
  expect(imported.filter((file) => !isShipped(file))).toEqual([]);
});
