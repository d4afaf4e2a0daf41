// The records that the four BMFont formats share. As it stands, this is the JSON form.
import type { Atlas } from '../atlas.js';

type Numbers<Key extends string> = Record<Key, number>;

/** Some readers take fields by position, so each record keeps BMFont's order. */
export interface Bmfont {
  pages: string[];
  chars: (Numbers<'id' | 'x' | 'y' | 'width' | 'height' | 'xoffset' | 'yoffset' | 'xadvance' | 'page' | 'chnl'> & {
    index: number;
    char?: string;
  })[];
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
}

const CHANNEL = { glyph: 0, one: 4, all: 15 };

/** Halves go away from zero, so that kerning rounds alike in both directions. */
const whole = (pixels: number): number => Math.sign(pixels) * Math.round(Math.abs(pixels)) + 0;

/** Metrics are whole pixels, since most readers cut fractions off and one refuses them. */
export function toBmfont(atlas: Atlas, fallbackName: string, pages: string[]): Bmfont {
  const { style, range } = atlas;
  const base = whole(atlas.metrics.ascender);
  const colorChannel = style.colored ? CHANNEL.glyph : CHANNEL.one;
  return {
    pages,
    chars: atlas.glyphs.map(({ id, x, y, width, height, left, top, advance, page, index, codePoint }) => ({
      id,
      x,
      y,
      width,
      height,
      xoffset: left,
      yoffset: base - top,
      xadvance: whole(advance),
      page,
      chnl: CHANNEL.all,
      index,
      ...(codePoint !== null && { char: String.fromCodePoint(codePoint) }),
    })),
    info: {
      face: (atlas.familyName || fallbackName).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' '),
      size: Math.max(1, whole(atlas.size)),
      bold: Number(style.bold),
      italic: Number(style.italic),
      charset: '',
      unicode: 1,
      stretchH: 100,
      smooth: Number(style.smooth),
      aa: 1,
      padding: Array<number>(4).fill(style.padding + Math.ceil((range ?? 0) / 2)),
      spacing: [style.spacing, style.spacing],
      outline: Math.ceil(style.strokeWidth),
    },
    common: {
      lineHeight: whole(atlas.metrics.lineHeight),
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
      .map(({ first, second, amount }) => ({ first, second, amount: whole(amount) }))
      .filter(({ amount }) => amount !== 0),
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
