// What a language needs of a font, from the runtime's own locale data.

/** Letters that a font for a language must have, or `null` for a language that the runtime does not know. */
export function lettersOf(language: string): number[] | null {
  const locale = likelyLocale(language);
  if (locale === null) return null;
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

const likelyLocales = new Map<string, Intl.Locale | null>();

/** A tag with its likely script and region, or `null` if it is malformed. */
export function likelyLocale(tag: string): Intl.Locale | null {
  let locale = likelyLocales.get(tag);
  if (locale !== undefined) return locale;
  try {
    locale = new Intl.Locale(tag.replaceAll('_', '-')).maximize();
  } catch {
    locale = null;
  }
  // Tags can come from a server's clients.
  if (likelyLocales.size >= 1024) likelyLocales.clear();
  likelyLocales.set(tag, locale);
  return locale;
}

/** Whether a font for one language suits another: zh-Hans suits zh-SG but not zh-TW, and und-Arab suits fa. */
export function suitsLanguage(designedFor: string, wanted: string): boolean {
  const [own, other] = [likelyLocale(designedFor), likelyLocale(wanted)];
  if (own === null || other === null || own.script !== other.script) return false;
  // Cantonese is written with the fonts of Mandarin.
  return own.language === other.language || /^und\b/i.test(designedFor) || own.script === 'Hant';
}
