// Numbers and characters as the page's messages write them.

const MOST_NAMED = 40;
const MOST_WITH_CODES = 4;

export const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

export const fileSize = (bytes) => (bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(2)} MB`);

export const codeName = (code) => `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;

/** Whether a character shows when it stands alone. */
export const isVisible = (character) => /[\p{L}\p{N}\p{P}\p{S}]/u.test(character);

/** A list such as "東 (U+6771)" or "a b c and 12 more". */
export function nameCharacters(codePoints) {
  const names = codePoints.slice(0, MOST_NAMED).map((code) => {
    const character = String.fromCodePoint(code);
    if (!isVisible(character)) return codeName(code);
    // The mark keeps a right-to-left letter from turning the words around it.
    return `${character}\u200e${codePoints.length <= MOST_WITH_CODES ? ` (${codeName(code)})` : ''}`;
  });
  const more = codePoints.length - names.length;
  return `${names.join(' ')}${more > 0 ? ` and ${more.toLocaleString('en')} more` : ''}`;
}

/** Empty if the font lacks nothing. */
export const lackWarning = (missing) => (missing.length > 0 ? `The font lacks ${nameCharacters(missing)}.` : '');
