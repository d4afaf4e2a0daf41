// The addon's surface, which calls/ declares by subject. Numbers that cross here are FreeType's own
// (26.6, 16.16, flag words), and native objects are known by the number in their Handle.
import { FreeTypeError } from '../check/errors.js';
import { LimitError } from '../check/limits.js';
import { loadAddon } from '../host/load-addon.js';
import type { Atlases } from './calls/atlases.js';
import type { Autohinting } from './calls/autohint.js';
import type { Caches } from './calls/caches.js';
import type { Characters } from './calls/characters.js';
import type { Faces } from './calls/faces.js';
import type { Fields } from './calls/fields.js';
import type { Geometry } from './calls/geometry.js';
import type { Glyphs } from './calls/glyphs.js';
import type { Jobs } from './calls/jobs.js';
import type { Libraries } from './calls/libraries.js';
import type { Painting } from './calls/painting.js';
import type { Runtime } from './calls/runtime.js';
import type { Shaping } from './calls/shaping.js';
import type { Tables } from './calls/tables.js';

export type { Id } from './calls/runtime.js';

type Core = Runtime & Jobs & Libraries & Faces & Characters & Glyphs & Geometry & Tables & Caches;

const loaded = loadAddon();

export const { backend } = loaded;
export const addon = loaded.exports as Core & Shaping & Painting & Atlases & Fields & Autohinting;

addon.setErrorClasses(FreeTypeError, LimitError);
