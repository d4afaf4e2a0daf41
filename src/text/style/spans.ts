// Reads a user's spans and boxes into one string, with tables over its ranges.
import { HANDLE } from '../../addon/handle.js';
import { checkChoice, checkInteger, checkNumber, checkObject, checkOptions, typeError } from '../../check/arguments.js';
import { enforceLimit, type Limits } from '../../check/limits.js';
import { MAX_COORDINATE } from '../../check/units.js';
import type { ChosenFont } from './families.js';
import { STYLE_KEYS } from './options.js';
import { SPAN_PAINT_KEYS } from './paint-options.js';
import { checkBoxImage, NO_PAINT, resolveSpanPaint, type PartialPaint, type ResolvedImage } from './paint.js';
import { checkOffset, declareSpanStyle, resolveStyle, type DeclaredStyle, type TextStyle } from './text-style.js';

/** One of the user's spans or boxes, or the whole text. */
export interface Span {
  readonly parent: Span | null;
  /** Its string indices. */
  readonly start: number;
  readonly end: number;
  readonly style: TextStyle;
  /** In pixels. */
  readonly lineHeight: number | null;
  /** Pixels that its baseline is above the line's. */
  readonly shift: number;
  readonly paint: PartialPaint;
  /** Whether lines may break inside it. */
  readonly wraps: boolean;
  readonly data: unknown;
}

/** One of the user's boxes, in pixels. The baseline counts from the top. */
export interface InlineBlock {
  readonly width: number;
  readonly height: number;
  readonly baseline: number;
  readonly image: ResolvedImage | null;
}

/** What is shaped together, from the end of the range before it up to a string index. A box or a glyph is a range by itself. */
export interface StyleRange {
  readonly end: number;
  readonly style: TextStyle;
  readonly box: InlineBlock | null;
  /** The index of a glyph that the user chose. */
  readonly glyph: number | null;
}

/** The innermost span, from the end of the range before it up to a string index. */
export interface SpanRange {
  readonly end: number;
  readonly span: Span;
}

/** Each list of ranges covers the text, and holds at least one. */
export interface SpannedText {
  readonly text: string;
  /** The whole call. Every line is at least as tall as it asks. */
  readonly root: Span;
  readonly ranges: readonly StyleRange[];
  readonly spanRanges: readonly SpanRange[];
}

type Open<T> = { -readonly [Key in keyof T]: T[Key] };

/** What the inside of a span inherits. */
interface Scope {
  readonly span: Span;
  readonly declared: DeclaredStyle;
  readonly depth: number;
}

/** What stands for a box or a glyph in the string. */
const OBJECT_REPLACEMENT = '\ufffc';
const SPAN_KEYS = ['text', 'box', 'glyph', ...STYLE_KEYS, ...SPAN_PAINT_KEYS, 'baselineShift', 'wrap', 'data'] as const;
const CONTENTS = ['text', 'box', 'glyph'] as const;
const WRAPS = ['wrap', 'nowrap'];
const BOX_KEYS = ['width', 'height', 'baseline', 'image'] as const;
const ANY_TEXT = 'a string, a span { text }, a box { box } or a list of these';
/** Each distinct style holds its own fonts and features. This bounds their sum, and with it the memory. */
const MAX_STYLE_ENTRIES = 2 ** 20;

const fontKey = ({ face, coordinates, lacksBold, lacksItalic, followsSize }: ChosenFont): string =>
  `${String(face[HANDLE].id)} ${coordinates.join()} ${String(+lacksBold + 2 * +lacksItalic + 4 * +followsSize)}`;

/** A chain stands for its weight and slope. */
const supplyKey = ({
  chain,
  request: { synthesize, opticalSize, variations },
}: NonNullable<TextStyle['supplied']>): string => [chain.id, synthesize, opticalSize, ...(variations ?? [])].join();

