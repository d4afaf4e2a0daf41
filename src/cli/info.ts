import fs from 'node:fs';
// eslint-disable-next-line no-restricted-imports -- Opening each face of a collection would read the file each time.
import { describeFile } from '../core/find/describe.js';
import type { Face, FontFeature, FontLineMetrics, FontScript, FsTypeFlags } from '../core/index.js';
import { messageOf, UsageError, warn, type Command } from './command.js';
import { print } from './files.js';
import { formatHelp, parseFlags, switchFlag, type FlagValues } from './flags.js';
import { asUsage, CHOICE_FLAGS, FONT_FLAGS, matchAxes, variationsFlag } from './font-flags.js';
import { chooseFaces, openPrimary } from './fonts/chosen.js';
import { CommandFonts } from './fonts/command-fonts.js';
import { printable } from './fonts/names.js';
import { isGroup } from './fonts/sources.js';

const FLAGS = {
  json: switchFlag('Prints JSON, with the whole coverage'),
  ...CHOICE_FLAGS,
  ...FONT_FLAGS,
  variations: variationsFlag,
};
type Values = FlagValues<typeof FLAGS>;

const INTRODUCTION = `Usage: freetype-napi info FONT [--json]

Shows a font's names, format, metrics, axes, instances, strikes, colour formats, features, scripts, coverage
and embedding rights. FONT is a file, a style sheet, a folder or the name of an installed font.`;

const NAME_IDS = {
  fullName: 4,
  version: 5,
  copyright: 0,
  trademark: 7,
  manufacturer: 8,
  designer: 9,
  license: 13,
  licenseUrl: 14,
};

const RIGHTS: Record<keyof FsTypeFlags, string> = {
  installableEmbedding: 'installable',
  restrictedLicenseEmbedding: 'restricted licence',
  previewAndPrintEmbedding: 'preview and print',
  editableEmbedding: 'editable',
  noSubsetting: 'no subsetting',
  bitmapEmbeddingOnly: 'bitmaps only',
};

const RANGES_SHOWN = 12;
const TAGS_A_LINE = 16;

/** The fields of a face that are shown as they are. */
const FIELDS = [
  ...(['path', 'familyName', 'styleName', 'postscriptName', 'format', 'container', 'index', 'numFaces'] as const),
  ...(['numGlyphs', 'unitsPerEm', 'ascender', 'descender', 'height', 'maxAdvanceWidth', 'underlinePosition'] as const),
  ...(['underlineThickness', 'bbox', 'flags', 'styleFlags', 'axes', 'namedInstances', 'strikes'] as const),
  ...(['colorFormats', 'palettes', 'charmaps', 'fsType'] as const),
];

interface Report extends Pick<Face, (typeof FIELDS)[number]> {
  names: Record<string, string | null>;
  tables: string[];
  coverage: { encoding: string | null; count: number; ranges: [first: number, last: number][] };
  features: FontFeature[];
  scripts: FontScript[];
  lineMetrics: FontLineMetrics | null;
  faces: { index: number; family: string; style: string }[];
}

function facesOfFile({ numFaces, path, library, familyName, styleName }: Face): Report['faces'] {
  if (numFaces === 1 || path === null) return [{ index: 0, family: familyName ?? '', style: styleName ?? '' }];
  try {
    return describeFile(path, library).map(({ index, family, style }) => ({ index, family, style }));
  } catch (error) {
    warn(`the collection's faces cannot be listed: ${messageOf(error)}`);
    return [];
  }
}

function toRanges(codes: Uint32Array): [number, number][] {
  const ranges: [number, number][] = [];
  for (const code of codes) {
    const last = ranges.at(-1);
    if (last?.[1] === code - 1) last[1] = code;
    else ranges.push([code, code]);
  }
  return ranges;
}

function report(face: Face): Report {
  const codes = face.getCodePoints();
  const postscript = face.getPsFontInfo();
  const names = Object.fromEntries(Object.entries(NAME_IDS).map(([name, id]) => [name, face.getSfntName(id)]));
  names.fullName ??= postscript?.fullName ?? null;
  names.version ??= postscript?.version ?? null;
  names.copyright ??= postscript?.notice ?? face.getBdfProperty('COPYRIGHT')?.toString() ?? null;
  return {
    ...(Object.fromEntries(FIELDS.map((field) => [field, face[field]])) as Pick<Face, (typeof FIELDS)[number]>),
    names,
    tables: [...face.getSfntTableInfo().keys()],
    coverage: { encoding: face.charmap?.encoding ?? null, count: codes.length, ranges: toRanges(codes) },
    features: face.getFeatures(),
    scripts: face.getScripts(),
    lineMetrics: face.unitsPerEm > 0 || face.strikes[0]?.yPpem ? face.getLineMetrics() : null,
    faces: facesOfFile(face),
  };
}

function describeCoverage({ encoding, count, ranges }: Report['coverage']): string[] {
  const hex = (code: number): string => code.toString(16).toUpperCase();
  const prefix = encoding === 'unicode' ? 'U+' : '0x';
  const shown = ranges
    .slice(0, RANGES_SHOWN)
    .map(([first, last]) => prefix + hex(first) + (last > first ? `-${hex(last)}` : ''));
  const more = ranges.length > RANGES_SHOWN ? ` and ${ranges.length - RANGES_SHOWN} more ranges` : '';
  return [`${count} characters (${encoding ?? 'unknown encoding'})`, shown.join(', ') + more];
}

