// `subset --css`: fonts for a web site, with their style sheet.
import path from 'node:path';
import type { Face } from '../../core/index.js';
import { buildWebFonts, type WebFontOptions } from '../../subset/index.js';
import type { FileEntry } from '../../host/types.js';
import { warn } from '../command.js';
import { print, writeOutputs } from '../files.js';
import { pick } from '../flags.js';
import { asUsage } from '../font-flags.js';
import { printable } from '../fonts/names.js';
import { withProgressBar } from '../progress.js';
import { readTexts } from '../values/text-input.js';
import type { Values } from './flags.js';
import { readOptions, variationsOf } from './options.js';
import { count, summarize, warnOfIdleSubsetFlags, warnOfLosses } from './report.js';
import type { WebTarget } from './target.js';

/** With more characters than this in one slice, splitting has saved a page little. */
const LARGE_GROUP = 1000;

async function readSplit(values: Values): Promise<WebFontOptions> {
  if (!values.split) return {};
  const { commonText: text, commonTextFile: textFile, encoding } = values;
  return {
    ...pick(values, ['split', 'sliceBytes', 'language']),
    commonText: await readTexts({ text, textFile, encoding }, '--common-text'),
  };
}

export async function writeWebFonts(
  faces: Face[],
  { styleSheet }: WebTarget,
  values: Values,
  signal: AbortSignal,
): Promise<void> {
  const options: WebFontOptions = {
    ...(await readOptions(values, faces)),
    ...(await readSplit(values)),
    ...pick(values, ['format', 'family', 'weight', 'italic', 'display', 'baseUrl', 'fallback']),
  };
  const sources = faces.map((font) => ({ font, variations: variationsOf(font, options) }));
  const { files, css, fonts } = await withProgressBar('Subsetting', (onProgress) =>
    asUsage(() => buildWebFonts(sources, { ...options, signal, onProgress })),
  );
  const entries: FileEntry[] = [
    ...files.map(({ name, data }) => [path.join(path.dirname(styleSheet), name), data] as const),
    [styleSheet, css],
  ];
  await writeOutputs(entries);
  warnOfIdleSubsetFlags(values, values.format ?? 'woff2', 'web fonts');
  for (const [place, font] of fonts.entries()) {
    const face = faces[place] as Face;
    const bytes = font.files.reduce((sum, { data }) => sum + data.length, 0);
    warnOfLosses(face, font);
    if ((font.largestGroup ?? 0) > LARGE_GROUP) {
      warn(
        `${count(font.largestGroup ?? 0, 'character')} of ${face.path ?? 'the font'} shape together, and so stay in one slice; see "Fonts that do not come apart" in docs/web-fonts.md`,
      );
    }
    console.error(
      `${path.basename(face.path ?? '')}: ${summarize(face, font, bytes)} in ${count(font.files.length, 'file')}`,
    );
  }
  for (const list of new Set(fonts.map(({ fontFamily }) => fontFamily)))
    console.error(`font-family: ${printable(list)};`);
  await print(entries.map(([file]) => `${file}\n`).join(''));
}
