// The records of a scene. native/image/text_scene.h describes their fields. Colours are 0xRRGGBBAA.

export interface PaintRecord {
  readonly color: number;
  /** A place among the gradients plus one, or 0 for the colour. */
  readonly gradient: number;
  readonly strokeColor: number;
  /** How many of the shadows are its own. They follow those of the paint before. */
  readonly shadows: number;
}

export interface ShadowRecord {
  readonly x: number;
  readonly y: number;
  readonly blur: number;
  readonly color: number;
}

export interface GradientRecord {
  /** Where the colours run to: a vector of length 1, y down. */
  readonly x: number;
  readonly y: number;
  /** How many of the stops are its own. They follow those of the gradient before. */
  readonly stops: number;
}

export interface StopRecord {
  readonly position: number;
  readonly color: number;
}

/** @record SceneGlyphRecord */
export const enum SceneGlyph {
  Index,
  X,
  Y,
  Count,
}

export interface GlyphRunRecord {
  readonly font: number;
  readonly paint: number;
  readonly first: number;
  readonly last: number;
}

/** Whole pixels. The right and bottom edges lie outside. */
export interface Edges {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface RuleRecord extends Edges {
  readonly paint: number;
  readonly level: number;
  readonly glyph: number;
}

export interface ImageBoxRecord extends Edges {
  readonly image: number;
  readonly paint: number;
}

export interface CanvasRecord {
  readonly textX: number;
  readonly textY: number;
  readonly textWidth: number;
  readonly textHeight: number;
  /** 0 to fit the text. */
  readonly width: number;
  readonly height: number;
  readonly paddingLeft: number;
  readonly paddingRight: number;
  readonly paddingTop: number;
  readonly paddingBottom: number;
  readonly background: number;
  readonly gamma: number;
  readonly subpixel: boolean;
  readonly coverageOnly: boolean;
  readonly maxImagePixels: number;
  readonly maxDrawPixels: number;
}

/**
 * The edges of a drawn image in its scene, and those of the part that was drawn on.
 * @record PaintedRecord
 */
export const enum Painted {
  Left,
  Top,
  Right,
  Bottom,
  InkLeft,
  InkTop,
  InkRight,
  InkBottom,
}
