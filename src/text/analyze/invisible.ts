// Characters that are not shown, such as joiners and bidi marks.
import { lazyPattern } from './pattern.js';

/** The first of them, the soft hyphen. */
const FIRST_INVISIBLE = 0xad;
const INVISIBLE = lazyPattern(String.raw`\p{Default_Ignorable_Code_Point}`, 'uy');

export function isVisibleAt(text: string, index: number): boolean {
  if (text.charCodeAt(index) < FIRST_INVISIBLE) return true;
  INVISIBLE().lastIndex = index;
  return !INVISIBLE().test(text);
}
