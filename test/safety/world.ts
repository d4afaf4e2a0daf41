// The objects that a random sequence of calls works on, and the ways in which a call's arguments are spoilt.
import { setMaxListeners } from 'node:events';
import fs from 'node:fs';
import fc from 'fast-check';
import * as core from 'freetype-napi';
import { DynamicAtlas } from 'freetype-napi/atlas';
import { FontSet, layoutText, prepareText } from 'freetype-napi/text';
import { colrV1Emoji, fonts } from '../support/fonts.js';
import { layeredEverywhere } from '../support/strike-fonts.js';

/** Small, so that extreme numbers are refused or quickly done. */
export const TIGHT_LIMITS = {
  maxPixelSize: 200,
  maxBitmapPixels: 2 ** 14,
  maxImagePixels: 2 ** 17,
  maxDrawPixels: 2 ** 22,
  maxAtlasPixels: 2 ** 18,
  maxTextLength: 200,
  maxPaintPixels: 2 ** 18,
};

const bdfGlyphs = fs.readFileSync(fonts.bdf, 'latin1').split('ENDCHAR\n', 70).join('ENDCHAR\n');
export const FILES = [fonts.hebrew, fonts.icons, fonts.thaiWoff, fonts.cff, fonts.cff2, colrV1Emoji(1)];
export const FONTS = [
  ...FILES.map((file) => fs.readFileSync(file)),
  Buffer.from(`${bdfGlyphs.replace(/^CHARS \d+/m, 'CHARS 70')}ENDCHAR\nENDFONT\n`, 'latin1'),
  layeredEverywhere(),
];

/** An argument that is made when its call runs. */
export class Late {
  constructor(name, make) {
    Object.assign(this, { make, [fc.toStringMethod]: () => name });
  }
}

/** One of the world's objects of a class, disposed of or not. */
export const some = (kind) => fc.nat(7).map((n) => new Late(`${kind}#${n}`, (world) => world.pick(kind, n)));

function detached(view) {
  structuredClone(view.buffer, { transfer: [view.buffer] });
  return view;
}

function shrunk() {
  const buffer = new ArrayBuffer(64, { maxByteLength: 64 });
  const view = new Uint8Array(buffer, 32, 32);
  buffer.resize(8);
  return view;
}

const EXTREME_NUMBERS = [0, -0, -1, 0.5, 1e-300, 255, 32767, -32767, 65535, 65536, 2 ** 24 - 1, 1 - 2 ** 24];
const ABSURD_NUMBERS = [
  2 ** 31 - 1,
  2 ** 31,
  -(2 ** 31),
  2 ** 32 - 1,
  2 ** 32,
  2 ** 53,
  1e300,
  NaN,
  Infinity,
  -Infinity,
];
const MAKERS = {
  'a detached Uint8Array': () => detached(new Uint8Array(16)),
  'a detached Uint32Array': () => detached(new Uint32Array(16)),
  'a view past the end of a shrunk buffer': shrunk,
  'shared bytes': () => new Uint8Array(new SharedArrayBuffer(16)),
  'an object without a prototype': () => Object.create(null),
  'an array of holes': () => new Array(3),
  'a span that holds itself': () => {
    const span = {};
    return Object.assign(span, { text: [span] });
  },
  'a function': () => () => {},
};

/** Anything that a careless caller might pass. */
export const wild = fc.oneof(
  { arbitrary: fc.constantFrom(...EXTREME_NUMBERS), weight: 4 },
  { arbitrary: fc.constantFrom(...ABSURD_NUMBERS), weight: 2 },
  fc.constantFrom(undefined, null, true, '', '12', '\0', '\ud800', 1n, Symbol('wild'), [], {}, [[]]),
  fc.constantFrom(...Object.entries(MAKERS).map(([name, make]) => new Late(name, make))),
  fc.constantFrom('Face', 'Library', 'Outline', 'Bitmap', 'TextLayout').chain(some),
);

/** What the user's own getters and callbacks throw. */
export class Prank extends Error {}

const PRANKS = {
  'disposes of the faces': (world) => world.all('Face').forEach((face) => face.dispose()),
  'disposes of the libraries': (world) => world.all('Library').forEach((library) => library.dispose()),
  'replaces the faces': (world) => {
    world.all('Face').forEach((face) => face.dispose());
    world.pick('Face', 7);
  },
  'disposes of the font sets': (world) => world.all('FontSet').forEach((set) => set.dispose()),
  'resets the caches': (world) => world.all('CacheManager').forEach((cache) => cache.reset()),
  'loads another glyph': (world) => world.pick('Face', 0).loadGlyph(3, { render: true }),
  'lays out another text': (world) => layoutText('abc אב', { font: world.pick('Face', 0), maxWidth: 9 }),
  'lays the prepared texts out again': (world) =>
    world.all('PreparedText').forEach((text) => text.layout({ hyphenate: null })),
  'shrinks the buffers': (world) => world.buffers.forEach((buffer) => buffer.resize(0)),
  'aborts the jobs': (world) => world.abort(),
  throws: () => {
    throw new Prank();
  },
};
const prank = fc.constantFrom(...Object.keys(PRANKS));

