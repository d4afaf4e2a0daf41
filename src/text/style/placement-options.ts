// What users can say about where text goes. None of it changes the layout.

/** SVG path data for the first baseline to follow. */
export interface TextPathData {
  /** As in SVG's `d` attribute, in pixels from the layout's top left. Text past either end goes straight on. */
  data: string;
  /** Pixels along the path before the layout's left edge; may be negative. Default: 0. */
  offset?: number | undefined;
}

/** A circle for the first baseline to follow. The middle of that baseline stays where it is. */
export interface TextCircle {
  /** In pixels. The text is on top of the circle, or with a negative radius along its bottom, and reads from the left. */
  radius: number;
}

/** Where text goes. The options apply in this order: `path`, `rotate`, `x` and `y`, `transform`, `scale`. */
export interface GeometryOptions {
  /** Pixels from the left to the left of the text's box. Default: where padding and alignment put it, or 0. */
  x?: number | undefined;
  /** Pixels from the top to the top of the text's box. Default: where padding and alignment put it, or 0. */
  y?: number | undefined;
  /** Degrees clockwise about the centre of the text's box. Default: 0. */
  rotate?: number | undefined;
  /** CSS's `matrix(a, b, c, d, e, f)`, about the image's top left. One that flattens the text draws nothing. Default: none. */
  transform?: readonly number[] | null | undefined;
  /** The image's pixels for each of the layout's, as `devicePixelRatio`. All other lengths stay in the layout's. Default: 1. */
  scale?: number | undefined;
  /** What the first baseline follows. Later lines keep their distance from it. Default: a straight line. */
  path?: TextPathData | TextCircle | null | undefined;
}

/** Where text goes, and how much of it shows. */
export interface PlacementOptions extends GeometryOptions {
  /** From 0 to 1. It fades the text as one layer, with its strokes, shadows and spans' backgrounds. Default: 1. */
  opacity?: number | undefined;
  /** Only what is inside shows. It is in pixels from the layout's top left, and turns with the text. Default: none. */
  clip?: Readonly<Record<'x' | 'y' | 'width' | 'height', number>> | null | undefined;
}

export const GEOMETRY_KEYS = [
  'x',
  'y',
  'rotate',
  'transform',
  'scale',
  'path',
] as const satisfies readonly (keyof GeometryOptions)[];

export const PLACEMENT_KEYS = [
  ...GEOMETRY_KEYS,
  'opacity',
  'clip',
] as const satisfies readonly (keyof PlacementOptions)[];
