import type { AtlasSpanStyle } from '../../atlas/index.js';
import { refuseValue, type Flag } from '../flags.js';
import { CHOICE_FLAGS } from '../font-flags.js';

/** Styles between commas, each a weight as `--weight` takes it, `italic`, or both. */
export const stylesFlag = (help: string): Flag<AtlasSpanStyle[]> => ({
  help,
  placeholder: 'LIST',
  parse: (text, flag, _, given) =>
    text.split(/[,;]/).map((style) => {
      const italic = /italic/i.test(style);
      const name = style.replace(/[\s_-]*italic/i, '').trim();
      if (name === '' && italic) return { italic };
      try {
        return { weight: CHOICE_FLAGS.weight.parse(name, flag, undefined, given), italic: italic || undefined };
      } catch {
        return refuseValue(flag, 'weights and italics, like "bold, italic, bold italic, 300"', text);
      }
    }),
});
