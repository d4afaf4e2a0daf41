import { addon, type Id } from '../core/addon.js';
import type { Face } from '../core/face.js';
import { HANDLE } from '../core/handle.js';
import { HINTINGS } from '../core/hinting.js';
import { runJob } from '../core/job.js';
import { enforceLimit, type Limits } from '../core/limits.js';
import { Atlas } from './atlas.js';
import { checkSettings, FIELD_TYPES, type AtlasOptions, type Settings } from './options.js';
import { packPages, type PageLayout } from './page-size.js';
import { formatCodePoint } from './ranges.js';
import { resolveSelection, toKerningEntries, type Entry } from './selection.js';
import type { Rectangle } from './skyline.js';
import type { AtlasGlyph, AtlasMetrics, AtlasPage, AtlasStyle, KerningPair } from './types.js';

/** A glyph's picture, which all the characters that map to it share. Its `slot` includes the spacing. */
interface Sprite extends Pick<AtlasGlyph, 'left' | 'top' | 'width' | 'height' | 'advance'> {
  entry: Entry;
  slot: Rectangle;
}

const WHITE = 0xffffffff;

const keyOf = ({ fontIndex, index }: Entry): number => fontIndex * 2 ** 32 + index;

function createSource(settings: Settings, limits: Limits): Id {
  const { type, stroke } = settings;
  const faces = settings.faces.map((face) => face[HANDLE].id);
  const fonts = [faces, settings.coordinates, settings.size, settings.padding, settings.threads] as const;
  if (type !== 'bitmap') return addon.createFieldAtlas(...fonts, FIELD_TYPES.indexOf(type), settings.range);
  return addon.createBitmapAtlas(
    ...fonts,
    HINTINGS.indexOf(settings.hinting),
    settings.color,
    settings.palette,
    Math.round(64 * stroke.width),
    stroke.color,
    stroke.lineJoin,
    [limits.maxPaintDepth, limits.maxPaintNodes, limits.maxPaintPixels],
  );
}

function describeStyle({ faces, type, hinting, color, stroke, palette, padding, spacing }: Settings): AtlasStyle {
  const emoji = palette !== null && faces.some((face) => face.flags.color);
  return {
    ...faces[0].styleFlags,
    smooth: hinting !== 'mono',
    colored: type !== 'bitmap' || color !== WHITE || stroke.width > 0 || emoji,
    padding,
    spacing,
    strokeWidth: stroke.width,
  };
}

function missingError(missing: number[]): Error {
  const rest = missing.length > 20 ? ` and ${missing.length - 20} more` : '';
  const message = `No font has ${missing.slice(0, 20).map(formatCodePoint).join(', ')}${rest}`;
  return Object.assign(new Error(message), { code: 'MISSING_CHARACTERS', missing });
}

async function measure(
  source: Id,
  entries: Entry[],
  { spacing, signal }: Settings,
  limits: Limits,
): Promise<{ metrics: AtlasMetrics; sprites: Map<number, Sprite> }> {
  const distinct = [...new Map(entries.map((entry) => [keyOf(entry), entry])).values()];
  const glyphs = new Uint32Array(2 * distinct.length);
  distinct.forEach(({ fontIndex, index }, place) => {
    glyphs[2 * place] = fontIndex;
    glyphs[2 * place + 1] = index;
  });
  const numbers = await runJob((job) => addon.measureAtlas(job, source, glyphs, limits.maxAtlasPixels), { signal });
  let at = 0;
  const next = (): number => numbers[at++] ?? 0;
  const metrics = {
    ascender: next(),
    descender: next(),
    lineHeight: next(),
    underlinePosition: next(),
    underlineThickness: next(),
  };
  const sprites = new Map<number, Sprite>();
  for (const entry of distinct) {
    const [left, top, width, height, advance] = [next(), next(), next(), next(), next()];
    const slot = { width: width + spacing, height: height + spacing, page: 0, x: 0, y: 0 };
    sprites.set(keyOf(entry), { entry, slot, left, top, width, height, advance });
  }
  return { metrics, sprites };
}

