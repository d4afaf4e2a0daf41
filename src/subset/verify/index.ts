// Checks that a subset shapes and draws as its source. It needs the text engine, so it is loaded on demand.
import type { Face } from '../../core/face/face.js';
import type { Variations } from '../../core/face/variations.js';
import { decodeLatin1 } from '../../host/bytes.js';
import { defaultLocation } from '../instance/location.js';
import type { SubsetPlan } from '../plan.js';
import { drawingComparer } from './drawing.js';
import type { FontPair } from './pair.js';
import { pairsOf, samplesOf, textOf, trialsFor, type Trial } from './samples.js';
import { shapingDifference } from './shaping.js';

/** What the check reads of a subset's plan. */
export type VerifiedPlan = Pick<SubsetPlan, 'selection' | 'variations' | 'features' | 'hinting'> &
  Partial<Pick<SubsetPlan, 'ligatures' | 'missing'>>;

/** How long the check runs before it lets the event loop turn. */
const SLICE_MILLISECONDS = 10;
/** In font units. A mark's place adds up several rounded numbers, as does a point of a composite glyph. */
const ROUNDING = 3;

/** The default, and then each end of each axis that the subset still has. */
function locationsOf(source: Face, subset: Face, { variations }: VerifiedPlan): [Variations, string][] {
  const origin = defaultLocation(source, variations);
  const ends = subset.axes.flatMap(({ tag, minimum, maximum }) =>
    [minimum, maximum]
      .filter((value) => value !== origin[tag])
      .map((value): [Variations, string] => [{ ...origin, [tag]: value }, ` at ${tag} ${value}`]),
  );
  return [[origin, ''], ...ends];
}

/** The chosen characters that the source has, but for those of the text. With no selection, all. */
function loneCharacters(source: Face, { selection }: VerifiedPlan): number[] {
  const unicodes = selection?.unicodes ?? 'all';
  const codes = unicodes === 'all' ? Array.from(source.getCodePoints()) : unicodes.toSorted((a, b) => a - b);
  return codes.filter((code) => code <= 0x10ffff && source.getCharIndex(String.fromCodePoint(code)) !== 0);
}

/** Yields after each small step: `null`, or what differs. */
function* differences(pair: FontPair, plan: VerifiedPlan): Generator<string | null> {
  const { source, subset } = pair;
  const { text = '', glyphs = 'all' } = plan.selection ?? {};
  const characters = loneCharacters(source, plan);
  // What the source cannot show comes from another font, and is reported as missing.
  const missing = new Set(plan.missing);
  const shown = text.replace(/./gu, (character) => (missing.has(character.codePointAt(0) ?? 0) ? '\n' : character));
  const texts = [shown, textOf(characters)].join('\n');
  const trials = trialsFor(source, plan.features);
  const [plain] = trials;
  const reached = new Set(glyphs === 'all' ? pair.glyphMap.keys() : glyphs);
  // A name is kept as it shapes by default, and pairs are many.
  const plainOnly = [...(plan.ligatures?.keys() ?? []), pairsOf(characters)].join('\n');

  for (const [place, [location, at]] of locationsOf(source, subset, plan).entries()) {
    for (const face of [source, subset])
      if (face.axes.length > 0)
        face.setVariations(Object.fromEntries(face.axes.map(({ tag }) => [tag, location[tag] ?? 0])));
    const work = [
      [plainOnly, plain] as const,
      ...(place === 0 ? trials : [plain]).map((trial): [string, Trial] => [texts, trial]),
    ];
    for (const [whole, { options, label }] of work) {
      for (const sample of samplesOf(whole)) {
        const difference = shapingDifference(pair, sample, options, reached);
        yield difference && `is not shaped as its source${label}${at}: ${difference}`;
      }
    }
    const compare = drawingComparer(pair, plan.hinting);
    for (const glyph of reached) {
      const difference = compare(glyph);
      yield difference && `is not drawn as its source${at}: ${difference}`;
    }
  }
}

/**
 * Throws an error that names the first difference between `face` and the subset `sfnt`, whose glyphs `glyphMap` gives.
 * It shapes the chosen text, characters and ligatures, or with no selection all characters, and draws the glyphs that
 * come of it and those chosen by index.
 */
export async function verifySubset(
  face: Face,
  sfnt: Uint8Array,
  plan: VerifiedPlan,
  glyphMap: ReadonlyMap<number, number>,
  signal?: AbortSignal,
): Promise<void> {
  const { library, fields } = face;
  // Other cuts may be using the face, so its size and variation must stay as they are.
  const file = face.loadSfntTable() ?? new Uint8Array(0);
  const index = decodeLatin1(file.subarray(0, 4)) === 'ttcf' ? face.index : 0;
  const source = await library.openFaceAsync(file, { index });
  let subset: Face | undefined;
  try {
    subset = await library.openFaceAsync(sfnt).catch((cause: unknown) => {
      throw new Error(`The subset of ${fields.label} cannot be opened`, { cause });
    });
    const tolerance = plan.variations.size > 0 ? ROUNDING : 0;
    let sliceEnd = 0;
    for (const difference of differences({ source, subset, glyphMap, tolerance }, plan)) {
      if (difference !== null) throw new Error(`The subset of ${fields.label} ${difference}`);
      if (performance.now() < sliceEnd) continue;
      await new Promise((resolve) => setTimeout(resolve, 0));
      signal?.throwIfAborted();
      sliceEnd = performance.now() + SLICE_MILLISECONDS;
    }
  } finally {
    source.dispose();
    subset?.dispose();
  }
}
