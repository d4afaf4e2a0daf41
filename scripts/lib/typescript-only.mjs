/**
 * Slow tests of logic that is TypeScript alone, and the same on every platform: of the bidi algorithm, of comparisons
 * with Chromium, and of how the command reads its flags. `npm test` runs them, and the runs on other builds of the C++ do not.
 */
export const TYPESCRIPT_ONLY = [
  'test/text/analyze/{bidi,graphemes}.test.ts',
  'test/text/chromium/{font-sets,justify,style-sheets}.test.ts',
  'test/text/output/pdf.test.ts',
  'test/text/output/svg-placement.test.ts',
  'test/subset/web/{fallback,split-shaping}.test.ts',
  'test/build/**/*.test.ts',
  'test/atlas/formats/sheet-engines.test.ts',
  'test/atlas/devices/lvgl-compact.test.ts',
  'test/check/css-color.test.ts',
  'test/docs/examples.test.ts',
  'test/subset/{instance-names,independent/readers}.test.ts',
  'test/cli/subset/*.test.ts',
  'test/cli/tools/{consumers,lv-font-conv,msdf-atlas-gen,msdf-bmfont}.test.ts',
  'test/cli/{atlas-control,atlas-metrics,atlas-warnings,info,placement,rich-text,spellings,warnings}.test.ts',
  'test/cli/build.test.ts',
];