function pack(sprites: Sprite[], { pages: rules }: Settings, limits: Limits): PageLayout {
  for (const { slot, entry } of sprites) {
    if (slot.width <= rules.maxWidth && slot.height <= rules.maxHeight) continue;
    const name = entry.codePoint === null ? `Glyph ${entry.index}` : formatCodePoint(entry.codePoint);
    throw new RangeError(
      `${name} needs ${slot.width} by ${slot.height} pixels, but a page has at most ${rules.maxWidth} by ` +
        `${rules.maxHeight}; choose a smaller size or larger pages`,
    );
  }
  const layout = packPages(
    sprites.map(({ slot }) => slot),
    rules,
  );
  const { count, width, height } = layout;
  const excess = (): string => `The atlas has ${count} × ${width} × ${height} pixels`;
  enforceLimit(limits, 'maxAtlasPixels', count * width * height, excess);
  return layout;
}

async function findKerning(
  source: Id,
  entries: Entry[],
  input: Uint32Array,
  settings: Settings,
): Promise<KerningPair[]> {
  const numbers = await runJob((job) => addon.kernAtlas(job, source, input), { signal: settings.signal });
  const idAt = (at: number): number => entries[numbers[at] ?? 0]?.id ?? 0;
  return Array.from({ length: numbers.length / 3 }, (_, pair) => ({
    first: idAt(3 * pair),
    second: idAt(3 * pair + 1),
    amount: numbers[3 * pair + 2] ?? 0,
  }));
}

/** A job a page, so that only one page at a time is in native memory too. */
async function drawPages(source: Id, sprites: Sprite[], layout: PageLayout, settings: Settings): Promise<AtlasPage[]> {
  const { signal, onProgress } = settings;
  const contents = Array.from({ length: layout.count }, (): number[] => []);
  for (const { entry, slot, left, top, width, height } of sprites) {
    contents[slot.page]?.push(entry.fontIndex, entry.index, left, top, width, height, slot.x, slot.y);
  }
  const pages: AtlasPage[] = [];
  let drawn = 0;
  const report = (done: number): void => onProgress?.({ done: drawn + done, total: sprites.length });
  for (const words of contents) {
    const data = await runJob(
      (job) => addon.drawAtlasPage(job, source, new Int32Array(words), layout.width, layout.height),
      {
        signal,
        onProgress: onProgress && report,
      },
    );
    pages.push({ width: layout.width, height: layout.height, data });
    drawn += words.length / 8;
  }
  return pages;
}

/**
 * Draws glyphs into the pages of a font atlas, off the main thread. The same input gives the same bytes.
 *
 * The faces are read at the call and left as they are; they may be changed or disposed of while the work goes on.
 * The first one's library sets the limits, of which `maxAtlasPixels` is the atlas's own.
 *
 * @param font A face, or faces in the order in which they are asked for each character.
 */
export async function buildAtlas(font: Face | readonly Face[], options?: AtlasOptions): Promise<Atlas> {
  const settings = checkSettings(font, options);
  const { faces, type, size } = settings;
  const { limits } = faces[0].library;
  const { familyName } = faces[0];
  const style = describeStyle(settings);
  const { entries, missing } = resolveSelection(settings.selection, faces);
  if (settings.failOnMissing && missing.length > 0) throw missingError(missing);
  const kerningInput = settings.kerning ? toKerningEntries(entries, faces[0]) : null;

  const source = createSource(settings, limits);
  try {
    const { metrics, sprites } = await measure(source, entries, settings, limits);
    const visible = [...sprites.values()].filter(({ width }) => width > 0);
    const layout = pack(visible, settings, limits);
    const kerning = kerningInput ? await findKerning(source, entries, kerningInput, settings) : [];
    const pages = await drawPages(source, visible, layout, settings);
    const glyphs = entries.map((entry): AtlasGlyph => {
      const { id, codePoint, fontIndex, index } = entry;
      const { slot, width, height, left, top, advance } = sprites.get(keyOf(entry)) as Sprite;
      return {
        id,
        codePoint,
        fontIndex,
        index,
        page: slot.page,
        x: slot.x,
        y: slot.y,
        width,
        height,
        left,
        top,
        advance,
      };
    });
    const range = type === 'bitmap' ? null : settings.range;
    return new Atlas({ type, size, range, familyName, metrics, pages, glyphs, kerning, missing, style });
  } finally {
    addon.release(source);
  }
}
