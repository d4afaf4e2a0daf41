// The first half of building an atlas, which reads the user's options and faces and ends before any pause.
import { decorationMetrics } from '../text/shape/harfbuzz.js';
import { WHITE } from './draw/look.js';
import { checkSettings, sieveFor, type Settings } from './options.js';
import { describeFont, type FontDescription } from './place/fixed-glyphs.js';
import { synthesisOf } from './select/font-style.js';
import type { ListedFont } from './select/fonts.js';
import type { Matched } from './select/matching.js';
import { explainMissing } from './select/missing.js';
import { NOTDEF, resolveSelection, type Resolved } from './select/selection.js';
import { addStyle, type Chosen } from './select/styles.js';
import type { AtlasStyle } from './types.js';

/** An atlas whose glyphs are chosen, but not yet measured. */
export interface Draft extends Resolved {
  readonly settings: Settings;
  readonly familyName: string | null;
  readonly style: AtlasStyle;
  readonly described: readonly FontDescription[];
}

const BOLD = 700;

/** A variable font's value on an axis, or 0. */
const axisValue = ({ face, coordinates }: ListedFont, tag: string): number =>
  (coordinates[face.axes.findIndex((axis) => axis.tag === tag)] ?? 0) / 0x10000;

function describeStyle(settings: Settings, { undrawn }: Resolved, key: string | null): AtlasStyle {
  const { fonts, look, selection, size } = settings;
  const { bold, slant } = synthesisOf(fonts[0], settings);
  const { type, hinting, color, stroke, shadows, background, padding, spacing } = look;
  const { styleFlags } = fonts[0].face;
  const { capHeight, xHeight } = decorationMetrics(fonts[0], size * fonts[0].scale);
  const painted = color !== WHITE || stroke.width > 0 || shadows.length > 0 || (background & 0xff) !== 0;
  return {
    key,
    bold: styleFlags.bold || bold > 0 || axisValue(fonts[0], 'wght') >= BOLD,
    italic: styleFlags.italic || slant !== 0 || axisValue(fonts[0], 'ital') >= 1 || axisValue(fonts[0], 'slnt') < 0,
    smooth: hinting !== 'mono',
    colored: type !== 'bitmap' || painted || (look.colorGlyphs && fonts.some(({ face }) => face.flags.color)),
    indexed: 'glyphs' in selection,
    shaped: 'shaped' in selection && selection.shaped,
    fontNames: fonts.map(({ face }) => face.familyName),
    sides: padding,
    spacing,
    strokeWidth: stroke.width,
    lineIsSet: settings.lineHeight !== null,
    undrawn,
    capHeight,
    xHeight,
  };
}

function missingError({ missing }: Resolved, style: AtlasStyle): Error {
  const message = explainMissing(missing, style).join('. ');
  return Object.assign(new Error(message.replace(/(?<=^|\. )\w/g, (initial) => initial.toUpperCase())), {
    code: 'MISSING_CHARACTERS',
    missing,
  });
}

/** `key` is the atlas's in a sheet. */
export function draftAtlas(font: unknown, options: unknown, key: string | null): Draft {
  const asked = checkSettings(font, options);
  const choose = ({ fonts, selection }: Matched): Chosen => ({
    fonts,
    ...resolveSelection(selection, fonts, asked.typography, sieveFor(asked)),
  });
  const { fonts, ...resolved } = asked.styles.map(choose).reduce(addStyle, choose(asked));
  const settings = { ...asked, fonts };
  if (settings.notdef) resolved.entries.push(NOTDEF);
  const style = describeStyle(settings, resolved, key);
  if (settings.failOnMissing && resolved.missing.length > 0) throw missingError(resolved, style);
  const described = fonts.map((each) => describeFont(each, synthesisOf(each, settings)));
  return { ...resolved, settings, familyName: fonts[0].face.familyName, style, described };
}
