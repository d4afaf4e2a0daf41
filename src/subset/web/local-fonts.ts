// The installed fonts that can be a fallback by name. Their figures stand here, so that a build needs none of them.

/** English prose with the usual shares of letters, capitals, spaces and punctuation. */
export const SAMPLE =
  'When the first train of the morning left the station, most people in the town were still asleep. It crossed the ' +
  'river on an old stone bridge, and then began to climb through fields that had been cut only a week before. Anna ' +
  'watched from her window for a while. She had made this journey many times, but there was always something new ' +
  'to notice: a house with a different roof, or children waiting by the side of the road. The company would expect ' +
  'her report on Monday, and it was not yet clear which of the two plans she should recommend to them. Both had ' +
  'good points, just as you might imagine, and each would require more time than anyone was prepared to give.';

export interface LocalFace {
  /** Full names and PostScript names, which is what `local()` goes by. */
  readonly names: readonly string[];
  /** The width of {@link SAMPLE} in ems, or `null` if it lacks some of it. */
  readonly sampleWidth: number | null;
}

/** Regular, bold, italic and bold italic. */
export type LocalFamily = readonly LocalFace[];

/** The full names and the PostScript names of a family's four styles. */
function namesOf(family: string, postscript: string, suffix = '', italic = 'Italic'): string[][] {
  return ['', 'Bold', italic, `Bold ${italic}`].map((style) => [
    `${family} ${style}`.trim(),
    `${postscript}${style && '-'}${style.replace(' ', '')}${suffix}`,
  ]);
}

/** Families whose letters have the same advances, with the widths that were measured in the Liberation fonts. */
const alike = (widths: number[], ...families: string[][][]): LocalFamily =>
  widths.map((sampleWidth, style) => ({
    names: [...new Set(families.flatMap((names) => names[style] ?? []))],
    sampleWidth,
  }));

const SANS_WIDTHS = [293.78, 316.77, 293.83, 316.78];
const SERIF_WIDTHS = [267.13, 283.48, 266.63, 274.18];
const MONO_WIDTHS = [396.66, 396.66, 396.66, 396.66];

const ARIAL = namesOf('Arial', 'Arial', 'MT');
const LIBERATION_SANS = namesOf('Liberation Sans', 'LiberationSans');

export const USUAL_FALLBACKS: ReadonlyMap<string, LocalFamily> = new Map([
  ['Arial', alike(SANS_WIDTHS, ARIAL, LIBERATION_SANS)],
  ['Helvetica', alike(SANS_WIDTHS, namesOf('Helvetica', 'Helvetica', '', 'Oblique'), ARIAL, LIBERATION_SANS)],
  [
    'Times New Roman',
    alike(
      SERIF_WIDTHS,
      namesOf('Times New Roman', 'TimesNewRomanPS', 'MT'),
      namesOf('Liberation Serif', 'LiberationSerif'),
    ),
  ],
  [
    'Courier New',
    alike(MONO_WIDTHS, namesOf('Courier New', 'CourierNewPS', 'MT'), namesOf('Liberation Mono', 'LiberationMono')),
  ],
]);