/** A function that plays a prank on its second call, in the middle of the work that calls it. */
export const callback = prank.map(
  (name) =>
    new Late(`a callback that ${name}`, (world) => {
      let calls = 0;
      return () => void (++calls === 2 && PRANKS[name](world));
    }),
);

/** Leaves the arguments alone, replaces a value anywhere inside them, or hides one behind a getter. */
export const spoiler = fc.oneof(
  { arbitrary: fc.constant(null), weight: 3 },
  { arbitrary: fc.record({ place: fc.nat(99), value: wild }), weight: 2 },
  fc.record({ place: fc.nat(99), getter: prank }),
);

const isPlain = (value) =>
  Array.isArray(value) || (value && [Object.prototype, null].includes(Object.getPrototypeOf(value)));

/** What a world makes when it has nothing of a class left. */
const FIRST = {
  Library: () => new core.Library({ limits: TIGHT_LIMITS }),
  Face: (world, n) => {
    const face = world.live('Library').openFace(FONTS[n % FONTS.length]);
    face.setPixelSize(10);
    return face;
  },
  Size: (world) => world.live('Face').newSize(),
  Glyph: (world) => world.live('Face').loadGlyph(5, { render: true }),
  Outline: (world) => world.pick('Glyph', 0).outline,
  Bitmap: (world) => world.pick('Outline', 0).render(),
  TextLayout: (world) => layoutText('fi א', { font: world.live('Face') }),
  PreparedText: (world) => prepareText(['abc def ', { text: 'אב', size: 9 }], { font: world.live('Face') }),
  // With so little memory, its faces sleep and wake all the time.
  FontSet: (world) => new FontSet({ library: world.live('Library'), maxMemory: 1 }).add(FILES[0]).add(FILES[3]),
  DynamicAtlas: () => new DynamicAtlas({ width: 32, height: 32, maxPages: 2 }),
  CacheManager: (world, n) =>
    new core.CacheManager({ library: world.live('Library'), maxFaces: 1, maxSizes: 2, maxBytes: 1 + 2000 * n }),
  CachedFont: (world, n) =>
    world.live('CacheManager').addFont(n % 2 ? FILES[n % FILES.length] : FONTS[n % FONTS.length]),
  // Any number of jobs may wait on it.
  AbortSignal: ({ controller: { signal } }) => (setMaxListeners(0, signal), signal),
};

export class World {
  objects = [];
  /** Resizable buffers that calls were given. */
  buffers = [];
  controller = new AbortController();

  all(kind) {
    return this.objects.filter((object) => object.constructor.name === kind);
  }

  /** Keeps a call's result for later calls, if it is an instance of one of the package's classes. */
  keep(result) {
    const builtIn =
      typeof result !== 'object' ||
      isPlain(result) ||
      !result ||
      Symbol.toStringTag in result ||
      result instanceof Date;
    if (!builtIn && !this.objects.includes(result)) this.objects.unshift(result);
    return result;
  }

  live(kind) {
    return this.all(kind).find((object) => !object.disposed) ?? this.keep(FIRST[kind](this, 0));
  }

  /** Mostly one that is alive, so that a disposal does not leave the rest of a sequence with nothing to do. */
  pick(kind, n) {
    const choices = this.all(kind).filter((object) => n === 6 || !object.disposed);
    return (
      choices[n % 3] ??
      (choices.length > 0 && !['Face', 'CachedFont'].includes(kind) ? choices[0] : this.keep(FIRST[kind](this, n)))
    );
  }

  /** The bytes in a buffer that pranks can shrink. */
  lend(bytes) {
    const buffer = new ArrayBuffer(bytes.length, { maxByteLength: bytes.length });
    this.buffers.push(buffer);
    const view = new Uint8Array(buffer);
    view.set(bytes);
    return view;
  }

  abort() {
    this.controller.abort(new Prank());
    this.controller = new AbortController();
  }

  /** The arguments as the call gets them. */
  realize(args, spoil) {
    const places = [];
    const copy = (value) => {
      if (value instanceof Late) return value.make(this);
      if (!isPlain(value)) return value;
      const clone = Array.isArray(value) ? [] : {};
      for (const key of Object.keys(value)) {
        clone[key] = copy(value[key]);
        places.push([clone, key]);
      }
      return clone;
    };
    const real = copy(args);
    if (!spoil || places.length === 0) return real;
    const [holder, key] = places[spoil.place % places.length];
    const value = holder[key];
    if (spoil.getter) Object.defineProperty(holder, key, { get: () => (PRANKS[spoil.getter](this), value) });
    else holder[key] = copy(spoil.value);
    return real;
  }
}
