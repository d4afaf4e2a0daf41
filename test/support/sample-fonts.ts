import { fonts } from './fonts.js';

/** The font files that the manual's samples and commands find in their working folder. */
export const SAMPLE_FONTS = {
  'DejaVuSans.ttf': fonts.dejavu,
  'CalSansVF.ttf': fonts.variable,
  'SourceCodePro-Regular.otf': fonts.cff,
  'NotoNaskhArabic-Regular.ttf': fonts.arabic,
  'BIZUDPGothic-Regular.ttf': fonts.japanese,
  'twemoji.woff2': fonts.colrV0,
  'VideoJS.ttf': fonts.icons,
};