const styleKey = ({
  supplied,
  missingFamilies,
  fonts,
  size,
  bold,
  keepsPitch,
  slant,
  letterSpacing,
  wordSpacing,
  language,
  features,
}: TextStyle): string =>
  [
    size,
    bold,
    keepsPitch,
    slant,
    letterSpacing,
    wordSpacing,
    language,
    features.join(),
    fonts.map(fontKey).join(),
    supplied && supplyKey(supplied),
    missingFamilies.join(),
  ].join('|');

function checkBox(name: string, value: unknown, limits: Limits): InlineBlock {
  const given = checkOptions(name, checkObject(name, value), BOX_KEYS);
  const width = checkNumber(`${name}.width`, given.width, 0, MAX_COORDINATE);
  const height = checkNumber(`${name}.height`, given.height, 0, MAX_COORDINATE);
  const baseline = checkOffset(`${name}.baseline`, given.baseline ?? height);
  const image = given.image ?? null;
  return { width, height, baseline, image: image === null ? null : checkBoxImage(`${name}.image`, image, limits) };
}

function checkGlyph(name: string, value: unknown, { fonts: [{ face }] }: TextStyle): number {
  return checkInteger(`${name} (an index in ${face.fields.label})`, value, 0, face.numGlyphs - 1);
}

/** `end` is left for the caller to set. */
export function openSpan(
  parent: Span | null,
  start: number,
  style: TextStyle,
  { size, lineHeight }: DeclaredStyle,
  shift: number,
  paint: PartialPaint,
): Open<Span> {
  const height = lineHeight === null ? null : size * lineHeight;
  const [wraps, data] = [parent?.wraps ?? true, parent ? parent.data : null];
  return { parent, start, end: start, style, lineHeight: height, shift, paint, wraps, data };
}

class SpanReader {
  readonly parts: string[] = [];
  readonly ranges: Open<StyleRange>[] = [];
  readonly spanRanges: Open<SpanRange>[] = [];
  readonly #limits: Limits;
  /** Equal styles become one object, so that the text on both sides of a span's edge kerns and ligates. */
  readonly #styles = new Map<string, TextStyle>();
  /** The lists and spans that are being read, with their paths. */
  readonly #open = new Map<object, string>();
  #length = 0;
  #count = 0;
  #styleEntries = 0;

  constructor(base: TextStyle, limits: Limits) {
    this.#limits = limits;
    this.#styles.set(styleKey(base), base);
  }

