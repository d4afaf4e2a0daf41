import type { Face, FsTypeFlags } from '../core/index.js';
import { UsageError, type Command } from './command.js';
import { print } from './files.js';
import { formatHelp, parseFlags, switchFlag } from './flags.js';
import { asUsage, FONT_FLAGS, matchAxes, openFonts, variationsFlag } from './font-flags.js';

const FLAGS = { json: switchFlag('Prints JSON, with the whole coverage'), ...FONT_FLAGS, variations: variationsFlag };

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

/** One line, without the control characters by which a font's text could drive a terminal. */
function plain(text: string): string {
  const line = text.replace(/[\p{Cc}\s]+/gu, ' ').trim();
  return line.length > 200 ? `${line.slice(0, 197)}...` : line;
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
    Glyphs: String(font.numGlyphs),
    Metrics:
      unitsPerEm > 0 &&
      `${unitsPerEm} units per em, ascender ${font.ascender}, descender ${font.descender}, line height ${font.height}`,
    Axes: font.axes.map(
      (axis) => `${axis.tag} (${axis.name}) ${axis.minimum} to ${axis.maximum}, default ${axis.default}`,
    ),
    Instances: font.namedInstances.map(({ name, variations }) => {
      const values = Object.entries(variations).map(([tag, value]) => `${tag}=${Number(value.toFixed(3))}`);
      return `${name ?? 'unnamed'}: ${values.join(',')}`;
    }),
    Strikes: font.strikes.map(({ yPpem }) => `${yPpem} px`).join(', '),
    Colour: font.colorFormats.join(', ') + (font.palettes.length > 0 ? `; palettes: ${font.palettes.length}` : ''),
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
      [value || []].flat().map((line, place) => (place === 0 ? label : '').padEnd(12) + plain(line)),
    )
    .join('\n');
}

export const command: Command = {
  help: formatHelp(
    "Usage: freetype-napi info FONT [--json]\n\nShows a font's names, format, metrics, axes, instances, strikes, colour formats, coverage\nand embedding rights.",
    { Options: FLAGS },
  ),
  async run(args) {
    const { values, positionals } = parseFlags(args, FLAGS);
    if (positionals.length > 1) throw new UsageError('info takes one font');
    const [face] = await asUsage(() => openFonts(positionals, values));
    await asUsage(() => {
      const variations = matchAxes(values.variations, [face]);
      if (variations) face.setVariations(variations);
    });
    await print(`${values.json ? JSON.stringify(report(face), null, 2) : forPeople(report(face))}\n`);
  },
};
