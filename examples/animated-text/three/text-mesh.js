// A layout as a three.js object, from a DynamicAtlas of type 'mtsdf'. A unit is a pixel, and the origin is the top left.
import * as THREE from 'three';

const vertexShader = `
attribute vec4 box, uvs, tint;
attribute float page, border, drop;
uniform float pageIndex;
varying vec2 vUv;
varying vec4 vTint;
varying float vBorder;
void main() {
  vec2 corner = vec2(uv.x, 1.0 - uv.y);
  vec2 point = box.xy + corner * box.zw + vec2(0.0, drop);
  // The quads of other pages shrink to nothing.
  gl_Position = page == pageIndex ? projectionMatrix * modelViewMatrix * vec4(point.x, -point.y, 0.0, 1.0) : vec4(0.0);
  vUv = mix(uvs.xy, uvs.zw, corner);
  vTint = tint;
  vBorder = border * (uvs.z - uvs.x) / box.z; // from the layout's pixels to the page's width
}`;

const fragmentShader = `
uniform sampler2D map;
uniform float range; // as a share of the page's width, or 0 for a page of emoji
varying vec2 vUv;
varying vec4 vTint;
varying float vBorder;
void main() {
  vec4 texel = texture2D(map, vUv);
  // The median keeps a glyph's corners sharp, and the distance in alpha makes those of a stroke round.
  float field = vBorder > 0.0 ? texel.a : max(min(texel.r, texel.g), min(max(texel.r, texel.g), texel.b));
  float pixel = length(vec2(dFdx(vUv.x), dFdy(vUv.x)));
  float coverage = clamp(((field - 0.5) * range + vBorder) / pixel + 0.5, 0.0, 1.0);
  gl_FragColor = vec4(vTint.rgb * vTint.a, vTint.a) * (range > 0.0 ? vec4(coverage) : texel);
}`;

const FLAT = { transparent: true, depthWrite: false };
const textures = new WeakMap();

/** The texture of an atlas's page, which all texts share. */
function textureOf(page) {
  if (!textures.has(page)) {
    const texture = new THREE.DataTexture(page.data, page.width, page.height);
    texture.minFilter = texture.magFilter = THREE.LinearFilter;
    // Colours filter properly only when premultiplied. Distances must stay as they are.
    texture.premultiplyAlpha = page.type === 'bitmap';
    textures.set(page, texture);
  }
  return textures.get(page);
}

function ruleMesh({ x, y, width, height, radius, color: { red, green, blue, alpha } }) {
  const [left, right, top, bottom] = [x + radius, x + width - radius, -y - radius, -y - height + radius];
  const shape = new THREE.Shape();
  // prettier-ignore
  const corners = [[right, top], [left, top], [left, bottom], [right, bottom]];
  corners.forEach(([cx, cy], at) => shape.absarc(cx, cy, radius, (at * Math.PI) / 2, ((at + 1) * Math.PI) / 2));
  const material = new THREE.MeshBasicMaterial({
    ...FLAT,
    color: `rgb(${red},${green},${blue})`,
    opacity: alpha / 255,
  });
  return new THREE.Mesh(new THREE.ShapeGeometry(shape), material);
}

/** Make it again when `atlas.generation` has changed. */
export class TextMesh extends THREE.Group {
  #clusters;
  #drops;

  constructor(atlas, layout) {
    super();
    const { quads, colors, clusters, strokes, rules, changed } = atlas.place(layout);
    for (const { page } of changed) textureOf(atlas.pages[page]).needsUpdate = true;
    this.#clusters = clusters;
    this.#drops = new THREE.InstancedBufferAttribute(new Float32Array(clusters.length), 1);

    const buffer = new THREE.InstancedInterleavedBuffer(quads, 9);
    const glyphMeshes = (tints, borders) => {
      const geometry = new THREE.InstancedBufferGeometry()
        .copy(new THREE.PlaneGeometry())
        .setAttribute('box', new THREE.InterleavedBufferAttribute(buffer, 4, 0))
        .setAttribute('uvs', new THREE.InterleavedBufferAttribute(buffer, 4, 4))
        .setAttribute('page', new THREE.InterleavedBufferAttribute(buffer, 1, 8))
        .setAttribute('tint', new THREE.InstancedBufferAttribute(tints, 4, true))
        .setAttribute('border', new THREE.InstancedBufferAttribute(borders, 1))
        .setAttribute('drop', this.#drops);
      geometry.instanceCount = clusters.length;
      return atlas.pages.map((page, index) => {
        const range = page.type === 'bitmap' ? 0 : atlas.range / page.width;
        const uniforms = { map: { value: textureOf(page) }, range: { value: range }, pageIndex: { value: index } };
        const shaders = { vertexShader, fragmentShader, uniforms, premultipliedAlpha: true };
        return new THREE.Mesh(geometry, new THREE.ShaderMaterial({ ...FLAT, ...shaders }));
      });
    };

    const layers = [
      ...rules.filter((rule) => !rule.inFront).map(ruleMesh),
      ...glyphMeshes(strokes.colors, strokes.widths),
      ...glyphMeshes(colors, new Float32Array(clusters.length)),
      ...rules.filter((rule) => rule.inFront).map(ruleMesh),
    ];
    layers.forEach((mesh, renderOrder) => this.add(Object.assign(mesh, { renderOrder, frustumCulled: false })));
  }

  /** Moves each quad down by the pixels that `dropOf` gives for its cluster. */
  move(dropOf) {
    this.#clusters.forEach((cluster, quad) => this.#drops.setX(quad, dropOf(cluster)));
    this.#drops.needsUpdate = true;
  }
}
