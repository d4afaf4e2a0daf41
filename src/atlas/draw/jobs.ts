// The work of one atlas that runs off the main thread.
import { addon, type Id } from '../../addon/addon.js';
import type { PackedLook } from '../../addon/calls/atlases.js';
import { HANDLE } from '../../addon/handle.js';
import { runJob } from '../../addon/job.js';
import { HINTING_FLAGS } from '../../core/glyph/hinting.js';
import type { Settings } from '../options.js';
import type { MeasuredEntry } from '../pack/arrange.js';
import { synthesisOf } from '../select/font-style.js';
import { NOTDEF, type Entry } from '../select/selection.js';
import type { AtlasMetrics, KerningPair } from '../types.js';
import { isSpaced, withLineHeight } from './spacing.js';
import { GLYPH_REF, lineFor, MEASURED_GLYPH, packLook, type GradientLine } from './records.js';

export interface MeasuredAtlas {
  readonly metrics: AtlasMetrics;
  /** For each entry. */
  readonly glyphs: readonly (MeasuredEntry & { readonly colored: boolean })[];
}

const NO_CHARACTER = 0xffffffff;

/** Reads the faces when it is made, and never again. */
export class AtlasJobs {
  /** The addon's copies of the faces. */
  readonly fonts: Id;
  readonly #settings: Settings;
  readonly #loadFlags: number;
  readonly #line: GradientLine;

  constructor(settings: Settings) {
    const { fonts, look, size } = settings;
    this.#settings = settings;
    this.#loadFlags = HINTING_FLAGS[look.hinting ?? 'normal'];
    this.#line = lineFor(look, fonts[0], size * fonts[0].scale, this.#loadFlags);
    this.fonts = addon.copyFonts(
      fonts.map(({ face }) => face[HANDLE].id),
      fonts.map(({ coordinates }) => coordinates),
      settings.fit === null,
    );
  }

  release(): void {
    addon.release(this.fonts);
  }

  async measure(entries: readonly Entry[], size: number, key: string | null): Promise<MeasuredAtlas> {
    const { fonts, look, letterSpacing, lineHeight, signal } = this.#settings;
    const places = new Map<number, number>();
    const refs: { font: number; index: number }[] = [];
    const placeOf = entries.map(({ fontIndex: font, index }) => {
      const glyph = index * fonts.length + font;
      if (!places.has(glyph)) places.set(glyph, refs.push({ font, index }) - 1);
      return places.get(glyph) ?? 0;
    });
    const { line, glyphs } = await runJob(
      (job) => addon.measureAtlas(job, this.fonts, this.look(size), GLYPH_REF.packAll(refs)),
      { signal },
    );
    const boxes = refs.map((_, place) => MEASURED_GLYPH.unpack(glyphs, place));
    const wholeAdvances = look.type === 'bitmap' && look.hinting !== 'none' && look.hinting !== 'light';
    const spacing = (letterSpacing * size) / this.#settings.size;
    return {
      metrics: lineHeight === null ? line : withLineHeight(line, lineHeight * size),
      glyphs: entries.map((entry, place) => {
        const box = boxes[placeOf[place] ?? 0] as (typeof boxes)[number];
        const em = size * (fonts[entry.fontIndex]?.scale ?? 1);
        const change = entry.advanceChange * em;
        const advance = box.advance + (wholeAdvances ? Math.round(change) : change);
        return {
          key,
          entry,
          box,
          shiftX: Math.round(entry.xOffset * em),
          shiftY: Math.round(entry.yOffset * em),
          advance: spacing !== 0 && isSpaced(entry, advance) ? advance + spacing : advance,
          colored: box.colored === 1,
        };
      }),
    };
  }

  /** Ascending. The glyphs that `shaped` added have none, since only a shaper can choose them, and it kerns too. */
  async kern(entries: readonly Entry[], size: number): Promise<KerningPair[]> {
    const { fonts, selection, typography, threads, signal } = this.#settings;
    const pairs: KerningPair[] = [];
    for (const { fontIndex, scale } of fonts) {
      const own = entries.filter(
        (entry) =>
          entry.fontIndex === fontIndex && entry !== NOTDEF && (entry.codePoint !== null || 'glyphs' in selection),
      );
      if (own.length === 0) continue;
      const glyphs = new Uint32Array(own.map(({ kernedAs }) => kernedAs));
      const codePoints = new Uint32Array(own.map(({ character }) => character ?? NO_CHARACTER));
      const { features, language } = typography;
      const order = { font: fontIndex, glyphs, codePoints, features, language, threads };
      const { lefts, rights, amounts } = await runJob((job) => addon.kernAtlas(job, this.fonts, order), { signal });
      const idAt = (place = 0): number => own[place]?.id ?? 0;
      amounts.forEach((ems, at) => {
        pairs.push({ first: idAt(lefts[at]), second: idAt(rights[at]), amount: ems * size * scale });
      });
    }
    return fonts.length > 1 ? pairs.sort((a, b) => a.first - b.first) : pairs;
  }

  look(size: number): PackedLook {
    const { fonts, look, limits, threads } = this.#settings;
    const pens = fonts.map((font) => {
      const { scale } = font;
      // A gradient spans the first font's line in every font.
      const shrink = fonts[0].scale / scale;
      const line = { top: this.#line.top * shrink, height: this.#line.height * shrink };
      const synthesis = synthesisOf(font, this.#settings);
      return { size: size * scale, loadFlags: this.#loadFlags, ...synthesis, sideways: false, line };
    });
    return packLook(look, pens, limits, threads);
  }
}
