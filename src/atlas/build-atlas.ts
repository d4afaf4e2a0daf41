import { enforceLimit, LimitError } from '../check/limits.js';
import type { Face } from '../core/face/face.js';
import { decorationMetrics } from '../text/shape/harfbuzz.js';
import type { FontSet } from '../text/fonts/font-set.js';
import { Atlas } from './atlas.js';
import { AtlasJobs, type MeasuredAtlas } from './draw/jobs.js';
import { WHITE } from './draw/look.js';
import { checkSettings, sieveFor, type AtlasOptions, type Settings } from './options.js';
import { arrange, atlasFull, type Arrangement } from './pack/arrange.js';
import { describeFont, FixedGlyphs } from './place/fixed-glyphs.js';
import { synthesisOf } from './select/font-style.js';
import type { AtlasFont } from './select/fonts.js';
import { buildLoading } from './select/loading.js';
import { explainMissing } from './select/missing.js';
import { resolveSelection, type Entry, type Resolved } from './select/selection.js';
import type { AtlasGlyph, AtlasStyle } from './types.js';

/** The glyphs at one size, each with its place. */
interface Plan extends MeasuredAtlas {
  readonly size: number;
  readonly arrangement: Arrangement;
}

function describeStyle(settings: Settings, { undrawn }: Resolved): AtlasStyle {
  const { fonts, look, selection, size } = settings;
  const { bold, slant } = synthesisOf(fonts[0], settings);
  const { type, hinting, color, stroke, shadows, background, padding, spacing } = look;
  const { styleFlags } = fonts[0].face;
  const { capHeight, xHeight } = decorationMetrics(fonts[0], size * fonts[0].scale);
  const painted = color !== WHITE || stroke.width > 0 || shadows.length > 0 || (background & 0xff) !== 0;
  return {
    bold: styleFlags.bold || bold > 0,
    italic: styleFlags.italic || slant !== 0,
    smooth: hinting !== 'mono',
    colored: type !== 'bitmap' || painted || (look.colorGlyphs && fonts.some(({ face }) => face.flags.color)),
    indexed: 'glyphs' in selection,
    shaped: 'shaped' in selection && selection.shaped,
    fontNames: fonts.map(({ face }) => face.familyName),
    sides: padding,
    spacing,
    strokeWidth: stroke.width,
    undrawn,
    capHeight,
    xHeight,
  };
}

function missingError({ missing }: Resolved, style: AtlasStyle): Error {
  const message = explainMissing(missing, style).join('. ');
  return Object.assign(new Error(message.replace(/(?<=^|\. )\w/g, (initial) => initial.toUpperCase())), {
    code: 'MISSING_CHARACTERS',
    missing,
  });
}

/** Descending: the size that was asked for, the whole sizes below it, and the least. A bitmap font has only its own. */
function sizesToTry({ fonts, size, minSize }: Settings): number[] {
  if (minSize === size) return [size];
  const sizes = [size];
  for (let whole = Math.ceil(size) - 1; whole > minSize; whole--) sizes.push(whole);
  const fixed = fonts.filter(({ face }) => !face.flags.scalable && !face.flags.color);
  const possible = [...sizes, minSize].filter((each) =>
    fixed.every(({ face, scale }) => face.strikes.some(({ yPpem }) => Math.round(yPpem) === Math.round(each * scale))),
  );
  return possible.length > 0 ? possible : [size];
}

async function planAt(size: number, jobs: AtlasJobs, entries: Entry[], { packing, limits }: Settings): Promise<Plan> {
  const measures = await jobs.measure(entries, size);
  const arrangement = arrange(measures.glyphs, packing);
  const { count, width, height } = arrangement;
  const excess = (): string => `The atlas has ${count} × ${width} × ${height} pixels`;
  enforceLimit(limits, 'maxAtlasPixels', count * width * height, excess);
  return { ...measures, size, arrangement };
}

const isFull = (error: unknown): error is RangeError =>
  error instanceof RangeError && 'code' in error && error.code === 'ATLAS_FULL';

/** The plan for the largest of the sizes that leaves enough room, found by bisection. */
async function findPlan(sizes: number[], plan: (size: number) => Promise<Plan>): Promise<Plan> {
  let best: Plan | undefined;
  let failure: unknown;
  for (let [low, high, place] = [0, sizes.length - 1, 0]; low <= high; place = (low + high) >> 1) {
    try {
      best = await plan(sizes[place] as number);
      high = place - 1;
    } catch (error) {
      if (!isFull(error) && !(error instanceof LimitError && error.limit === 'maxAtlasPixels')) throw error;
      failure = error;
      low = place + 1;
    }
  }
  if (best) return best;
  throw sizes.length > 1 && isFull(failure)
    ? atlasFull(`Even size ${String(sizes.at(-1))} does not fit. ${failure.message}`)
    : failure;
}

/**
 * Draws glyphs into the pages of a font atlas, off the main thread. The same input gives the same bytes.
 *
 * The faces are read at the call and left as they are; they may be changed or disposed of while the work goes on.
 * The first one's library sets the limits, of which `maxAtlasPixels` is the atlas's own.
 *
 * @param font A face, or faces in the order in which they are asked for each character. An {@link AtlasFont} gives
 *   one its own characters, size and code points. Of a font set, only the fonts that the characters need are opened or loaded.
 * @example
 * ```js
 * const atlas = await buildAtlas(face, { type: 'msdf', size: 42, text: 'Game over' });
 * await atlas.write('title.json'); // and title.png
 * ```
 */
export function buildAtlas(
  font: Face | AtlasFont | FontSet | readonly (Face | AtlasFont)[],
  options?: AtlasOptions,
): Promise<Atlas> {
  return buildLoading(font, options, () => build(font, options));
}

async function build(font: unknown, options: unknown): Promise<Atlas> {
  const settings = checkSettings(font, options);
  const { fonts, look, missingFamilies } = settings;
  const { familyName } = fonts[0].face;
  const resolved = resolveSelection(settings.selection, fonts, settings.typography, sieveFor(settings));
  const { entries, missing, leftOut } = resolved;
  const asked = describeStyle(settings, resolved);
  if (settings.failOnMissing && missing.length > 0) throw missingError(resolved, asked);
  const sizes = sizesToTry(settings);
  const described = fonts.map((each) => describeFont(each, synthesisOf(each, settings)));

  const jobs = new AtlasJobs(settings);
  try {
    const plan = await findPlan(sizes, (size) => planAt(size, jobs, entries, settings));
    const { size, metrics, arrangement } = plan;
    const kerning = settings.kerning ? await jobs.kern(entries, size) : [];
    const pages = await jobs.draw(arrangement, size);
    const glyphs = plan.glyphs.map(({ entry: { id, codePoint, fontIndex, index }, advance }, place): AtlasGlyph => {
      const { page, x, y, width, height, left, top } = arrangement.rectangles[place] as Arrangement['rectangles'][0];
      return { id, codePoint, fontIndex, index, page, x, y, width, height, left, top, advance };
    });
    const { type } = look;
    const shrink = size / settings.size;
    const style = { ...asked, capHeight: asked.capHeight * shrink, xHeight: asked.xHeight * shrink };
    const range = type === 'bitmap' ? null : look.range;
    return new Atlas(
      { type, size, range, familyName, metrics, pages, glyphs, kerning, missing, grid: arrangement.grid, style },
      new FixedGlyphs(described, size, plan.glyphs, arrangement, leftOut),
      missingFamilies,
    );
  } finally {
    jobs.release();
  }
}
