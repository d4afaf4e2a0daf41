/** The outputs of the font build that `freetype-napi/vite` runs. */
declare module 'virtual:freetype-napi' {
  /** The file that the plugin's option `types` names adds each output to this. */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  export interface Outputs {}

  /** The path from `outDir` of a descriptor, a page, a subset, a style sheet or a map's folder: `'body-ja.xml'`. */
  export type OutputName = keyof Outputs extends never ? string : keyof Outputs;

  /** Each output's URL. That of a map's folder is a template that ends in `{fontstack}/{range}.pbf`. */
  export const urls: Readonly<Record<OutputName, string>>;

  /**
   * An output's URL.
   * @throws If there is no such output, with the names of those that there are.
   */
  export function fontUrl(name: OutputName): string;
}

/** The style sheet of web fonts, which becomes part of the page's CSS. */
declare module 'virtual:freetype-napi/*' {}
