// The virtual modules: `virtual:freetype-napi` with the URLs, and `virtual:freetype-napi/NAME.css` for web fonts.
import { cssReference, type Asset, type Named, type SiteFonts } from './assets.js';

const MODULE = 'virtual:freetype-napi';
/** By Vite's convention, this keeps other plugins from looking for a file. */
const RESOLVED = '\0';

export const resolveId = (id: string): string | null =>
  id === MODULE || id.startsWith(`${MODULE}/`) ? RESOLVED + id : null;

export const isOurs = (id: string): boolean => id.startsWith(RESOLVED) && resolveId(id.slice(1)) !== null;

/** Puts the asset on the site, and gives its URL or Vite's placeholder for that. */
export type Publish = (asset: Asset) => string;

function urlsModule(fonts: SiteFonts, publish: Publish): string {
  for (const group of new Set(Array.from(fonts.values(), (it) => it.group))) group.forEach(publish);
  const lines = Array.from(fonts, ([name, { kind, asset }]) => {
    const url = JSON.stringify(publish(asset));
    return `  ${JSON.stringify(name)}: ${kind === 'map' ? `template(${url})` : url},\n`;
  });
  return String.raw`const template = (url) => url.replace(/[^/]+\/\d+-\d+\.pbf/, '{fontstack}/{range}.pbf');
export const urls = {
  __proto__: null,
${lines.join('')}};
export function fontUrl(name) {
  if (name in urls) return urls[name];
  throw new RangeError('The font build has no output "' + name + '", only ' + Object.keys(urls).join(', '));
}
`;
}

function styleSheet({ asset: sheet, group }: Named, publish: Publish): string {
  return group
    .filter((asset) => asset !== sheet)
    .reduce(
      (css, font) => css.replaceAll(cssReference(font.file), () => `url("${publish(font)}")`),
      String(sheet.data),
    );
}

/** The code of one of our modules, and the outputs that it stands for. */
export function loadModule(id: string, fonts: SiteFonts, publish: Publish): { code: string; used: Named[] } {
  const name = id.slice(`${RESOLVED}${MODULE}/`.length).replace(/\?.*/, '');
  if (name === '') return { code: urlsModule(fonts, publish), used: [...fonts.values()] };
  const named = fonts.get(name);
  if (named?.kind === 'webFonts') return { code: styleSheet(named, publish), used: [named] };
  const sheets = [...fonts].flatMap(([key, { kind }]) => (kind === 'webFonts' ? key : []));
  throw new Error(
    `"${name}" is not among the style sheets of webFonts (${sheets.join(', ') || 'there are none'}). ` +
      `For the URL of any output, import fontUrl from '${MODULE}'.`,
  );
}

/** The declarations that narrow `OutputName` to this build's names. */
export const declarations = (fonts: SiteFonts): string => `// Written by freetype-napi/vite.
/// <reference types="freetype-napi/vite/client" />
declare module '${MODULE}' {
  interface Outputs {
${Array.from(fonts.keys(), (name) => `    ${JSON.stringify(name)}: string;\n`).join('')}  }
}
`;
