// Which characters a language needs, from the words that the runtime's own locale data has in it.

/** Letters that a font for a language must have, or `null` for a language that the runtime does not know. */
export function lettersOf(language: string): number[] | null {
  let locale: Intl.Locale;
  try {
    locale = new Intl.Locale(language.replaceAll('_', '-')).maximize();
  } catch {
    return null;
  }
  const tag = locale.toString();
  if (Intl.DateTimeFormat.supportedLocalesOf(tag).length === 0) return null;
  const dates = new Intl.DateTimeFormat(tag, { month: 'long', weekday: 'long', calendar: 'gregory' });
  const words = [
    ...Array.from({ length: 12 }, (_, month) => dates.format(Date.UTC(2000, month, 8 + month))),
    new Intl.RelativeTimeFormat(tag).format(3, 'month'),
    // With its script, which tells the two kinds of Chinese apart.
    new Intl.DisplayNames(tag, { type: 'language' }).of(`${locale.language}-${locale.script ?? 'Latn'}`),
  ];
  return Array.from(new Set(words.join('').match(/\p{L}/gu)), (letter) => letter.codePointAt(0) ?? 0);
}
