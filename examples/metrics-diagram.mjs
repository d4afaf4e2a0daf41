// Draws the diagram of docs/glyphs.md with the core alone: node examples/metrics-diagram.mjs FONT OUT.png
import fs from 'node:fs';
import { openFace, OutlineBuilder } from 'freetype-napi';

const [font, output] = process.argv.slice(2);
const face = openFace(font);
face.setPixelSize(340);
const { outline, metrics } = face.loadChar('g', { noHinting: true });
face.setPixelSize(15);

const [INK, GUIDE, MEASURE] = [
  { red: 190, green: 205, blue: 225 },
  { red: 130, green: 130, blue: 130 },
  { red: 170, green: 30, blue: 40 },
];
const path = (...points) =>
  points.slice(1).reduce((builder, point) => builder.lineTo(...point), new OutlineBuilder().moveTo(...points[0]));

let picture = path([-170, -150], [-170, 250], [400, 250], [400, -150])
  .toOutline()
  .render()
  .blend(null, { red: 255, green: 255, blue: 255 });
const fill = (shape, color) => (picture = shape.render().blend(picture, color));
const line = (color, ...points) =>
  fill(
    path(...points)
      .toOutline()
      .stroke({ radius: 0.6, open: true }),
    color,
  );

function label(text, x, y, color) {
  for (const character of text) {
    const glyph = face.loadChar(character, { target: 'light' });
    fill(glyph.outline.translate(x, Math.round(y)), color);
    x += glyph.linearHoriAdvance;
  }
}

function measure(text, [x0, y0], [x1, y1], [x, y]) {
  const [across, up] = x0 === x1 ? [4, 0] : [0, 4];
  line(MEASURE, [x0, y0], [x1, y1]);
  for (const [endX, endY] of [
    [x0, y0],
    [x1, y1],
  ])
    line(MEASURE, [endX - across, endY - up], [endX + across, endY + up]);
  label(text, x, y, MEASURE);
}

const { horiBearingX: left, horiBearingY: top, horiAdvance: advance } = metrics;
const [right, bottom] = [left + metrics.width, top - metrics.height];
fill(outline, INK);
line(GUIDE, [-150, 0], [380, 0]);
line(GUIDE, [0, -120], [0, 225]);
line(GUIDE, [advance, -120], [advance, 20]);
line(GUIDE, [left, bottom], [left, top], [right, top], [right, bottom], [left, bottom]);
label('origin', -50, -18, GUIDE);
label('baseline', 315, 6, GUIDE);
measure('horiBearingX', [0, top + 20], [left, top + 20], [-105, top + 15]);
measure('width', [left, top + 20], [right, top + 20], [80, top + 28]);
measure('horiBearingY', [-20, 0], [-20, top], [-125, top / 2]);
measure('height', [advance + 25, bottom], [advance + 25, top], [advance + 35, top / 2]);
measure('horiAdvance', [0, -105], [advance, -105], [60, -125]);
fs.writeFileSync(output, picture.toPng());
