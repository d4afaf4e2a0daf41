/* eslint-disable no-restricted-imports -- This tool hints each font in a way of its own, which is too rare a need for public options, so it hands its glyphs to the writers itself. */
export { checkIdentifier, toIdentifier } from '../../../atlas/formats/devices/c-source.js';
export { toLvglBinary } from '../../../atlas/formats/devices/lvgl-binary.js';
export { checkLvglOptions } from '../../../atlas/formats/devices/lvgl-options.js';
export { toLvgl } from '../../../atlas/formats/devices/lvgl.js';
export type { AtlasContent } from '../../../atlas/types.js';
