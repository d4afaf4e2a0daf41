// The limits on pixels, for the pictures that an SVG document embeds. Its paths cost none, at any size.
import { enforceLimit, type Limits } from '../../../check/limits.js';
import { glyphKind } from '../../../core/face/styled-glyph.js';
import type { DisplayList } from '../display-list.js';
import { forEachGlyph, onceForEachGlyph } from '../glyph-runs.js';
import { glyphRectangle } from '../ink.js';

/** A pixel of colour counts four times, as in native/image/text_painter.cc. */
const COLOR_COST = 4;

/** Throws a `LimitError` before any picture is drawn. Pictures count at the size at which they are shown, `stretch` times their own. */
export function checkPictureBudget(list: DisplayList, stretch: number, limits: Limits): void {
  let [held, drawn] = [0, 0];
  const hold = (pixels: number): void => {
    held += pixels;
    enforceLimit(limits, 'maxImagePixels', held, () => `The images in the SVG have at least ${String(held)} pixels`);
  };
  const costOf = onceForEachGlyph((look, glyph) => {
    const kind = glyphKind(look.font, look.style, glyph);
    const box = kind === 'outline' ? null : glyphRectangle(look, glyph);
    if (box === null) return null;
    const pixels = Math.ceil(box.width * stretch) * Math.ceil(box.height * stretch);
    hold(pixels);
    return { pixels: kind === 'color' ? COLOR_COST * pixels : pixels };
  });
  const spend = (pixels: number): void => {
    drawn += pixels;
    enforceLimit(limits, 'maxDrawPixels', drawn, () => `Drawing the text takes at least ${String(drawn)} pixels`);
  };
  forEachGlyph(list, costOf, ({ pixels }, _x, _y, { paint }) => {
    spend(pixels * (1 + paint.shadows.length));
  });
  for (const { width, height } of new Map(list.images.map(({ image }) => [image.data, image])).values()) {
    spend(COLOR_COST * width * height);
  }
}
