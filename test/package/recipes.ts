// The samples of docs/deploying.md. They are marked `mjs`, which test/docs leaves alone, and begin with their file's name.
import fs from 'node:fs';
import path from 'node:path';
import { openFace } from '../../src/core/index.js';
import { renderPng } from '../../src/text/index.js';
import { fonts, ROOT } from '../support/fonts.js';
import type { Project } from './project.js';

const page = fs.readFileSync(path.join(ROOT, 'docs', 'deploying.md'), 'utf8').replaceAll('\r\n', '\n');
const samples = new Map(
  Array.from(page.matchAll(/^```mjs\n\/\/ (\S+)\n([^]*?)^```/gm), ([, file, code]) => [file, code]),
);

/** Saves samples in a project, with the font that they open. */
export function saveRecipe(project: Project, files: string[]) {
  for (const file of files) project.write(file, samples.get(file));
  project.write('fonts/DejaVuSans.ttf', fs.readFileSync(fonts.dejavu));
}

/** What each of them must answer. */
export const expectedCard = (text: string) =>
  renderPng(text, {
    font: openFace(fonts.dejavu),
    size: 56,
    width: 1200,
    height: 630,
    padding: 60,
    background: '#fff',
  });
