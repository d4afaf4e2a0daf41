// The weights that fonts name in words, where their numbers and their family names mislead.
import { BOLD, REGULAR } from './style.js';

const WEIGHT_WORD =
  /(?<=[ _-])(?:(extra|ultra|semi|demi)[ _-]?)?(thin|hairline|light|regular|medium|bold|black|heavy)(?=$|[ _-])/gi;
const WEIGHTS: Readonly<Record<string, number>> = {
  thin: 100,
  hairline: 100,
  extralight: 200,
  light: 300,
  semilight: 350,
  regular: 400,
  medium: 500,
  semibold: 600,
  bold: 700,
  extrabold: 800,
  black: 900,
  heavy: 900,
};

function weightOfWord(prefix: string | undefined, word: string): number {
  const degree = prefix?.toLowerCase().replace('ultra', 'extra').replace('demi', 'semi') ?? '';
  return WEIGHTS[degree + word.toLowerCase()] ?? WEIGHTS[word.toLowerCase()] ?? REGULAR;
}

/** A face's weight from 1 to 1000, from `usWeightClass` (0 if there is none), its bold flag and its names. */
export function weightOf(weightClass: number, bold: boolean, family: string, style: string): number {
  // Some old fonts count weights from 1 to 9.
  const weight = (weightClass < 10 ? 100 * weightClass : Math.min(weightClass, 1000)) || (bold ? BOLD : REGULAR);
  // Windows smears a font below 250, so Thin and ExtraLight often claim 250 or 275.
  if (weight < 250 || weight > 275) return weight;
  const named = Array.from(`${family} ${style}`.matchAll(WEIGHT_WORD), ([, prefix, word = '']) =>
    weightOfWord(prefix, word),
  );
  return named.findLast((one) => one < REGULAR) ?? weight;
}

/**
 * A family's name without words for weights. A file that lacks name ID 16 has its weight in the family's name, as in
 * "Poppins SemiBold", and one that was cut from a variable font may have that font's lightest there too, as in
 * "Fira Code Light Medium". "Archivo Black", of regular weight, is a family of its own.
 */
export const familyOf = (name: string, weight: number): string =>
  name
    .replace(WEIGHT_WORD, (whole, prefix: string | undefined, word: string) => {
      const named = weightOfWord(prefix, word);
      return named <= REGULAR || Math.abs(named - weight) <= 100 ? '' : whole;
    })
    .replace(/[ _-]+(?=[ _-]|$)/g, '');
