// Where justification adds room. As in Chromium, that is after a space and on both sides of a CJK character.
import { boundaryBefore } from '../analyze/graphemes.js';
import { lazyPattern } from '../analyze/pattern.js';
import { endsGrapheme, visibleStart } from '../shape/run.js';
import { countGlyphs } from '../shape/shaped-glyphs.js';
import { addedAt, type Line } from './wrap/line.js';

/** The glyphs of a line that get room on their left, and those that get it on their right, counted from the left. */
export interface Gaps {
  readonly before: ReadonlySet<number>;
  readonly after: ReadonlySet<number>;
}

/** The symbols of Chinese and Japanese character sets that Chromium spreads as it does ideographs. */
const CJK_SYMBOLS =
  '\u02c7\u02ca\u02cb\u02d9†‡‰※‼⁂⁇-⁉⁑℀℃℅℉ℊℓ№℡\u212b℻⅐-⅒⅖-⅚Ⅰ-Ⅻⅰ-ⅻⅿ↉↔↕⌇⌒⎾-⏌⏎␣' +
  '①-⒒⒜-⓿■-▢▪▫▱-△▶▷▼▽◀◁◆◇◉○◌◎-◓◢-◦◯☀-☃★☆☎☖☗☝☠♀♂♠-♯♲-♽⚕⚖⚠⚧⛓⛹✈✌✍✓✚✿❀❄❖❣❤❶-❿➡⬚';
/** Blocks of CJK punctuation, kana, enclosed and fullwidth forms, and emoji. Hangul is set with spaces, and is not here. */
const CJK_BLOCKS =
  String.raw`\u2ff0-\u3029\u3031-\u312f\u3190-\u33ff\u4dc0-\u4dff\ufe10-\ufe12\ufe19\ufe30-\ufe6f` +
  String.raw`\uff00-\uff0c\uff0e-\uff1a\uff1d\uff1f-\uffef\u{16fe0}-\u{18aff}\u{1b000}-\u{1b2ff}` +
  String.raw`\u{1f100}\u{1f110}-\u{1f129}\u{1f130}-\u{1f149}\u{1f150}-\u{1f169}\u{1f170}-\u{1f189}\u{1f200}-\u{1f6ff}`;
/** A word separator, which is captured, or a CJK character. */
const WIDENS = lazyPattern(
  String.raw`([ \u00a0\u1361])|[\p{sc=Han}\p{Emoji_Presentation}${CJK_BLOCKS}${CJK_SYMBOLS}]`,
  'uy',
);

/** Where a line widens, or `null` when it has no such place, or has tab stops to keep. */
export function findGaps(line: Line): Gaps | null {
  if (line.tabs) return null;
  const [before, after] = [new Set<number>(), new Set<number>()];
  // Two graphemes have one gap between them at most, and the ends of the line have none.
  let followsGap = true;
  let leftmost: number | null = null;
  let rightmost = -1;
  let count = 0;
  for (const run of line.runs) {
    if (run.box || addedAt(line, run) !== null) {
      followsGap = false;
      count += countGlyphs(run);
      continue;
    }
    const { styled, graphemes } = run.source;
    for (let step = 0; step < run.last - run.first; step++) {
      const glyph = run.level % 2 === 1 ? run.last - 1 - step : run.first + step;
      rightmost = count++;
      leftmost ??= rightmost;
      if (!endsGrapheme(run, glyph)) continue;
      WIDENS().lastIndex = boundaryBefore(graphemes, visibleStart(run, glyph), 0);
      const match = WIDENS().exec(styled.text);
      if (match) after.add(rightmost);
      if (match && match[1] === undefined && !followsGap) before.add(leftmost);
      followsGap = match !== null;
      leftmost = null;
    }
  }
  if (followsGap) after.delete(rightmost);
  return before.size + after.size > 0 ? { before, after } : null;
}
