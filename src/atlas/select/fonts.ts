// An atlas's list of fonts, whose entries can say which characters they supply.
import { HANDLE } from '../../addon/handle.js';
import { checkInstance, checkInteger, checkNumber, checkObject, checkOptions } from '../../check/arguments.js';
import { Face } from '../../core/face/face.js';
import { checkFaces } from '../../core/face/font-list.js';
import { unicodeIndex } from '../../core/face/unicode.js';
import type { ChosenFont } from '../../text/style/families.js';
import { styleAsText, type GivenStyle } from './font-style.js';
import { checkCodePoints, formatCodePoint, isSurrogate, LAST_CODE_POINT } from './ranges.js';

/** A font of an atlas with settings of its own, as an icon font needs them. */
export interface AtlasFont {
  /** The font. */
  face: Face;
  /**
   * The only characters that this font supplies, by its own code points: a list, ranges or `'all'`. They are added
   * to the atlas, and fonts without such a list give way for them. Default: any that the atlas asks for.
   */
  unicodes?: ArrayLike<number> | string | undefined;
  /** Its size as a multiple of the atlas's. Default: 1. */
  scale?: number | undefined;
  /** Characters to add under another code point: from the font's to the atlas's, as in `{ 0xf015: 0xe000 }`. */
  map?: Readonly<Record<number, number>> | undefined;
}

/** A checked {@link AtlasFont} at the atlas's variation. */
export interface ListedFont extends ChosenFont {
  /** Its place in the order in which the fonts are tried. */
  readonly fontIndex: number;
  readonly unicodes: ReadonlySet<number> | null;
  readonly scale: number;
  readonly map: ReadonlyMap<number, number>;
  /** The characters that a font set gave it, or `null` in a list of faces. */
  readonly assigned: ReadonlySet<number> | null;
  /** The characters of the longer graphemes that a font set gave it. */
  readonly inGraphemes?: ReadonlySet<number>;
}

export type ListedFonts = readonly [ListedFont, ...ListedFont[]];

export interface MatchedFonts {
  readonly fonts: ListedFonts;
  readonly missingFamilies: readonly string[];
}

type Settings = Pick<ListedFont, 'face' | 'unicodes' | 'scale' | 'map'>;

const NO_MAP = new Map<number, number>();

/** A font without settings of its own. */
export const listFont = (font: ChosenFont, fontIndex: number): ListedFont => ({
  ...font,
  fontIndex,
  unicodes: null,
  scale: 1,
  map: NO_MAP,
  assigned: null,
});

function checkCodePoint(name: string, value: unknown): number {
  const code = checkInteger(name, value, 0, LAST_CODE_POINT);
  if (isSurrogate(code))
    throw new RangeError(`Expected ${name} to be a character, but ${formatCodePoint(code)} is a surrogate`);
  return code;
}

function checkMap(name: string, value: unknown): Map<number, number> {
  const pairs: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(checkObject(name, value));
  const map = new Map<number, number>();
  for (const [key, target] of pairs) {
    const number = typeof key === 'string' && /^(\d+|0x[\da-f]+)$/i.test(key) ? Number(key) : key;
    const source = checkCodePoint(`each key of ${name}`, number);
    map.set(source, checkCodePoint(`${name}[0x${source.toString(16)}]`, target));
  }
  return map;
}

function checkEntry(name: string, value: object): Settings {
  const given = checkOptions(name, value, ['face', 'unicodes', 'scale', 'map']);
  const face = checkInstance(`${name}.face`, given.face, Face, 'a Face from openFace');
  return {
    face,
    unicodes:
      given.unicodes === undefined ? null : new Set(checkCodePoints(`${name}.unicodes`, given.unicodes, [face])),
    scale: checkNumber(`${name}.scale`, given.scale ?? 1, 1 / 1024, 1024),
    map: given.map === undefined ? NO_MAP : checkMap(`${name}.map`, given.map),
  };
}

function refuseSharedTargets(fonts: readonly Settings[]): void {
  const targets = new Set<number>();
  for (const target of fonts.flatMap(({ map }) => [...map.values()])) {
    if (targets.has(target)) throw new RangeError(`Two characters are mapped to ${formatCodePoint(target)}`);
    targets.add(target);
  }
}

const isEntry = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !(value instanceof Face) && ('face' in value || 'unicodes' in value);

/** A face, an entry, or a list of at least one of these. */
export function checkFonts(font: unknown, style: GivenStyle): MatchedFonts {
  const entries = new Map<number, Settings>();
  const unwrap = (value: unknown, place: number): unknown => {
    if (!isEntry(value)) return value;
    const entry = checkEntry(Array.isArray(font) ? `font[${place}]` : 'font', value);
    entries.set(place, entry);
    return entry.face;
  };
  const faces = checkFaces(Array.isArray(font) ? font.map(unwrap) : unwrap(font, 0));
  refuseSharedTargets([...entries.values()]);
  const { fonts, missingFamilies } = styleAsText(faces, style);
  // Matching may order the faces anew, and then gives each once, though several entries may have it.
  const ordered = faces.map((face, place) => {
    const rank =
      fonts.length === faces.length && fonts[place]?.face === face
        ? place
        : fonts.findIndex((each) => each.face === face);
    return { rank, entry: entries.get(place) };
  });
  const listed = ordered
    .sort((a, b) => a.rank - b.rank)
    .map(({ rank, entry }, fontIndex) => ({ ...listFont(fonts[rank] as ChosenFont, fontIndex), ...entry }));
  return { fonts: listed as unknown as ListedFonts, missingFamilies: [...missingFamilies] };
}

/** The glyph that a font's charmap has for a code point, or 0. */
export const indexIn = ({ face }: ListedFont, code: number): number => unicodeIndex(face[HANDLE], code);

/** Whether a font may stand for a character under that character's own code point. */
export const supplies = ({ unicodes, map }: ListedFont, code: number): boolean =>
  !map.has(code) && (unicodes === null || unicodes.has(code));
