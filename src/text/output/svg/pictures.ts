// Colour and bitmap glyphs, which no path can show, and the images of boxes, as PNG files for an SVG document.
import { addon } from '../../../addon/addon.js';
import { toBase64 } from '../../../host/host.js';
import type { Rectangle } from '../../layout/placed-text.js';
import { checkStillThere, type ResolvedImage } from '../../style/paint.js';
import { BLACK, type Look } from '../glyph-runs.js';
import { UNPLACED } from '../list.js';
import { resolveCanvas } from '../render-options.js';
import { packScene, paintScene } from '../scene.js';

/** Pictures are drawn at twice their size, for dense screens, as long as that stays within this many pixels per em. */
const MAX_DOUBLED_SIZE = 512;
const RGBA = 4;

export function toDataUrl(image: ResolvedImage): string {
  const { data, width, height } = checkStillThere(image);
  return `data:image/png;base64,${toBase64(addon.encodeImage(data, width, height, RGBA, false))}`;
}

/** The look in which a glyph's picture is drawn, and its pixels for each of the layout's, which are `stretch` of the image's. */
export function denseLook({ font, style }: Look, stretch: number): Look & { density: number } {
  // However small it is shown, it keeps a pixel per em.
  const shown = Math.max(stretch, Math.min(1 / style.size, 1));
  const canDouble = 2 * shown * style.size <= Math.min(MAX_DOUBLED_SIZE, font.face.library.limits.maxPixelSize);
  const density = canDouble ? 2 * shown : shown;
  const [size, bold, strokeWidth] = [style.size * density, style.bold * density, style.strokeWidth * density];
  return { font, style: { ...style, size, bold, strokeWidth }, density };
}

/** A glyph as a picture, and where that goes from its origin; `null` for an empty glyph. A plain bitmap takes `color`. */
export function drawPicture(
  shown: Look,
  stretch: number,
  glyph: number,
  color: number,
): { url: string; box: Rectangle } | null {
  const { font, style, density } = denseLook(shown, stretch);
  const { limits } = font.face.library;
  const look = { font, style: { ...style, strokeWidth: 0 } };
  const base = { ...BLACK, color };
  const runs = [{ look, paint: base, first: 0, last: 1 }];
  const list = { runs, glyphs: [glyph], x: [0], y: [0], base, vertical: false, ...UNPLACED };
  const { data, frame, ink } = paintScene(packScene(list, resolveCanvas({}, style.hinting), limits), null);
  if (ink === null) return null;
  const { x, y, width, height } = frame;
  return {
    url: toDataUrl({ data, width, height }),
    box: { x: x / density, y: y / density, width: width / density, height: height / density },
  };
}
