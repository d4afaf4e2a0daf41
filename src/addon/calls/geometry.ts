export interface Geometry {
  /** The union of outlines. native/geometry/merge.h describes the lists and the settings. */
  mergeOutlines(outlines: Float64Array, evenOdd: boolean, offset: number, flatness: number): Float64Array;
}