const round = (value: number): number => Number(value.toFixed(3));

function inLines(words: string[]): string[] {
  return Array.from({ length: Math.ceil(words.length / TAGS_A_LINE) }, (_, line) =>
    words.slice(line * TAGS_A_LINE, (line + 1) * TAGS_A_LINE).join(' '),
  );
}

/** Those that the font has named get a line each. */
const describeFeatures = (features: FontFeature[]): string[] => [
  ...inLines(features.filter(({ name }) => name === null).map(({ tag }) => tag)),
  ...features.flatMap(({ tag, name }) => (name === null ? [] : `${tag}: ${name}`)),
];

function describeScript({ script, count, languages }: FontScript): string[] {
  const [first, ...rest] = inLines(languages);
  return [`${script}: ${count} character${count === 1 ? '' : 's'}${first ? `; rules for ${first}` : ''}`, ...rest];
}

function forPeople(font: Report): string {
  const { names, container, unitsPerEm } = font;
  const rows: Record<string, string | string[] | null | undefined | false> = {
    Family: font.familyName,
    Style: font.styleName,
    'Full name': names.fullName,
    PostScript: font.postscriptName,
    Version: names.version,
    Format: font.format + (container ? ` in ${container.toUpperCase()}` : ''),
    Collection: font.numFaces > 1 && `face ${font.index} of ${font.numFaces}, counted from 0; --index chooses`,
    Faces: font.numFaces > 1 && font.faces.map(({ index, family, style }) => `${index}: ${family} ${style}`),
    Glyphs: String(font.numGlyphs),
    Metrics:
      unitsPerEm > 0 &&
      `${unitsPerEm} units per em, ascender ${font.ascender}, descender ${font.descender}, line height ${font.height}`,
    Heights:
      font.lineMetrics && `x-height ${round(font.lineMetrics.xHeight)}, capitals ${round(font.lineMetrics.capHeight)}`,
    Axes: font.axes.map(
      (axis) => `${axis.tag} (${axis.name}) ${axis.minimum} to ${axis.maximum}, default ${axis.default}`,
    ),
    Instances: font.namedInstances.map(({ name, variations }) => {
      const values = Object.entries(variations).map(([tag, value]) => `${tag}=${round(value)}`);
      return `${name ?? 'unnamed'}: ${values.join(',')}`;
    }),
    Strikes: font.strikes.map(({ yPpem }) => `${yPpem} px`).join(', '),
    Colour: font.colorFormats.join(', ') + (font.palettes.length > 0 ? `; palettes: ${font.palettes.length}` : ''),
    Features: describeFeatures(font.features),
    Scripts: font.scripts.flatMap(describeScript),
    Coverage: describeCoverage(font.coverage),
    Embedding: Object.entries(RIGHTS)
      .flatMap(([flag, words]) => (font.fsType[flag as keyof FsTypeFlags] ? words : []))
      .join(', '),
    Designer: names.designer,
    Copyright: names.copyright,
    Licence: names.license,
  };
  return Object.entries(rows)
    .flatMap(([label, value]) =>
      [value || []].flat().map((line, place) => (place === 0 ? label : '').padEnd(12) + printable(line, 200)),
    )
    .join('\n');
}

const holdsFontFile = (folder: string): boolean =>
  fs.readdirSync(folder).some((name) => /\.([ot]t[fcb]|woff2?|pf[abr]|bdf|pcf|fon|dfont)(\.gz)?$/i.test(name));

/** The one face that the arguments mean. Of several, it is the one that text would start with. */
async function chooseFace(fonts: CommandFonts, values: Values): Promise<Face> {
  const [source] = fonts.sources;
  const { family, weight, italic } = values;
  // The fonts of a whole tree, such as a project's, have no first one that anybody could mean.
  if (source && isGroup(source) && source.kind === 'folder' && family === undefined && !holdsFontFile(source.name)) {
    throw new Error(
      `${source.name} is a folder with no font file of its own; "list" shows the fonts below it, and --family chooses`,
    );
  }
  const chooses = [family, weight, italic].some((given) => given !== undefined);
  // A collection's file stands for all of its faces when there is something to choose them by.
  const font = await (chooses
    ? fonts.toSet(values.index ? fonts.sources : fonts.withWholeCollections())
    : fonts.combine());
  if (Array.isArray(font)) return font[0] as Face;
  const { missingFamilies } = chooseFaces(font, values, []);
  const face = openPrimary(font, values);
  const count = font.list().length;
  fonts.finish(missingFamilies);
  if (count > 1 && !chooses) {
    warn(`this is one of ${count} faces; "list" shows them all, and --family, --weight and --italic choose`);
  }
  return face;
}

export const command: Command = {
  help: formatHelp(INTRODUCTION, { Options: FLAGS }),
  async run(args) {
    const { values, positionals } = parseFlags(args, FLAGS);
    if (positionals.length > 1) throw new UsageError('info takes one font');
    const face = await asUsage(() => chooseFace(new CommandFonts(positionals, values), values));
    await asUsage(() => {
      const variations = matchAxes(values.variations, [face]);
      if (variations) face.setVariations(variations);
    });
    await print(`${values.json ? JSON.stringify(report(face), null, 2) : forPeople(report(face))}\n`);
  },
};