  /** The call's text, or that of a span. */
  read(value: unknown, path: string, scope: Scope): void {
    if (typeof value === 'string') {
      this.#append(value, scope.span);
      return;
    }
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || value instanceof Promise) {
      throw typeError(path, ANY_TEXT, value);
    }
    const outer = this.#open.get(value);
    if (outer !== undefined) throw new TypeError(`A text cannot contain itself, but ${path} is ${outer} again`);
    this.#open.set(value, path);
    if (Array.isArray(value)) this.#readList(value, path, scope);
    else this.#readSpan(value, path, scope);
    this.#open.delete(value);
  }

  /** Counts a span, a box or a list in a list, and returns its depth. */
  #enter(path: string, { depth }: Scope): number {
    enforceLimit(this.#limits, 'maxTextDepth', depth + 1, () => `${path} is nested ${String(depth + 1)} deep`);
    this.#tally(path);
    return depth + 1;
  }

  #tally(path: string): void {
    const count = ++this.#count;
    enforceLimit(this.#limits, 'maxTextSpans', count, () => `The text has ${String(count)} spans at ${path}`);
  }

  #readList(list: readonly unknown[], path: string, scope: Scope): void {
    for (let place = 0, { length } = list; place < length; place++) {
      const element = list[place];
      const inner = `${path}[${String(place)}]`;
      // The text's length bounds the number of all other strings.
      if (element === '') this.#tally(inner);
      this.read(element, inner, Array.isArray(element) ? { ...scope, depth: this.#enter(inner, scope) } : scope);
    }
  }

  #readSpan(value: object, path: string, outer: Scope): void {
    const depth = this.#enter(path, outer);
    const given = checkOptions(path, value, SPAN_KEYS);
    const parent = outer.span;
    const isStyled = STYLE_KEYS.some((key) => given[key] !== undefined);
    const declared = isStyled ? declareSpanStyle(given, outer.declared, path, this.#limits) : outer.declared;
    const style = isStyled ? this.#share(resolveStyle(declared), path) : parent.style;
    const shift = parent.shift + checkOffset(`${path}.baselineShift`, given.baselineShift ?? 0);
    // The call's paint stays apart, so that the call that draws a layout can replace it.
    const paint = resolveSpanPaint(given, parent.parent === null ? NO_PAINT : parent.paint, path);
    const span = openSpan(parent, this.#length, style, declared, shift, paint);
    if (given.wrap !== undefined) span.wraps = checkChoice(`${path}.wrap`, given.wrap, WRAPS) === 'wrap';
    if (given.data !== undefined) span.data = given.data;
    const isGiven = (key: (typeof CONTENTS)[number]): boolean => given[key] !== undefined;
    const content = CONTENTS.find(isGiven);
    const other = CONTENTS.find((key) => key !== content && isGiven(key));
    if (other) throw new TypeError(`Expected ${path} to have a ${String(content)} or a ${other}, but it has both`);
    if (content === 'box') this.#append(OBJECT_REPLACEMENT, span, checkBox(`${path}.box`, given.box, this.#limits));
    else if (content === 'glyph')
      this.#append(OBJECT_REPLACEMENT, span, null, checkGlyph(`${path}.glyph`, given.glyph, style));
    else this.read(given.text, `${path}.text`, { span, declared, depth });
    span.end = this.#length;
  }

  #share(style: TextStyle, path: string): TextStyle {
    const key = styleKey(style);
    const known = this.#styles.get(key);
    if (known) return known;
    this.#styleEntries += style.fonts.length + style.features.length / 4;
    if (this.#styleEntries > MAX_STYLE_ENTRIES) {
      const most = String(MAX_STYLE_ENTRIES);
      throw new RangeError(`The distinct styles up to ${path} have more than ${most} fonts and features between them`);
    }
    this.#styles.set(key, style);
    return style;
  }

  #append(text: string, span: Span, box: InlineBlock | null = null, glyph: number | null = null): void {
    if (text === '') return;
    const end = (this.#length += text.length);
    enforceLimit(this.#limits, 'maxTextLength', end, () => `The text has at least ${String(end)} UTF-16 units`);
    this.parts.push(text);
    const [range, spanRange] = [this.ranges.at(-1), this.spanRanges.at(-1)];
    // Letters on different baselines must not become one ligature.
    const isText = !box && glyph === null && !range?.box && range?.glyph === null;
    const continues = isText && range.style === span.style && spanRange?.span.shift === span.shift;
    if (continues) range.end = end;
    else this.ranges.push({ end, style: span.style, box, glyph });
    if (spanRange?.span === span) spanRange.end = end;
    else this.spanRanges.push({ end, span });
  }
}

/** A text that is all in one span. */
export function inOneSpan(text: string, root: Open<Span>): SpannedText {
  const end = (root.end = text.length);
  return {
    text,
    root,
    ranges: [{ end, style: root.style, box: null, glyph: null }],
    spanRanges: [{ end, span: root }],
  };
}

/** Checks any text but a plain string. `root` and `declared` are the call's. */
export function readSpans(value: unknown, root: Open<Span>, declared: DeclaredStyle, limits: Limits): SpannedText {
  const reader = new SpanReader(root.style, limits);
  reader.read(value, 'text', { span: root, declared, depth: 0 });
  const { parts, ranges, spanRanges } = reader;
  if (parts.length === 0) return inOneSpan('', root);
  const text = parts.join('');
  root.end = text.length;
  return { text, root, ranges, spanRanges };
}
