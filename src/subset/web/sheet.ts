// Names the files, and writes the style sheet that names them.
import { decodeLatin1, fingerprint } from '../../host/bytes.js';
import { cssRange, cssString, cssUnicodeRange, fontFaceRule, type Descriptors } from './css.js';
import type { CutFont } from './cut-font.js';
import { styleDescriptors } from './style.js';
import type { WebFont, WebFontFile } from './types.js';

const MOST_FAMILY_LETTERS = 48;

/** What a browser tells rules apart by, but for `unicode-range`. */
const ruleKey = (family: string, descriptors: Descriptors): string =>
  JSON.stringify([family.toLowerCase(), ...['style', 'weight', 'stretch'].map((name) => descriptors[`font-${name}`])]);

const keysOf = ({ family, styles }: CutFont): string[] =>
  styles.map((style) => ruleKey(family, styleDescriptors(style)));

/** Fonts may share a style if they are parts of one font, as its Latin and its Cyrillic are. */
function refuseSameRule(first: CutFont, second: CutFont): void {
  const [own, other] = [new Set(first.report.codePoints), second.report.codePoints];
  if (2 * other.filter((code) => own.has(code)).length <= Math.min(own.size, other.length)) return;
  const weight = cssRange(first.styles[0]?.weights ?? [0, 0]);
  throw new RangeError(
    `${first.job.label} and ${second.job.label} would make the same rule, for ${JSON.stringify(first.family)} at ` +
      `weight ${weight}, so one would hide the other. Give one its own family, weight, italic or unicodes`,
  );
}

function formatOf({ report, hasCffOutlines }: CutFont): [extension: string, keyword: string] {
  if (report.format !== 'sfnt') return [report.format, report.format];
  return hasCffOutlines ? ['otf', 'opentype'] : ['ttf', 'truetype'];
}

/** The weight after the family keeps it from being one of Windows's devices, such as `con`. */
function stemOf({ family, styles }: CutFont): string {
  const letters = family
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
    .slice(0, MOST_FAMILY_LETTERS);
  const weights = new Set(styles[0]?.weights.map(Math.round));
  const slope = styles.every((style) => style.slope === 'italic') ? ['italic'] : [];
  return [...(letters.match(/[a-z\d]+/g) ?? ['font']), ...weights, ...slope].join('-');
}

function nameFiles(font: CutFont, baseUrl: string, sharesStyle: boolean): WebFontFile[] {
  const isSliced = font.files.length > 1;
  const hasRange = isSliced || sharesStyle || font.job.subset.selection !== null;
  return font.files.map(({ data, range }, place) => {
    const name = `${stemOf(font)}${isSliced ? `-${place}` : ''}.${fingerprint(decodeLatin1(data))}.${formatOf(font)[0]}`;
    return {
      name,
      data,
      url: baseUrl + name,
      unicodeRange: hasRange && range.length > 0 ? cssUnicodeRange(range) : null,
    };
  });
}

/** A browser tries the last rule first. */
const rulesOf = (font: CutFont, files: readonly WebFontFile[]): Descriptors[] =>
  font.styles.flatMap((style) =>
    files.toReversed().map(({ url, unicodeRange }) => ({
      'font-family': cssString(font.family),
      ...styleDescriptors(style),
      'font-display': font.job.display,
      src: `url(${cssString(url)}) format("${formatOf(font)[1]}")`,
      'unicode-range': unicodeRange,
    })),
  );

export function writeSheet(cut: readonly CutFont[], baseUrl: string): { css: string; fonts: WebFont[] } {
  const rules: Descriptors[] = [];
  const fallbacks = new Map<string, Descriptors>();
  const byStyle = new Map<string, CutFont[]>();
  for (const font of cut) {
    for (const key of keysOf(font)) {
      const earlier = byStyle.get(key) ?? [];
      for (const other of earlier) refuseSameRule(other, font);
      byStyle.set(key, [...earlier, font]);
    }
  }
  const fonts = cut.map((font): WebFont => {
    const sharesStyle = keysOf(font).some((key) => byStyle.get(key)?.length !== 1);
    const files = nameFiles(font, baseUrl, sharesStyle);
    rules.push(...rulesOf(font, files));
    const standIn = `${font.family} Fallback`;
    for (const rule of font.fallbacks) {
      const key = ruleKey(standIn, rule);
      // Among the parts of one font, only that with Latin letters has a width to match.
      if (!fallbacks.has(key) || rule['size-adjust'] !== '100%') {
        fallbacks.set(key, { 'font-family': cssString(standIn), ...rule });
      }
    }
    const families = font.fallbacks.length > 0 ? [font.family, standIn] : [font.family];
    const { report, family, largestGroup } = font;
    return { ...report, family, fontFamily: families.map(cssString).join(', '), largestGroup, files };
  });
  return { css: [...rules, ...fallbacks.values()].map(fontFaceRule).join('\n'), fonts };
}
