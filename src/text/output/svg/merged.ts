// Merged outlines in an SVG document.
import type { DisplayList } from '../display-list.js';
import { mergePaths } from '../merge.js';
import { Level } from '../rule.js';
import { recordPath, type Shape } from '../shape.js';
import { isBehind } from './shapes.js';

/** A list whose glyphs and decorations are one shape, in the paint of the text outside spans. Backgrounds and images stay. */
export function withMergedOutlines(list: DisplayList, options: { offset: number }): DisplayList {
  const path = recordPath((sink) => {
    mergePaths({ ...list, matrix: null, origin: { x: 0, y: 0 } }, options, sink);
  });
  const union: Shape[] = path.length === 0 ? [] : [{ path, level: Level.Text, glyph: 0, look: null, paint: list.base }];
  return { ...list, runs: [], rules: list.rules.filter(isBehind), shapes: [...list.shapes.filter(isBehind), ...union] };
}
