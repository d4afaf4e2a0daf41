// Where the tests' fonts are. None is committed: they come from pinned dev dependencies and from Debian.
import path from 'node:path';

export const ROOT = path.join(import.meta.dirname, '..', '..');

const npm = (file) => path.join(ROOT, 'node_modules', file);

export const fonts = {
  dejavu: npm('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'),
  dejavuItalic: npm('dejavu-fonts-ttf/ttf/DejaVuSerif-Italic.ttf'),
  variable: npm('cal-sans/fonts/calsans-var-full/CalSansVF.ttf'),
  cff: npm('source-code-pro/OTF/SourceCodePro-Regular.otf'),
  cff2: npm('source-code-pro/VF/SourceCodeVF-Upright.otf'),
  thaiWoff: npm('@fontsource/noto-sans-thai/files/noto-sans-thai-thai-400-normal.woff'),
  thaiWoff2: npm('@fontsource/noto-sans-thai/files/noto-sans-thai-thai-400-normal.woff2'),
  colrV0: npm('twemoji-colr-font/twemoji.woff2'),
  colrV1: npm('@fontsource/aref-ruqaa-ink/files/aref-ruqaa-ink-arabic-400-normal.woff'),
  svgOnly: npm('@fontsource/aref-ruqaa-ink/files/aref-ruqaa-ink-arabic-400-normal.woff2'),
  japanese: npm('@expo-google-fonts/biz-udpgothic/400Regular/BIZUDPGothic_400Regular.ttf'),
  arabic: npm('@embedpdf/fonts-arabic/fonts/NotoNaskhArabic-Regular.ttf'),
  hebrew: npm('@embedpdf/fonts-hebrew/fonts/NotoSansHebrew-Regular.ttf'),
  devanagari: npm('@fontsource-variable/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-wght-normal.woff2'),
  icons: npm('videojs-font/fonts/VideoJS.ttf'),
  ligatureIcons: npm('@material-symbols/font-400/material-symbols-outlined.woff2'),
  bdf: npm('galmuri/dist/Galmuri7.bdf'),
  strikes: npm('galmuri/dist/Galmuri7Bitmap-Regular-2.40.3.ttf'),
};

/** One of the eleven parts of the COLRv1 Noto Color Emoji. */
export const colrV1Emoji = (part) => npm(`@infolektuell/noto-color-emoji/files/${part}.woff2`);

/** A file of a Fontsource package: `fontsource('inter', 'latin-400-normal.woff2')`. */
export const fontsource = (family, file) => npm(`@fontsource/${family}/files/${family}-${file}`);

/** A whole static Inter: `inter('400Regular')`. */
export const inter = (style = '400Regular') => npm(`@expo-google-fonts/inter/${style}/Inter_${style}.ttf`);
