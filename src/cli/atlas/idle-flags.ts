// The flags of `atlas` that its format, its other flags or its fonts leave with nothing to do.
import path from 'node:path';
import type { Atlas } from '../../atlas/index.js';
import { DESCRIPTOR_FORMATS, DEVICE_FORMATS } from '../../build/formats.js';
import type { Face } from '../../core/index.js';
import { warn } from '../command.js';
import { glyphRules, warnOfIdleFlags } from '../idle-flags.js';
import { isForDevice, type Values } from './flags.js';

/** Those that choose a format, and the one that Unity wants for BMFont text. */
const EXTENSIONS = [...DESCRIPTOR_FORMATS.keys(), ...DEVICE_FORMATS.keys(), '.txt'];
/** The default of the option `size`. */
const DEFAULT_SIZE = 32;

function warnOfName(output: string, values: Values): void {
  const extension = path.extname(output).toLowerCase();
  if (output === '-') {
    if (!isForDevice(values)) warn('-o - is standard output only for lvgl, gfx and bdf, so the file is named "-"');
  } else if (values.format === undefined && !EXTENSIONS.includes(extension)) {
    const fault = extension === '' ? `${output} has no extension` : `the extension ${extension} names no format`;
    warn(`${fault}, so the file is BMFont text; choose one with --format`);
  }
}

export function warnOfIdleAtlasFlags({ size }: Atlas, output: string, values: Values, faces: Face[]): void {
  const { format, kerning, fit, fitMinSize, fitMaxSize, maxPages, width, height, glyphs, textFile, charset } = values;
  const written = format ?? (/\.csv$/i.test(output) ? 'csv' : 'fnt');
  const isKerned = kerning !== false && !['gfx', 'bdf', 'csv'].includes(written);
  const countsPages = (fit ?? (fitMinSize ?? fitMaxSize) !== undefined) || maxPages !== undefined;
  warnOfName(output, values);
  warnOfIdleFlags<Values>(values, [
    [['color', 'strokeColor', 'palette'], isForDevice(values), `with --format ${written}, which holds no colours`],
    [
      ['spacing', 'width', 'height', 'square', 'powerOfTwo'],
      isForDevice(values) && !countsPages,
      `with --format ${written}, which has no pages`,
    ],
    [['kerning'], kerning === true && !isKerned, `since ${written} holds no kerning`],
    [['lineHeight'], written === 'csv' && values.gridClip !== true, 'since csv holds no line metrics'],
    [['presentation', 'failOnMissing'], glyphs !== undefined, 'with --glyphs'],
    [['features', 'language'], glyphs !== undefined && !isKerned, 'with --glyphs and no kerning'],
    [['language'], faces.every(({ flags }) => !flags.sfnt), 'on fonts that are not TrueType or OpenType'],
    [['presentation'], faces.length === 1, 'with one font'],
    [['encoding'], (textFile ?? values.strings ?? charset) === undefined, 'without --text-file or --charset'],
    [['maxWidth'], width !== undefined, 'with --width'],
    [['maxHeight'], height !== undefined, 'with --height'],
    [
      ['fit', 'fitMinSize'],
      fit !== false && (values.size ?? fitMaxSize) === undefined && size === DEFAULT_SIZE,
      `without --size, since fitting only shrinks the glyphs, and they fit at ${DEFAULT_SIZE} px; give the largest size, like --size 200`,
    ],
    ...glyphRules(values, faces),
  ]);
}
