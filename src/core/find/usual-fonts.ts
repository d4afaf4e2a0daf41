// The families that Windows, macOS and free systems usually have, best first, for where Fontconfig cannot be asked.
import { suitsLanguage } from './languages.js';
import { foldName } from './pattern.js';

const SANS = 'Arial,Helvetica,Segoe UI,Noto Sans,DejaVu Sans,Liberation Sans,Tahoma';

const GENERIC = new Map(
  Object.entries({
    'sans-serif': SANS,
    'system-ui': `Segoe UI,System Font,Helvetica Neue,${SANS}`,
    serif: 'Times New Roman,Times,Noto Serif,DejaVu Serif,Liberation Serif',
    monospace: 'Consolas,Menlo,Courier New,Noto Sans Mono,DejaVu Sans Mono,Liberation Mono',
    cursive: 'Comic Sans MS,Apple Chancery',
    fantasy: 'Impact,Papyrus',
    emoji: 'Apple Color Emoji,Segoe UI Emoji,Noto Color Emoji',
    math: 'Cambria Math,STIX Two Math,Latin Modern Math,Noto Sans Math',
  }),
);

/** Families with the same widths. */
const EQUALS = [
  'Arial,Helvetica,Liberation Sans,Arimo',
  'Times New Roman,Times,Liberation Serif,Tinos',
  'Courier New,Courier,Liberation Mono,Cousine',
  'Calibri,Carlito',
  'Cambria,Caladea',
];

const BY_LANGUAGE: [language: string, sans: string, serif?: string][] = [
  [
    'zh-Hans',
    'Microsoft YaHei,PingFang SC,Hiragino Sans GB,Heiti SC,Noto Sans CJK SC',
    'SimSun,Songti SC,Noto Serif CJK SC',
  ],
  ['zh-Hant', 'Microsoft JhengHei,PingFang TC,Heiti TC,Noto Sans CJK TC', 'PMingLiU,Songti TC,Noto Serif CJK TC'],
  [
    'ja',
    'Yu Gothic,Meiryo,Hiragino Sans,MS PGothic,Noto Sans CJK JP',
    'Yu Mincho,Hiragino Mincho ProN,MS PMincho,Noto Serif CJK JP',
  ],
  ['ko', 'Malgun Gothic,Apple SD Gothic Neo,Noto Sans CJK KR', 'Batang,AppleMyungjo,Noto Serif CJK KR'],
  ['und-Arab', 'Segoe UI,Geeza Pro,Noto Sans Arabic,Noto Naskh Arabic'],
  ['und-Hebr', 'Segoe UI,Arial Hebrew,Noto Sans Hebrew'],
  ['und-Thai', 'Leelawadee UI,Thonburi,Noto Sans Thai'],
  ['und-Deva', 'Nirmala UI,Kohinoor Devanagari,Noto Sans Devanagari'],
];

const listed = (names = ''): string[] => names.split(',').filter(Boolean).map(foldName);

/** The usual families of a generic family, in a language if one is given. All these names are folded. */
export function usualFamilies(generic: string, language: string): string[] {
  const [, sans, serif] = BY_LANGUAGE.find(([own]) => suitsLanguage(own, language)) ?? [];
  const own = generic === 'serif' ? serif : generic === 'sans-serif' || generic === 'system-ui' ? sans : '';
  return [...listed(own), ...listed(GENERIC.get(generic))];
}

/** Those to try for a character of whatever language. */
export const usualFallbacks = (): string[] => BY_LANGUAGE.flatMap(([, sans]) => listed(sans));

export const equalFamilies = (family: string): string[] =>
  EQUALS.map((names) => listed(names)).find((names) => names.includes(family)) ?? [];
