// Finds a layout's glyphs in an atlas that was built beforehand.
import type { Face } from '../../core/face/face.js';
import { glyphBounds } from '../../core/face/styled-glyph.js';
import type { Look } from '../../text/output/glyph-runs.js';
import type { Arrangement, MeasuredEntry } from '../pack/arrange.js';
import type { ListedFont } from '../select/fonts.js';
import { NOTDEF, type LeftOut } from '../select/selection.js';
import { nameGlyph, readLayout, toQuads, type TextQuads, type Tile } from './quads.js';

/** What tells a font of an atlas from others, without keeping its face alive. */
export interface FontDescription {
  readonly identity: string;
  readonly coordinates: Int32Array;
  readonly scale: number;
  /** In ems. */
  readonly bold: number;
  readonly slant: number;
}

const BLANK: Tile = { left: 0, top: 0, width: 0, height: 0, size: 1, colored: false, page: 0, x: 0, y: 0 };

const ADD_STYLE = 'the option styles adds weights and italics';
const WITHOUT_FONT = `it was built without that font; ${ADD_STYLE}`;

const identities = new WeakMap<Face, string>();

/** The same for two faces of one font, so that a layout may use one that was opened again. */
function identify(face: Face): string {
  let identity = identities.get(face);
  if (identity === undefined) {
    const head = face.getSfntTable('head');
    const sizes = face.strikes.map(({ yPpem }) => yPpem);
    identity = String(
      head
        ? [face.familyName, face.numGlyphs, head.checksumAdjustment, face.index]
        : [face.familyName, face.styleName, face.numGlyphs, sizes],
    );
    identities.set(face, identity);
  }
  return identity;
}

export const describeFont = (
  { face, coordinates, scale }: ListedFont,
  { bold, slant }: Pick<FontDescription, 'bold' | 'slant'>,
): FontDescription => ({ identity: identify(face), coordinates, scale, bold, slant });

/** Why a font of the atlas cannot stand for one of a layout, or `null` if it can. */
function mismatch(own: FontDescription, { font: { face, coordinates }, style }: Look): string | null {
  if (own.identity !== identify(face)) return WITHOUT_FONT;
  if (coordinates.some((value, axis) => value !== own.coordinates[axis]))
    return `it was built at other variations; ${ADD_STYLE}`;
  // A synthetic style of the atlas's is part of its look, like its colour, so a layout need not repeat it.
  if (style.bold > 0 && Math.abs(style.bold / style.size - own.bold) > 1e-6)
    return `it was built with another bold; ${ADD_STYLE}`;
  if (style.slant !== 0 && style.slant !== own.slant) return `it was built with another slant; ${ADD_STYLE}`;
  return style.sideways ? 'only a DynamicAtlas turns glyphs for vertical writing' : null;
}

/** How many synthetic styles a font of the atlas has that the layout did not ask for. */
const unasked = (own: FontDescription, { style }: Look): number =>
  Number(own.bold > 0 && style.bold === 0) + Number(own.slant !== 0 && style.slant === 0);

/** The fonts of one atlas that can stand for a run's, the best first. */
interface Offer {
  readonly atlas: FixedGlyphs;
  readonly fontIndices: readonly number[];
  /** Lower is better. The style counts before the size. */
  readonly rank: number;
}

/** More than any distance between sizes, which is in octaves. */
const STYLE_RANK = 64;

export class FixedGlyphs {
  readonly #fonts: readonly FontDescription[];
  /** For each font, by glyph index. */
  readonly #tiles: Map<number, Tile>[];
  /** For each font, the glyphs that the atlas cannot draw, and the character of each that has one. */
  readonly #leftOut: Map<number, number | null>[];
  /** What stands in for those, by character. */
  readonly #standIns = new Map<number, Tile>();
  /** The characters of the glyphs that were left out. */
  readonly #passedOver = new Set<number | null>();
  #notdef: Tile | undefined;
  readonly #size: number;
  readonly width: number;
  readonly height: number;

  constructor(
    fonts: readonly FontDescription[],
    size: number,
    glyphs: readonly (MeasuredEntry & { colored: boolean })[],
    { rectangles, width, height }: Arrangement,
    leftOut: readonly LeftOut[],
  ) {
    this.#fonts = fonts;
    this.#tiles = fonts.map(() => new Map<number, Tile>());
    this.#leftOut = fonts.map(() => new Map<number, number | null>());
    for (const { fontIndex, index, character } of leftOut) {
      const own = this.#leftOut[fontIndex];
      own?.set(index, own.get(index) ?? character);
      this.#passedOver.add(character);
    }
    this.#size = size;
    this.width = width;
    this.height = height;
    glyphs.forEach(({ entry, shiftX, shiftY, colored }, place) => {
      const { fontIndex, index, character } = entry;
      const { left, top, width, height, page, x, y } = rectangles[place] ?? BLANK;
      const em = size * (fonts[fontIndex]?.scale ?? 1);
      // A layout has moved its glyphs already.
      const tile = { left: left - shiftX, top: top - shiftY, width, height, size: em, colored, page, x, y };
      if (entry === NOTDEF) this.#notdef = tile;
      else this.#tiles[fontIndex]?.set(index, tile);
      if (leftOut.length > 0 && character !== null) this.#standIns.set(character, tile);
    });
  }

