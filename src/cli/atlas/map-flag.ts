import { parseUnicodeRanges } from '../../atlas/index.js';
import { warn } from '../command.js';
import { refuseValue, type Flag } from '../flags.js';
import { listCodePoints, warnOfDecimal } from '../values/code-points.js';

/** Pairs of a code point or a range, and the code point that its first moves to. lv_font_conv's `=>` works too. */
export const mapFlag = (help: string): Flag<Record<number, number>> => ({
  help,
  placeholder: 'FROM=TO,...',
  adds: true,
  parse(text, flag, earlier) {
    const refuse = (): never => refuseValue(flag, 'hexadecimal pairs like F015=E000 or F020-F025=E001', text);
    const read = (ranges: string): number[] => {
      try {
        return parseUnicodeRanges(ranges);
      } catch {
        return refuse();
      }
    };
    const map = { ...earlier };
    const pairs = text.replace(/\s*(=>|->|[=:])\s*/g, '=').match(/[^=,;\s][^=,;]*(=[^,;\s]*)?/g) ?? refuse();
    for (const pair of pairs) {
      const [sources = [], [target, extra] = []] = pair.split('=').map(read);
      if (target === undefined || extra !== undefined) refuse();
      const first = target as number;
      const moved = sources.filter((source, place) => source in map && map[source] !== first + place);
      if (moved.length > 0)
        warn(`${flag} moves ${listCodePoints(moved)} more than once; only the last, ${pair}, counts`);
      sources.forEach((source, place) => (map[source] = first + place));
    }
    warnOfDecimal(pairs.join().replaceAll('=', ','), flag);
    return map;
  },
});
