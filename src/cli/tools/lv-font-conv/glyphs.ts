// The glyphs that lv_font_conv would take from its fonts, drawn with its load flags.
import { buildAtlas, type Atlas, type AtlasGlyph, type AtlasPage, type KerningPair } from '../../../atlas/index.js';
import { openFace, type Face, type LoadOptions } from '../../../core/index.js';
import { warn } from '../../command.js';
import { listCodePoints } from '../../values/code-points.js';
import type { Job, Source } from './flags.js';
import type { AtlasContent } from './internals.js';

interface Font {
  face: Face;
  /** The last that names its file, whose hinting holds for all of the file's characters. */
  source: Source;
  /** The codes in the output of each of its characters. */
  targets: Map<number, number[]>;
}

/** The last request for a code decides it, even where its font lacks the character. */
function assignCharacters(sources: Source[]): Font[] {
  const fonts = new Map<string, Font>();
  const owners = new Map<number, [Font, code: number]>();
  const [lacking, displaced] = [new Set<number>(), new Set<number>()];
  for (const source of sources) {
    const font = fonts.get(source.file) ?? {
      face: openFace(source.file),
      source,
      targets: new Map<number, number[]>(),
    };
    fonts.set(source.file, Object.assign(font, { source }));
    const present = new Set(font.face.getCodePoints());
    for (const { written, isSymbols, codes, shift } of source.requests) {
      if (!codes.some((code) => present.has(code))) throw new Error(`${source.file} has no character of ${written}`);
      for (const code of codes) {
        if (present.has(code)) owners.set(code + shift, [font, code]);
        else if (owners.delete(code + shift)) displaced.add(code + shift);
        else if (isSymbols) lacking.add(code);
      }
    }
  }
  const report = (codes: Set<number>, reason: string): void => {
    const absent = [...codes].filter((code) => !owners.has(code)).sort((a, b) => a - b);
    if (absent.length > 0) warn(`left out ${listCodePoints(absent)}, ${reason}`);
  };
  report(lacking, 'which the font before --symbols lacks');
  report(displaced, 'which a later font is asked for and lacks; name that font first');
  for (const [target, [{ targets }, code]] of owners) if (!targets.get(code)?.push(target)) targets.set(code, [target]);
  return [...fonts.values()];
}

const hintingOf = ({ autohintOff, autohintStrong }: Source, isMono: boolean): LoadOptions => ({
  target: isMono ? 'mono' : autohintStrong ? 'normal' : 'light',
  forceAutohint: !autohintOff,
  noAutohint: autohintOff,
});

/** The glyph on a page of its own. However it is hinted, it keeps the advance of its design. */
function redraw(glyph: AtlasGlyph, face: Face, hinting: LoadOptions, pages: AtlasPage[]): AtlasGlyph {
  const { bitmap, linearHoriAdvance: advance, outline } = face.loadChar(glyph.id, { ...hinting, render: true });
  const { width, height, left, top } = bitmap;
  // FreeType gives a space one blank pixel in mono.
  if (width === 0 || height === 0 || (outline.isEmpty && !bitmap.data.some(Boolean))) {
    return { ...glyph, advance, width: 0, height: 0, left: 0, top: 0 };
  }
  const page = pages.push({ width, height, data: new Uint8Array(bitmap.toRgba().buffer) }) - 1;
  return { ...glyph, page, x: 0, y: 0, width, height, left, top, advance };
}

const moveKerning = (pairs: readonly KerningPair[], targets: Font['targets']): KerningPair[] =>
  pairs.flatMap(({ first, second, amount }) =>
    (targets.get(first) ?? []).flatMap((left) =>
      (targets.get(second) ?? []).map((right) => ({ first: left, second: right, amount })),
    ),
  );

/** An unhinted atlas of each font gives its kerning, its metrics and its colour glyphs. */
export async function gatherGlyphs(job: Job, size: number, signal: AbortSignal): Promise<AtlasContent> {
  const pages: AtlasPage[] = [];
  const parts: { atlas: Atlas; glyphs: AtlasGlyph[]; kerning: KerningPair[] }[] = [];
  for (const { face, source, targets } of assignCharacters(job.sources)) {
    const options = { size, unicodes: [...targets.keys()], kerning: job.kerning, colorGlyphs: false, signal };
    const atlas = await buildAtlas(face, { ...options, hinting: 'none' });
    if (atlas.missing.length > 0)
      warn(`left out ${listCodePoints(atlas.missing)}, which ${source.file} has in no form that can be drawn`);
    const isRedrawn = face.flags.scalable && !(face.flags.color && job.usesColor);
    const hinting = hintingOf(source, job.bpp === 1);
    const firstPage = pages.length;
    pages.push(...atlas.pages);
    if (isRedrawn) face.setPixelSize(size);
    const glyphs = atlas.glyphs.flatMap((glyph) => {
      const drawn = isRedrawn ? redraw(glyph, face, hinting, pages) : { ...glyph, page: firstPage + glyph.page };
      return (targets.get(glyph.id) ?? []).map((id) => ({ ...drawn, id, codePoint: id }));
    });
    parts.push({ atlas, glyphs, kerning: moveKerning(atlas.kerning, targets) });
  }
  const { type, range, familyName, metrics, grid, style } = (parts[0] as (typeof parts)[0]).atlas;
  return {
    ...{ type, size, range, familyName, metrics, grid, pages, missing: [], notdef: null },
    style: { ...style, colored: false },
    glyphs: parts.flatMap(({ glyphs }) => glyphs).sort((a, b) => a.id - b.id),
    kerning: parts.flatMap(({ kerning }) => kerning).sort((a, b) => a.first - b.first || a.second - b.second),
  };
}
