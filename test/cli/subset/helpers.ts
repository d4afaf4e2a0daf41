import fs from 'node:fs';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { fonts } from '../../support/fonts.js';
import { runCommand, scratchFolder } from '../../support/process.js';

/** A folder with the small font `in.ttf` and these files, and the command run in it. */
export function workspace(files = {}) {
  const cwd = scratchFolder();
  const at = (name) => path.join(cwd, name);
  fs.copyFileSync(fonts.hebrew, at('in.ttf'));
  for (const [name, data] of Object.entries<any>(files)) fs.writeFileSync(at(name), data);
  return {
    at,
    read: (name) => fs.readFileSync(at(name)),
    open: (name) => openFace(at(name)),
    list: (folder = '.') => fs.readdirSync(at(folder)).sort(),
    /** A string is split at its spaces, and the words of an array stay whole. */
    subset: (...parts) =>
      runCommand(['subset', ...parts.flatMap((part) => (Array.isArray(part) ? part : part.split(' ')))], { cwd }),
  };
}

export const charactersOf = (face) => String.fromCodePoint(...face.getCodePoints());
