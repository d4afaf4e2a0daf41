/* eslint-disable no-restricted-imports -- These tools name their pages and set their metrics in ways of their own, which is too rare a need for public options. */
export { draftAtlas } from '../../atlas/draft.js';
export { MAX_GAP, MAX_SIDE } from '../../atlas/draw/look.js';
export { withPlan } from '../../atlas/finish.js';
export { toBmfontText } from '../../atlas/formats/bmfont-text.js';
export { toBmfontXml } from '../../atlas/formats/bmfont-xml.js';
export { toBmfont } from '../../atlas/formats/bmfont.js';
export { toMsdfCsv } from '../../atlas/formats/msdf-csv.js';
export { toMsdfFont, toMsdfPage } from '../../atlas/formats/msdf-json.js';
export { encodePage } from '../../atlas/formats/page-png.js';
export { atlasFull } from '../../atlas/pack/arrange.js';
export { isFull } from '../../atlas/pack/fit.js';
export { hullOf, type GlyphBox } from '../../atlas/pack/grid.js';
export { explainMissing } from '../../atlas/select/missing.js';
export type { AtlasContent } from '../../atlas/types.js';
