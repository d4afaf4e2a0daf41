import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { watch } from '../../src/build/index.js';
import { fonts } from '../support/fonts.js';
import { scratchFolder } from '../support/process.js';

const configOf = (options) => JSON.stringify({ atlases: { 'a.fnt': { font: fonts.thaiWoff2, size: 8, ...options } } });

function watchProject(files, options: (project) => object = () => ({})) {
  const folder = scratchFolder();
  /** As editors save: by renaming. */
  const save = (name, content) => {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(`${file}~`, content);
    fs.renameSync(`${file}~`, file);
  };
  for (const [name, content] of Object.entries(files)) save(name, content);
  const runs: any[] = [];
  const until = (assertion) => vi.waitFor(assertion, { timeout: 30_000, interval: 20 });
  const characters = () =>
    Array.from(fs.readFileSync(path.join(folder, 'a.fnt'), 'utf8').matchAll(/char id=(\d+)/g), ([, id]) =>
      String.fromCodePoint(Number(id)),
    )
      .join('')
      .trim();
  const project = {
    save,
    runs,
    remove: (name) => fs.rmSync(path.join(folder, name)),
    holds: (text) => until(() => expect(characters()).toBe(text)),
    fails: (text) => until(() => expect((runs.at(-1).outputs?.[0].error ?? runs.at(-1)).message).toContain(text)),
  };
  const stop = new AbortController();
  const push = (run) => runs.push(run);
  const ended = watch(folder, { signal: stop.signal, onResult: push, onError: push, ...options(project) });
  onTestFinished(() => {
    stop.abort();
    return ended;
  });
  return project;
}

test('follows edited, new and removed files of a glob, and then rests although its outputs lie among them', async () => {
  const project = watchProject({ 'fonts.config.json': configOf({ textFile: '**/*.txt' }), 'a.txt': 'ก' });
  await project.holds('ก');
  project.save('a.txt', 'ข');
  await project.holds('ข');
  project.save('new/deep/b.txt', 'ค');
  await project.holds('ขค');
  project.remove('a.txt');
  await project.holds('ค');
  await sleep(500);
  const { length } = project.runs;
  project.save('unrelated.log~', '');
  project.remove('unrelated.log~');
  await sleep(500);
  expect(project.runs).toHaveLength(length);
});

test('outlives an absent configuration, a broken one and an absent font', async () => {
  const project = watchProject({});
  await project.fails('has no configuration');
  project.save('fonts.config.json', '{');
  await project.fails('fonts.config.json:1:2');
  project.save('fonts.config.json', configOf({ font: 'later/thai.woff2', text: 'ก' }));
  await project.fails('thai.woff2');
  project.save('later/thai.woff2', fs.readFileSync(fonts.thaiWoff2));
  await project.holds('ก');
});

test('does not lose a change that is made during a build, the first or a later one', async () => {
  const edits = ['ข', 'ค'];
  const project = watchProject({ 'fonts.config.json': configOf({ textFile: 'a.txt' }), 'a.txt': 'ก' }, ({ save }) => ({
    onProgress: () => edits.length > 0 && save('a.txt', edits.shift()),
  }));
  await project.holds('ค');
});

test('refuses bad options, and rejects when a callback throws', async () => {
  const options = { base: scratchFolder(), onResult() {}, onError() {} };
  await expect(watch({}, { ...options, threads: 0 })).rejects.toThrow('threads');
  await expect(watch({}, { ...options, onError: undefined } as any)).rejects.toThrow('onError');
  await expect(watch({}, { ...options, onResult: () => expect.fail('mine') })).rejects.toThrow('mine');
});
