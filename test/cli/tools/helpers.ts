import fs from 'node:fs';
import path from 'node:path';
import { PNG } from 'pngjs';
import { fonts, inter } from '../../support/fonts.js';
import { runCommand, scratchFolder } from '../../support/process.js';

const FONTS = {
  'DejaVuSans.ttf': fonts.dejavu,
  'Inter.ttf': inter(),
  'CalSansVF.ttf': fonts.variable,
  'Naskh.ttf': fonts.arabic,
};

/** Splits as a shell does at spaces and double quotes. */
export const words = (line) => Array.from(line.matchAll(/"([^"]*)"|\S+/g), ([word, quoted]: any) => quoted ?? word);

/** Runs a tool's command line in a folder that gets the fonts which the line names. */
export function runTool(line, cwd = scratchFolder()) {
  const at = (file) => path.join(cwd, file);
  for (const [name, file] of Object.entries(FONTS)) if (line.includes(name)) fs.copyFileSync(file, at(name));
  return {
    ...runCommand(words(line), { cwd }),
    cwd,
    at,
    files: () =>
      fs
        .readdirSync(cwd, { recursive: true, encoding: 'utf8' })
        .filter((name) => /\.(?!ttf)/.test(name))
        .map((name) => name.replaceAll('\\', '/'))
        .sort(),
    text: (file) => fs.readFileSync(at(file), 'utf8'),
    json: (file) => JSON.parse(fs.readFileSync(at(file), 'utf8')),
    png: (file) => PNG.sync.read(fs.readFileSync(at(file))),
  };
}

export const pixelAt = ({ data, width }, x, y): number[] => [
  ...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1)),
];

export const median = ([red, green, blue]: number[]) => [red!, green!, blue!].sort((a, b) => a - b)[1]!;
