// The second half of building: measures, packs and draws one atlas, or all those that share a sheet's pages.
import { enforceLimit } from '../check/limits.js';
import { Atlas } from './atlas.js';
import type { Draft } from './draft.js';
import { AtlasJobs, type MeasuredAtlas } from './draw/jobs.js';
import { clearColor } from './draw/look.js';
import { drawPages, type Painter } from './draw/pages.js';
import { blameAtlas } from './in-atlas.js';
import { arrange, type Arrangement } from './pack/arrange.js';
import { findPlan, sizeBeside, sizesToTry } from './pack/fit.js';
import { FixedGlyphs } from './place/fixed-glyphs.js';
import type { AtlasGlyph, AtlasPage, KerningPair } from './types.js';

interface Started extends Draft {
  readonly jobs: AtlasJobs;
}

/** An atlas's glyphs at one size. */
interface Part extends Started, MeasuredAtlas {
  readonly size: number;
  /** The place of its first glyph among those of all the parts. */
  readonly offset: number;
}

export interface Plan {
  readonly parts: readonly Part[];
  readonly arrangement: Arrangement;
}

/** Awaits one atlas's work. An abort's reason is the user's own, and is passed on as it is. */
const naming = <Result>({ style, settings }: Draft, work: Promise<Result>): Promise<Result> =>
  work.catch((error: unknown) => {
    throw settings.signal?.aborted ? error : blameAtlas(style.key, error);
  });

async function planAt(tried: number, atlases: readonly Started[]): Promise<Plan> {
  const first = (atlases[0] as Started).settings;
  const parts: Part[] = [];
  let offset = 0;
  for (const atlas of atlases) {
    const size = sizeBeside(first, tried, atlas.settings);
    const measures = await naming(atlas, atlas.jobs.measure(atlas.entries, size, atlas.style.key));
    parts.push({ ...atlas, ...measures, size, offset });
    offset += measures.glyphs.length;
  }
  const glyphs = parts.reduce<Part['glyphs']>((all, part) => all.concat(part.glyphs), []);
  const arrangement = arrange(glyphs, first.packing, (parts[0] as Part).metrics);
  const { count, width, height } = arrangement;
  const excess = (): string => `The atlas has ${count} × ${width} × ${height} pixels`;
  enforceLimit(first.limits, 'maxAtlasPixels', count * width * height, excess);
  return { parts, arrangement };
}

const toPainter = ({ style, jobs, size, settings: { look } }: Part): Painter => ({
  key: style.key,
  fonts: jobs.fonts,
  look: jobs.look(size),
  clearColor: clearColor(look, look.type),
});

function toAtlas(part: Part, shared: Arrangement, pages: AtlasPage[], kerning: KerningPair[]): Atlas {
  const { settings, size, offset, familyName, metrics, missing } = part;
  const rectangles = shared.rectangles.slice(offset, offset + part.glyphs.length);
  const glyphs = part.glyphs.map(({ entry: { id, codePoint, fontIndex, index }, advance }, place): AtlasGlyph => {
    const { page, x, y, width, height, left, top } = rectangles[place] as Arrangement['rectangles'][0];
    return { id, codePoint, fontIndex, index, page, x, y, width, height, left, top, advance };
  });
  const notdef = settings.notdef ? (glyphs.pop() ?? null) : null;
  const { type } = settings.look;
  const shrink = size / settings.size;
  const style = { ...part.style, capHeight: part.style.capHeight * shrink, xHeight: part.style.xHeight * shrink };
  const range = type === 'bitmap' ? null : settings.look.range;
  return new Atlas(
    { type, size, range, familyName, metrics, pages, glyphs, notdef, kerning, missing, grid: shared.grid, style },
    new FixedGlyphs(part.described, size, part.glyphs, { ...shared, rectangles }, part.leftOut),
    settings.missingFamilies,
  );
}

/**
 * Measures and packs, and keeps the copies of the faces while `use` runs. It makes those before its first pause.
 * The first draft, which must be there, has the settings of the pages.
 */
export async function withPlan<Result>(
  drafts: readonly Draft[],
  use: (plan: Plan) => Result | Promise<Result>,
): Promise<Result> {
  const sizes = sizesToTry(drafts.map(({ settings }) => settings));
  const started: Started[] = [];
  try {
    for (const draft of drafts) started.push({ ...draft, jobs: new AtlasJobs(draft.settings) });
    return await use(await findPlan(sizes, (size) => planAt(size, started)));
  } finally {
    for (const { jobs } of started) jobs.release();
  }
}

export const finishAtlases = (drafts: readonly Draft[]): Promise<Atlas[]> =>
  withPlan(drafts, async ({ parts, arrangement }) => {
    const kernings: KerningPair[][] = [];
    for (const part of parts) {
      kernings.push(part.settings.kerning ? await naming(part, part.jobs.kern(part.entries, part.size)) : []);
    }
    // The tables of glyphs are made while the pool draws the first page.
    const drawing = drawPages(parts.map(toPainter), arrangement, (drafts[0] as Draft).settings);
    const pages: AtlasPage[] = [];
    const atlases = parts.map((part, place) => toAtlas(part, arrangement, pages, kernings[place] ?? []));
    for (const page of await drawing) pages.push(page);
    return atlases;
  });
