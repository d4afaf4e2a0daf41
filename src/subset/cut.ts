// A plan becomes bytes: cut, name, check and compress.
import type { CutFont, CutOrder } from '../addon/calls/subset.js';
import { runJob } from '../addon/job.js';
import { codePointsOf } from '../atlas/select/ranges.js';
import { toTag } from '../check/units.js';
import type { Face } from '../core/face/face.js';
import { asBuffer } from '../host/host.js';
import { refuseBlank } from './blank.js';
import { nameInstance } from './instance/index.js';
import { ligatureGlyph } from './ligatures.js';
import { COMPRESSIONS, FORMATS, type SubsetSettings } from './options.js';
import { isConversion, type SubsetPlan } from './plan.js';
import type { EmbeddingRestriction, Subset } from './result.js';
import type { SubsetSource } from './source.js';
import { subsetter } from './subsetter.js';
import { reportedTables, tablesToDrop } from './tables.js';

export type CutControl = Pick<SubsetSettings, 'threads'> & Partial<Pick<SubsetSettings, 'signal' | 'onProgress'>>;

const toTags = (tags: Iterable<string>): Uint32Array => Uint32Array.from(tags, (tag) => toTag('a tag', tag));

function toOrder(plan: SubsetPlan, desubroutinize: boolean): CutOrder {
  return {
    everyGlyph: plan.characters === null,
    characters: Uint32Array.from([...(plan.characters ?? []), ...plan.companions]),
    glyphs: Uint32Array.from([...plan.glyphs, ...plan.ligatures.values()]),
    bareCharacters: Uint32Array.from(codePointsOf([...plan.ligatures.keys()].join(''))),
    axes: toTags(plan.variations.keys()),
    axisEnds: [...plan.variations.values()].flat(),
    features: plan.features && toTags(plan.features),
    dropTables: toTags(tablesToDrop(plan.dropTables)),
    hinting: plan.hinting,
    keepGlyphIds: plan.keepGlyphIds,
    desubroutinize,
    forWeb: plan.format !== 'sfnt',
    maxBytes: plan.limits.maxFontBytes,
  };
}

/** The names that do not shape to one glyph of the cut font. */
async function brokenLigatures({ face }: SubsetSource, plan: SubsetPlan, { sfnt }: CutFont): Promise<string[]> {
  if (plan.ligatures.size === 0) return [];
  const cut = await face.library.openFaceAsync(sfnt);
  try {
    return [...plan.ligatures.keys()].filter((name) => ligatureGlyph(cut, name) === null);
  } finally {
    cut.dispose();
  }
}

async function cutTables(
  source: SubsetSource,
  plan: SubsetPlan,
  order: CutOrder,
  control: CutControl,
): Promise<CutFont> {
  const run = (each: CutOrder): Promise<CutFont> =>
    runJob((job) => subsetter.cutFont(job, source.id, each), { module: subsetter, signal: control.signal });
  const exact = await run(order);
  const broken = await brokenLigatures(source, plan, exact);
  if (broken.length === 0) return exact;
  // The font makes these icons in several steps, whose glyphs come with all else that the letters can become.
  const cut = await run({
    ...order,
    characters: Uint32Array.from([...order.characters, ...codePointsOf(broken.join(''))]),
  });
  const [lost] = await brokenLigatures(source, plan, cut);
  if (lost === undefined) return cut;
  throw new RangeError(
    `Cannot subset ${source.label}: the ligature ${JSON.stringify(lost)} needs a feature or a table that is not kept`,
  );
}

/**
 * Whether to expand CFF subroutines, for each way that is tried. Brotli finds the repeats better than they do, and
 * zlib seldom does. CFF2 keeps them, since HarfBuzz would lose the operator `vsindex` and break the glyphs.
 */
function subroutineTrials({ tables }: SubsetSource, plan: SubsetPlan): boolean[] {
  if (plan.format === 'sfnt' || isConversion(plan) || !tables.has('CFF ')) return [false];
  return plan.compression === 'best' ? [true, false] : [plan.format === 'woff2'];
}

async function pack(
  sfnt: Buffer,
  plan: SubsetPlan,
  { threads, signal }: CutControl,
  onShare: ((share: number) => void) | undefined,
): Promise<Buffer> {
  if (plan.format === 'sfnt') return sfnt;
  const [container, effort] = [FORMATS.indexOf(plan.format), COMPRESSIONS.indexOf(plan.compression)];
  return runJob((job) => subsetter.packFont(job, sfnt, container, effort, threads), {
    module: subsetter,
    signal,
    onProgress:
      onShare &&
      ((done, total): void => {
        onShare(done / total);
      }),
  });
}

function restrictionsOf({ fsType }: Face): EmbeddingRestriction[] {
  // Of several permissions the least restrictive holds.
  const isRestricted =
    fsType.restrictedLicenseEmbedding && !fsType.previewAndPrintEmbedding && !fsType.editableEmbedding;
  return [
    ...(isRestricted ? (['restrictedLicense'] as const) : []),
    ...(fsType.noSubsetting ? (['noSubsetting'] as const) : []),
    ...(fsType.bitmapEmbeddingOnly ? (['bitmapOnly'] as const) : []),
  ];
}

function describeCut(source: SubsetSource, plan: SubsetPlan, cut: CutFont): Omit<Subset, 'data'> {
  return {
    format: plan.format,
    codePoints: Array.from(cut.characters),
    missing: [...plan.missing],
    missingLigatures: [...plan.missingLigatures],
    glyphCount: cut.glyphCount,
    glyphMap: new Map(Array.from(cut.glyphs, (glyph, place) => [glyph, plan.keepGlyphIds ? glyph : place])),
    droppedTables: reportedTables(cut.lostTables, plan.dropTables),
    embeddingRestrictions: restrictionsOf(source.face),
  };
}

export async function cutSubset(source: SubsetSource, plan: SubsetPlan, control: CutControl = plan): Promise<Subset> {
  const { onProgress, signal } = control;
  const trials = subroutineTrials(source, plan);
  const results: Subset[] = [];
  let reported = 0;
  for (const desubroutinize of trials) {
    const cut = await cutTables(source, plan, toOrder(plan, desubroutinize), control);
    await refuseBlank(source, plan, cut);
    const facts = describeCut(source, plan, cut);
    const sfnt = asBuffer(nameInstance(cut.sfnt, source.face, plan.variations));
    if (plan.verify) {
      const { verifySubset } = await import('./verify/index.js');
      await verifySubset(source.face, sfnt, plan, facts.glyphMap, signal);
    }
    const total = cut.glyphs.length;
    const onShare = (share: number): void => {
      const done = Math.floor((total * (results.length + share)) / trials.length);
      if (done > reported && done < total) onProgress?.({ done: (reported = done), total });
    };
    results.push({ data: await pack(sfnt, plan, control, onProgress && onShare), ...facts });
  }
  const smallest = results.reduce((best, other) => (other.data.length < best.data.length ? other : best));
  signal?.throwIfAborted();
  onProgress?.({ done: smallest.glyphMap.size, total: smallest.glyphMap.size });
  return smallest;
}
