export type { CssColor } from './css-color.js';
export type {
  ImageFormat,
  Padding,
  RenderOptions,
  RenderPngOptions,
  RenderTextOptions,
  TextStroke,
  VerticalAlign,
} from './options.js';
export { renderPng, renderText, type TextImage } from './render.js';
