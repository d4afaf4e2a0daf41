// Outlines as plain curves in an image's pixels, y down, and what follows from those without the native kernel.
// It is plain JavaScript so that bench/fields.mjs can import it too.

/** Contours, each a list of lines and curves, each a list of two to four [x, y]. */
export function toContours(outline, { scale, originX, originY }) {
  const contours = [];
  let start, pen;
  const add = (...numbers) => {
    const points = [pen];
    for (let i = 0; i < numbers.length; i += 2) points.push(place(numbers[i], numbers[i + 1]));
    addCurve(points);
  };
  const addCurve = (points) => {
    if (points.some(([x, y]) => x !== pen[0] || y !== pen[1])) contours.at(-1).push(points);
    pen = points.at(-1);
  };
  const place = (x, y) => [originX + x * scale, originY - y * scale];
  outline.decompose({
    moveTo(x, y) {
      contours.push([]);
      start = pen = place(x, y);
    },
    lineTo: add,
    quadraticCurveTo: add,
    bezierCurveTo: add,
    closePath: () => addCurve([pen, start]),
  });
  return contours.filter((contour) => contour.length > 0);
}

export const between = (a, b, t) => [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t];

const pointAt = (points, t) =>
  points.length === 1
    ? points[0]
    : pointAt(
        points.slice(1).map((point, i) => between(points[i], point, t)),
        t,
      );

/** Every curve as many chords, each [from, to]. */
export function toChords(contours) {
  return contours.flat().flatMap((curve) => {
    if (curve.length === 2) return [curve];
    const count = curve.length === 3 ? 16 : 64;
    const points = Array.from({ length: count }, (_, i) => pointAt(curve, i / count));
    return points.map((point, i) => [point, points[i + 1] ?? curve.at(-1)]);
  });
}

/** Where the chords cross a horizontal line, from the left, as [x, direction]. */
export function crossingsAt(chords, y) {
  const crossings = [];
  for (const [a, b] of chords) {
    if (a[1] <= y !== b[1] <= y) crossings.push([between(a, b, (y - a[1]) / (b[1] - a[1]))[0], Math.sign(b[1] - a[1])]);
  }
  return crossings.sort((a, b) => a[0] - b[0]);
}

/** An image that holds a glyph in font units with half of the range to spare, off the pixel grid as in real atlases. */
export function frameGlyph(outline, scale, range) {
  const { xMin, yMin, xMax, yMax } = outline.getBBox();
  const [left, top] = [Math.floor(xMin * scale - range / 2), Math.ceil(yMax * scale + range / 2)];
  const [right, bottom] = [Math.ceil(xMax * scale + range / 2), Math.floor(yMin * scale - range / 2)];
  return { scale, range, originX: -left, originY: top, width: right - left, height: top - bottom };
}

/** The arguments of msdfgen's `generateMSDF` for the same image. */
export function toMsdfgen(outline, frame) {
  const contours = toContours(outline, frame).map((curves) => ({
    edges: curves.map((points) => ({
      type: ['linear', 'quadratic', 'cubic'][points.length - 2],
      points: points.map(([x, y]) => ({ x, y })),
    })),
  }));
  const { width, height, range } = frame;
  return [{ contours }, { width, height, range, scale: 1, translate: { x: 0, y: 0 } }];
}

export const median = (a, b, c) => Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));

/**
 * Decodes a three-channel field at 8 times its size as a shader does, and returns the area in pixels where that
 * differs from the outline's own non-zero fill.
 */
export function wrongArea(field, outline, frame) {
  const ZOOM = 8;
  const { width, height } = frame;
  const chords = toChords(toContours(outline, frame));
  const row = new Float64Array(width * 3);
  let wrong = 0;
  for (let y = 0.5 + 0.5 / ZOOM; y < height - 0.5; y += 1 / ZOOM) {
    const above = Math.floor(y - 0.5) * row.length;
    const down = (y - 0.5) % 1;
    for (let i = 0; i < row.length; i++) row[i] = field[above + i] * (1 - down) + field[above + row.length + i] * down;
    const crossings = crossingsAt(chords, y);
    let [passed, winding] = [0, 0];
    for (let x = 0.5 + 0.5 / ZOOM; x < width - 0.5; x += 1 / ZOOM) {
      while (passed < crossings.length && crossings[passed][0] < x) winding += crossings[passed++][1];
      const at = Math.floor(x - 0.5) * 3;
      const across = (x - 0.5) % 1;
      const red = row[at] + (row[at + 3] - row[at]) * across;
      const green = row[at + 1] + (row[at + 4] - row[at + 1]) * across;
      const blue = row[at + 2] + (row[at + 5] - row[at + 2]) * across;
      if (median(red, green, blue) > 127.5 !== (winding !== 0)) wrong++;
    }
  }
  return wrong / ZOOM ** 2;
}

/** The mean wrong area a glyph at `size` pixels per em and range 4, for each of some ways to draw a field. */
export function meanWrongAreas(face, characters, drawers, size = 32) {
  const outlines = [...characters]
    .map((character) => face.loadChar(character, { noScale: true }).outline)
    .filter((outline) => !outline.isEmpty);
  const meanOf = (draw) =>
    outlines.reduce((sum, outline) => {
      const frame = frameGlyph(outline, size / face.unitsPerEm, 4);
      return sum + wrongArea(draw(outline, frame), outline, frame) / outlines.length;
    }, 0);
  return Object.fromEntries(Object.entries(drawers).map(([name, draw]) => [name, meanOf(draw)]));
}

export const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i));

/** Ideographs spread evenly over all that the font has. */
export function someIdeographs(face, count) {
  const all = face.getCodePoints().filter((code) => code >= 0x4e00 && code <= 0x9fff);
  return String.fromCodePoint(...Array.from({ length: count }, (_, i) => all[Math.floor((i * all.length) / count)]));
}

/** Makes `renderField(outline, type, frame)`, which calls the kernel directly, from the package's internals. */
export const fieldRenderer =
  (addon, packOutline) =>
  (outline, type, { scale, originX, originY, range, rangeMiddle = 0, width, height, baseline = false }) =>
    addon.renderField(
      packOutline(outline.toJSON()),
      ['sdf', 'psdf', 'msdf', 'mtsdf'].indexOf(type),
      Float64Array.of(scale / 64, originX, originY, range, rangeMiddle),
      width,
      height,
      baseline,
    );