  /** For a glyph that was left out, another font's picture of its character, or none. `code` begins its cluster. */
  #standIn(fontIndices: readonly number[], glyph: number, code: number): Tile | undefined {
    // Layout gives glyph 0 for what is only SVG.
    if (glyph === 0) return this.#passedOver.has(code) ? (this.#standIns.get(code) ?? BLANK) : this.#notdef;
    const own = fontIndices.map((fontIndex) => this.#leftOut[fontIndex]).find((each) => each?.has(glyph));
    return own && (this.#standIns.get(own.get(glyph) ?? code) ?? BLANK);
  }

  offer(look: Look): Offer | null {
    const extras = (fontIndex: number): number => unasked(this.#fonts[fontIndex] as FontDescription, look);
    const fontIndices = this.#fonts
      .flatMap((own, fontIndex) => (mismatch(own, look) === null ? fontIndex : []))
      .sort((a, b) => extras(a) - extras(b));
    if (fontIndices[0] === undefined) return null;
    const rank = STYLE_RANK * extras(fontIndices[0]) + Math.abs(Math.log2(this.#size / look.style.size));
    return { atlas: this, fontIndices, rank };
  }

  /** Why it has no offer, if it has the run's font at all. */
  refusal(look: Look): string | null {
    const own = this.#fonts.find(({ identity }) => identity === identify(look.font.face));
    return own ? mismatch(own, look) : null;
  }

  /** `code` begins the glyph's cluster. */
  find(fontIndices: readonly number[], glyph: number, code: () => number): Tile | undefined {
    for (const fontIndex of fontIndices) {
      const tile = this.#tiles[fontIndex]?.get(glyph);
      if (tile) return tile;
    }
    return this.#standIn(fontIndices, glyph, code());
  }

  /** Saves asking the font again. */
  noteBlank([fontIndex = 0]: readonly number[], glyph: number): void {
    this.#tiles[fontIndex]?.set(glyph, BLANK);
  }
}

function bestOffers(atlases: readonly FixedGlyphs[], look: Look): Offer[] {
  const offers = atlases.flatMap((atlas) => atlas.offer(look) ?? []);
  const best = Math.min(...offers.map(({ rank }) => rank));
  return offers.filter(({ rank }) => rank === best);
}

function explainLack(atlases: readonly FixedGlyphs[], look: Look, glyph: number): string {
  if (bestOffers(atlases, look).length === 0) {
    return atlases.map((atlas) => atlas.refusal(look)).find((reason) => reason !== null) ?? WITHOUT_FONT;
  }
  return glyph === 0
    ? 'no font has that character, and notdef: true would give it a box'
    : 'build it with that character, the same features and shaped: true';
}

/** The quads of a layout, from atlases that share their pages. */
export function placeFixed(atlases: readonly FixedGlyphs[], layout: unknown): TextQuads {
  const read = readLayout(layout);
  const { placed, list } = read;
  const tiles: Tile[] = [];
  const code = (): number => placed.styled.text.codePointAt(placed.clusters[tiles.length] ?? 0) ?? 0;
  for (const { look, first, last } of list.runs) {
    const offers = bestOffers(atlases, look);
    for (let place = first; place < last; place++) {
      const glyph = list.glyphs[place] ?? 0;
      let tile: Tile | undefined;
      for (const { atlas, fontIndices } of offers) tile ??= atlas.find(fontIndices, glyph, code);
      if (tile === undefined && glyphBounds(look.font, look.style, glyph)) {
        const message = `The atlas lacks glyph ${nameGlyph(placed, list, place)}: ${explainLack(atlases, look, glyph)}`;
        throw Object.assign(new RangeError(message), { code: 'MISSING_GLYPH' });
      }
      if (tile === undefined) offers[0]?.atlas.noteBlank(offers[0].fontIndices, glyph);
      tiles.push(tile ?? BLANK);
    }
  }
  const { width, height } = atlases[0] as FixedGlyphs;
  return toQuads(read, tiles, width, height);
}
