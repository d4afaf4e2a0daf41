// Draws layouts from a DynamicAtlas, with one instanced quad a glyph.
import { linkProgram } from './link-program.js';

/** The numbers of a quad: x, y, width, height, u0, v0, u1, v1 and the page. */
const QUAD = 9;

const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec4 box;   // x, y, width and height, in pixels from the top left
layout(location = 1) in vec4 uvs;   // the top left and the bottom right in the page
layout(location = 2) in vec4 color;
uniform vec2 canvasSize;
uniform vec2 origin;
uniform bool snap;
out vec2 uv;
out vec4 tint;
void main() {
  vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
  vec2 position = origin + (snap ? floor(box.xy + 0.5) : box.xy) + corner * box.zw;
  gl_Position = vec4((position / canvasSize * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
  uv = mix(uvs.xy, uvs.zw, corner);
  tint = vec4(color.rgb * color.a, color.a);
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
uniform sampler2D page;
uniform float range; // the distance range in texels, or 0 for a page of bitmaps
in vec2 uv;
in vec4 tint;
out vec4 result;
void main() {
  vec4 texel = texture(page, uv);
  float pixelsPerTexel = 1.0 / (fwidth(uv.x) * float(textureSize(page, 0).x));
  float median = max(min(texel.r, texel.g), min(max(texel.r, texel.g), texel.b));
  float coverage = clamp((median - 0.5) * max(range * pixelsPerTexel, 1.0) + 0.5, 0.0, 1.0);
  result = tint * (range > 0.0 ? vec4(coverage) : texel);
}`;

export class AtlasRenderer {
  #gl;
  #program;
  #quads;
  #colors;
  #textures = [];

  constructor(gl, atlas) {
    this.atlas = atlas;
    this.#gl = gl;
    this.#program = linkProgram(gl, VERTEX_SHADER, FRAGMENT_SHADER);
    this.#quads = gl.createBuffer();
    this.#colors = gl.createBuffer();
  }

  /** Draws a layout with its top left at `x` and `y`, and counts what that took. */
  draw(layout, x, y) {
    const gl = this.#gl;
    const { quads, colors, changed } = this.atlas.place(layout);
    for (const rectangle of changed) this.#upload(rectangle);

    const uniform = (name) => gl.getUniformLocation(this.#program, name);
    gl.useProgram(this.#program);
    gl.viewport(0, 0, gl.canvas.width, gl.canvas.height);
    gl.uniform2f(uniform('canvasSize'), gl.canvas.width, gl.canvas.height);
    gl.uniform2f(uniform('origin'), x, y);
    // A bitmap stays sharp only on whole pixels.
    gl.uniform1i(uniform('snap'), this.atlas.type === 'bitmap');
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    for (const [buffer, data] of [
      [this.#quads, quads],
      [this.#colors, colors],
    ]) {
      gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
      gl.bufferData(gl.ARRAY_BUFFER, data, gl.STREAM_DRAW);
    }

    // One call for each stretch of quads on the same page, which keeps their order.
    const count = quads.length / QUAD;
    const pageOf = (quad) => quads[quad * QUAD + 8];
    for (let first = 0, end = 0; first < count; first = end) {
      while (end < count && pageOf(end) === pageOf(first)) end++;
      gl.bindTexture(gl.TEXTURE_2D, this.#textures[pageOf(first)]);
      // Colour glyphs lie on pages of bitmaps, also in an atlas of distance fields.
      gl.uniform1f(uniform('range'), this.atlas.pages[pageOf(first)].type === 'bitmap' ? 0 : this.atlas.range);
      this.#startAttributesAt(first);
      gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, end - first);
    }
    return { glyphs: count, uploaded: changed.reduce((sum, { width, height }) => sum + width * height, 0) };
  }

  #startAttributesAt(quad) {
    const gl = this.#gl;
    const attributes = [
      [this.#quads, gl.FLOAT, 4 * QUAD, 0],
      [this.#quads, gl.FLOAT, 4 * QUAD, 16],
      [this.#colors, gl.UNSIGNED_BYTE, 4, 0],
    ];
    for (const [location, [buffer, type, stride, offset]] of attributes.entries()) {
      gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, 4, type, type !== gl.FLOAT, stride, quad * stride + offset);
      gl.vertexAttribDivisor(location, 1);
    }
  }

  /** Copies one changed rectangle of a page to its texture. */
  #upload({ page: index, x, y, width, height }) {
    const gl = this.#gl;
    const page = this.atlas.pages[index];
    const isNew = this.#textures[index] === undefined;
    gl.bindTexture(gl.TEXTURE_2D, (this.#textures[index] ??= gl.createTexture()));
    if (isNew) {
      gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, page.width, page.height);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
      for (const wrap of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T])
        gl.texParameteri(gl.TEXTURE_2D, wrap, gl.CLAMP_TO_EDGE);
    }
    // Colours filter properly only when premultiplied. Distances are numbers, and must stay as they are.
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, page.type === 'bitmap');
    // Firefox cannot both premultiply and pick a rectangle with UNPACK_SKIP_PIXELS, so it is copied out.
    const texels = new Uint8Array(4 * width * height);
    for (let row = 0; row < height; row++) {
      const start = 4 * ((y + row) * page.width + x);
      texels.set(page.data.subarray(start, start + 4 * width), 4 * width * row);
    }
    gl.texSubImage2D(gl.TEXTURE_2D, 0, x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, texels);
  }
}
