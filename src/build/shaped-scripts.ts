// The scripts that an engine cannot set from an atlas alone, for a build and for the command `atlas`.

/** Those in common use whose letters join, stack or change places. */
const SHAPED_SCRIPTS = [
  ...['Arabic', 'Syriac', 'Thaana', 'Nko', 'Mandaic', 'Adlam', 'Hanifi_Rohingya', 'Mongolian', 'Phags_Pa'],
  ...['Devanagari', 'Bengali', 'Gurmukhi', 'Gujarati', 'Oriya', 'Tamil', 'Telugu', 'Kannada', 'Malayalam', 'Sinhala'],
  ...['Thai', 'Lao', 'Tibetan', 'Myanmar', 'Khmer', 'Tai_Tham', 'Tai_Viet', 'Cham', 'Chakma', 'Meetei_Mayek'],
  ...['Balinese', 'Javanese', 'Sundanese', 'Buginese', 'Batak', 'Limbu', 'Lepcha', 'Newa', 'Syloti_Nagri'],
];
/** Arabic's presentation forms are joined already. */
const JOINED_FORMS = /[\ufb50-\ufdff\ufe70-\ufefc]/u;

export function scriptsThatNeedShaping(codes: readonly number[]): string[] {
  const text = codes.map((code) => (code < 0x590 ? '' : String.fromCodePoint(code))).join('');
  const letters = text.replace(/[^\p{L}\p{M}]/gu, '');
  if (letters === '') return [];
  const scripts = SHAPED_SCRIPTS.filter((script) => new RegExp(`\\p{Script=${script}}`, 'u').test(letters));
  if (/(?=\p{M})\p{Script=Hebrew}/u.test(letters)) scripts.push('pointed Hebrew');
  // Whoever takes the joined forms too has a reshaper, or LVGL's.
  return scripts.filter((script) => script !== 'Arabic' || !JOINED_FORMS.test(letters));
}
