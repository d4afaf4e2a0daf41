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
  /** Whether it spans the area, in place of the text's box. */
  readonly hasArea: boolean;
  readonly areaX: number;
  readonly areaY: number;
  readonly areaWidth: number;
  readonly areaHeight: number;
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

/** Which of a glyph's strokes a mark has, from the innermost, and whether it leaves the fill to another. */
interface Ring {
  readonly ring: number;
  readonly strokeOnly: boolean;
}

/** CSS's `matrix()`. */
interface MatrixEntries {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly e: number;
  readonly f: number;
}

export interface GlyphRunRecord extends Ring {
  readonly font: number;
  readonly paint: number;
  readonly first: number;
  readonly last: number;
}

/** Whole pixels. The right and bottom edges lie outside. */
interface Edges {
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

export interface ShapeRecord extends Ring {
  readonly first: number;
  readonly last: number;
  readonly paint: number;
  readonly level: number;
  readonly glyph: number;
  readonly strokeWidth: number;
  readonly lineJoin: number;
}

export interface ImageBoxRecord extends MatrixEntries {
  readonly image: number;
  readonly paint: number;
}

export interface PlacementRecord extends MatrixEntries {
  readonly keepsAxes: boolean;
  readonly textX: number;
  readonly textY: number;
  readonly textWidth: number;
  readonly textHeight: number;
  readonly opacity: number;
  readonly isClipped: boolean;
  readonly clipX: number;
  readonly clipY: number;
  readonly clipWidth: number;
  readonly clipHeight: number;
}

export interface CanvasRecord {
  readonly heldX: number;
  readonly heldY: number;
  readonly heldWidth: number;
  readonly heldHeight: number;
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
  readonly format: number;
  readonly maxImagePixels: number;
  readonly maxDrawPixels: number;
}

/**
 * The edges of a drawn image in its scene, those of the part that was drawn on, and whether ink was cut off.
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
  Clipped,
}
