// A layout as a solid in three.js. A unit is a pixel, and the origin is the layout's top left.
import { ExtrudeGeometry, Path, Shape, Vector2 } from 'three';

/** Layouts have y down, and three.js has it up. */
const pointsOf = (ring) =>
  Array.from({ length: ring.length / 2 }, (_, i) => new Vector2(ring[2 * i], -ring[2 * i + 1]));

/** `options` are those of ExtrudeGeometry. */
export function extrudeText(layout, options) {
  const shapes = layout.getPolygons({ merge: true, tolerance: layout.size / 1000 }).map(({ outer, holes }) => {
    const shape = new Shape(pointsOf(outer));
    shape.holes = holes.map((hole) => new Path(pointsOf(hole)));
    return shape;
  });
  return new ExtrudeGeometry(shapes, options);
}
