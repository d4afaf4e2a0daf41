// A layout as a PixiJS container, with a sprite for each glyph from a DynamicAtlas of bitmaps.
import { DynamicAtlas } from 'freetype-napi/atlas';
import { BufferImageSource, Container, Graphics, Rectangle, Sprite, Texture } from 'pixi.js';

/** Bitmaps have their stroke drawn in, so there is an atlas for each width. All are white, for sprites to tint. */
const atlases = new Map();
const sources = new WeakMap();

function sourceOf(page) {
  const { data: resource, width, height } = page;
  const pixels = { resource, width, height, format: 'rgba8unorm', alphaMode: 'premultiply-alpha-on-upload' };
  if (!sources.has(page)) sources.set(page, new BufferImageSource(pixels));
  return sources.get(page);
}

/** A layout's placement, with a function that makes the sprite of a quad. */
function place(layout, width) {
  if (!atlases.has(width)) atlases.set(width, new DynamicAtlas({ stroke: { width, color: 'white' } }));
  const atlas = atlases.get(width);
  const placement = atlas.place(layout);
  for (const { page } of placement.changed) sourceOf(atlas.pages[page]).update();
  const spriteOf = (quad, colors) => {
    const [x, y, width, height, u, v, , , page] = placement.quads.subarray(9 * quad, 9 * quad + 9);
    const [r, g, b, alpha] = colors.subarray(4 * quad, 4 * quad + 4);
    const source = sourceOf(atlas.pages[page]);
    const texture = new Texture({ source, frame: new Rectangle(u * source.width, v * source.height, width, height) });
    // A bitmap is sharp only on whole pixels.
    return new Sprite({ texture, x: Math.round(x), y: Math.round(y), tint: { r, g, b }, alpha: alpha / 255 });
  };
  return { ...placement, spriteOf };
}

function drawRules(rules) {
  const graphics = new Graphics();
  for (const { x, y, width, height, radius, color } of rules) {
    const { red: r, green: g, blue: b, alpha } = color;
    graphics.roundRect(x, Math.round(y), width, height, radius).fill({ r, g, b, a: alpha / 255 });
  }
  return graphics;
}

/** Make it again when the `generation` of an atlas has changed. */
export class TextSprites extends Container {
  #letters = [];

  constructor(layout) {
    super();
    const { colors, clusters, strokes, rules, spriteOf } = place(layout, 0);
    const add = (sprite, quad) => this.#letters.push({ sprite: this.addChild(sprite), cluster: clusters[quad] });

    this.addChild(drawRules(rules.filter((rule) => !rule.inFront)));
    for (const width of new Set(strokes.widths.filter((width) => width > 0))) {
      const stroked = place(layout, width);
      strokes.widths.forEach((own, quad) => own === width && add(stroked.spriteOf(quad, strokes.colors), quad));
    }
    clusters.forEach((_, quad) => add(spriteOf(quad, colors), quad));
    this.addChild(drawRules(rules.filter((rule) => rule.inFront)));
  }

  /** Moves each sprite down by the pixels that `dropOf` gives for its cluster. */
  move(dropOf) {
    for (const { sprite, cluster } of this.#letters) sprite.pivot.y = -Math.round(dropOf(cluster));
  }
}
