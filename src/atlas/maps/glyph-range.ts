import os from 'node:os';
import {
  checkChoice,
  checkInstance,
  checkInteger,
  checkList,
  checkOptions,
  checkString,
  rangeError,
} from '../../core/check.js';
import { Face } from '../../core/face.js';
import { HANDLE } from '../../core/handle.js';
import { checkSignal, runJob } from '../../core/job.js';
import { checkAxesExist, checkVariations, toDesignCoordinates, type Variations } from '../../core/variations.js';
import { addon } from './addon.js';
import { encodeGlyphRange } from './encode.js';

/** What {@link buildGlyphRange} takes. */
export interface GlyphRangeOptions {
  /** The first of the range's 256 code points: a multiple of 256, up to 0x10FF00. Default: 0. */
  start?: number | undefined;
  /** Axis values for each font that has such an axis. Default: each face's own variation. */
  variations?: Variations | undefined;
  /**
   * What the fonts of a stack have in common. With `'baseline'`, the default, all stand on the first font's baseline.
   * With `'ascender'` each hangs from its own ascender, as in fontnik's composites.
   */
  align?: 'baseline' | 'ascender' | undefined;
  /** The stack's name inside the file. Default: each font's family and style, joined by commas. */
  name?: string | undefined;
  /** How many threads draw the glyphs. The result is the same for any number. Default: one a processor, up to 8. */
  threads?: number | undefined;
  /** Stops the work, and rejects the promise with the signal's reason. */
  signal?: AbortSignal | undefined;
}

const OPTIONS = ['start', 'variations', 'align', 'name', 'threads', 'signal'] as const;
const RANGE_LENGTH = 256;
const LAST_START = 0x10ff00;

function checkFont(name: string, value: unknown): Face {
  const face = checkInstance<Face>(name, value, Face, 'a Face');
  if (face.flags.scalable) return face;
  throw new RangeError(`Map glyphs are drawn from outlines, but ${face.fields.label} has only bitmaps`);
}

function checkStart(value: unknown): number {
  const start = checkInteger('start', value, 0, LAST_START);
  if (start % RANGE_LENGTH !== 0) throw rangeError('start', 'a multiple of 256', start);
  return start;
}

/** Each face's design coordinates, or null where it keeps its own. */
function coordinatesOf(faces: Face[], variations: unknown): (number[] | null)[] {
  if (variations === undefined) return faces.map(() => null);
  const values = checkVariations(variations);
  const axes = faces.flatMap((face) => face.axes);
  checkAxesExist(values, axes, faces.map((face) => face.fields.label).join(' or '));
  return faces.map((face) => (face.axes.length > 0 ? toDesignCoordinates(values, face.axes) : null));
}

const nameOf = ({ familyName, styleName }: Face): string => [familyName, styleName].filter(Boolean).join(' ');

/**
 * Draws 256 code points as the `.pbf` file that MapLibre and Mapbox fetch for their labels: unhinted distance fields at
 * 24 pixels per em. A range without glyphs is a valid file too, which clients expect to find.
 *
 * The work is done off the main thread, and the faces are left as they were.
 *
 * @param font A face, or a stack of faces of which the first that has a character draws it.
 */
export async function buildGlyphRange(font: Face | readonly Face[], options?: GlyphRangeOptions): Promise<Buffer> {
  const given = checkOptions('glyph range options', options, OPTIONS);
  const faces = Array.isArray(font) ? checkList('font', font, checkFont) : [checkFont('font', font)];
  if (faces.length === 0) throw new RangeError('Expected font to hold at least one Face, but got an empty array');
  const start = checkStart(given.start ?? 0);
  const sharedBaseline = checkChoice('align', given.align ?? 'baseline', ['baseline', 'ascender']) === 'baseline';
  const name = checkString('name', given.name ?? faces.map(nameOf).join(', '));
  const threads = checkInteger('threads', given.threads ?? Math.min(8, os.availableParallelism()), 1, 256);
  const coordinates = coordinatesOf(faces, given.variations);

  const glyphs = await runJob(
    (control) => {
      const ids = faces.map((face) => face[HANDLE].id);
      return addon.drawGlyphRange(control, ids, coordinates, start, sharedBaseline, threads);
    },
    { signal: checkSignal(given.signal) },
  );
  return encodeGlyphRange(name, `${String(start)}-${String(start + RANGE_LENGTH - 1)}`, glyphs);
}
