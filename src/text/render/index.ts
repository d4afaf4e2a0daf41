export type {
  ImageFormat,
  Padding,
  TextImageOptions,
  RenderPngOptions,
  RenderTextOptions,
  VerticalAlign,
} from './options.js';
export { renderPng, renderText, type TextImage } from './render.js';
