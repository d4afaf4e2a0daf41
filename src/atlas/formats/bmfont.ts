// The records that the four BMFont formats share. As it stands, this is the JSON form.
import type { AtlasContent, AtlasGlyph } from '../types.js';
import { shapedGlyphs, withNotdef } from './shaped-glyphs.js';

type Numbers<Key extends string> = Record<Key, number>;

type Placement = Numbers<'x' | 'y' | 'width' | 'height' | 'xoffset' | 'yoffset' | 'xadvance' | 'page' | 'chnl'>;

/** Some readers take fields by position, so each record keeps BMFont's order. */
export interface Bmfont {
  pages: string[];
  chars: (Placement & { id: number; index: number; char?: string })[];
  info: Numbers<'size' | 'bold' | 'italic' | 'unicode' | 'stretchH' | 'smooth' | 'aa' | 'outline'> & {
    face: string;
    charset: string;
    padding: number[];
    spacing: number[];
  };
  common: Numbers<'lineHeight' | 'base' | 'scaleW' | 'scaleH' | 'pages' | 'packed'> &
    Numbers<'alphaChnl' | 'redChnl' | 'greenChnl' | 'blueChnl'>;
  distanceField?: { fieldType: string; distanceRange: number };
  kernings: Numbers<'first' | 'second' | 'amount'>[];
  shapedGlyphs?: (Placement & Numbers<'font' | 'index'>)[];
}

const CHANNEL = { glyph: 0, one: 4, all: 15 };

/** Halves go away from zero, so that kerning rounds alike in both directions. */
const roundTo = (unit: number, pixels: number): number =>
  (Math.sign(pixels) * Math.round(Math.abs(pixels) * unit)) / unit + 0;

/** Without `decimals` metrics are whole pixels, since most readers cut fractions off and one refuses them. */
export function toBmfont(atlas: AtlasContent, fallbackName: string, pages: string[], decimals: number): Bmfont {
  const { style, range } = atlas;
  const round = (pixels: number): number => roundTo(10 ** decimals, pixels);
  const base = round(atlas.metrics.ascender);
  const colorChannel = style.colored ? CHANNEL.glyph : CHANNEL.one;
  const { sides } = style;
  const shaped = shapedGlyphs(atlas);
  const place = ({ x, y, width, height, left, top, advance, page }: AtlasGlyph): Placement => ({
    x,
    y,
    width,
    height,
    xoffset: left,
    yoffset: round(base - top),
    xadvance: round(advance),
    page,
    chnl: CHANNEL.all,
  });
  return {
    pages,
    chars: withNotdef(atlas).map((glyph) => ({
      id: glyph.id,
      ...place(glyph),
      index: glyph.index,
      ...(glyph.codePoint !== null && { char: String.fromCodePoint(glyph.codePoint) }),
    })),
    info: {
      face: (atlas.familyName || fallbackName).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' '),
      size: Math.max(1, round(atlas.size)),
      bold: Number(style.bold),
      italic: Number(style.italic),
      charset: '',
      unicode: 1,
      stretchH: 100,
      smooth: Number(style.smooth),
      aa: 1,
      padding: [sides.top, sides.right, sides.bottom, sides.left].map((side) => side + Math.ceil((range ?? 0) / 2)),
      spacing: [style.spacing, style.spacing],
      outline: Math.ceil(style.strokeWidth),
    },
    common: {
      lineHeight: round(atlas.metrics.lineHeight),
      base,
      scaleW: atlas.pages[0]?.width ?? 0,
      scaleH: atlas.pages[0]?.height ?? 0,
      pages: pages.length,
      packed: 0,
      alphaChnl: CHANNEL.glyph,
      redChnl: colorChannel,
      greenChnl: colorChannel,
      blueChnl: colorChannel,
    },
    ...(range !== null && { distanceField: { fieldType: atlas.type, distanceRange: range } }),
    kernings: atlas.kerning
      .map(({ first, second, amount }) => ({ first, second, amount: round(amount) }))
      .filter(({ amount }) => amount !== 0),
    ...(shaped && {
      shapedGlyphs: shaped.map((glyph) => ({ font: glyph.fontIndex, index: glyph.index, ...place(glyph) })),
    }),
  };
}

/** A record as `key=value` pairs, leaving out those that `write` gives nothing for. */
export function formatFields(record: object, write: (value: unknown, key: string) => string | null): string {
  let line = '';
  for (const [key, value] of Object.entries(record)) {
    const written = write(value, key);
    if (written !== null) line += ` ${key}=${written}`;
  }
  return line;
}
