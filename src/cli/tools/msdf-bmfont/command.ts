import path from 'node:path';
import { buildAtlas, type AtlasMetrics } from '../../../atlas/index.js';
import { openFace, type Face } from '../../../core/index.js';
import type { FileEntry } from '../../../host/types.js';
import { UsageError, warn, type Command } from '../../command.js';
import { asUsage } from '../../font-flags.js';
import { withProgressBar } from '../../progress.js';
import { expandHome } from '../../values/paths.js';
import { encodePage, toBmfont, toBmfontText, toBmfontXml } from '../internals.js';
import type { Size } from '../pages.js';
import { checkCoverage, writeAndList } from '../report.js';
import { readTable, tableHelp } from '../table.js';
import { readCharacters } from './characters.js';
import { defaultJob, TABLE, type Job } from './flags.js';
import { layOut, type Layout } from './layout.js';
import { describeRun, readEarlier } from './reuse.js';

const INTRODUCTION = `Usage: freetype-napi msdf-bmfont [OPTIONS] FONT

Runs a command line of msdf-bmfont-xml, with its defaults and file names. Defaults are in brackets.

  freetype-napi msdf-bmfont -f json -s 48 -m 512,512 -o out/atlas.png Inter.ttf`;

/** msdf-bmfont takes its lines from the typographic metrics of `OS/2`, whatever the font asks for. */
function typographicMetrics(face: Face, size: number): Partial<AtlasMetrics> {
  const os2 = face.getSfntTable('OS/2');
  if (os2 === null) return {};
  const { sTypoAscender, sTypoDescender, sTypoLineGap } = os2;
  const scale = size / face.unitsPerEm;
  return { ascender: sTypoAscender * scale, lineHeight: (sTypoAscender - sTypoDescender + sTypoLineGap) * scale };
}

function describe(job: Job, { atlas, glyphs, pages }: Layout, face: Face, name: string, pageNames: string[]): string {
  const content = {
    ...atlas,
    glyphs,
    pages: pages.map(({ pixels }) => pixels),
    familyName: name,
    metrics: { ...atlas.metrics, ...typographicMetrics(face, atlas.size) },
    style: { ...atlas.style, bold: false, italic: false, spacing: 0 },
  };
  const font = toBmfont(content, name, pageNames, job.roundDecimal);
  if (job.outputType !== 'json') return (job.outputType === 'xml' ? toBmfontXml : toBmfontText)(font);
  return `${JSON.stringify({ ...font, info: { ...font.info, charset: font.chars.map(({ char }) => char) } }, null, 4)}\n`;
}

/** The outlines of the glyphs that this run put on a page, each over its field. */
function toSvg({ atlas, glyphs }: Layout, face: Face, page: number, { width, height }: Size): string {
  face.setPixelSize(atlas.size);
  const paths = glyphs
    .filter((glyph) => glyph.page === page && glyph.width > 0)
    .map(({ index, x, y, left, top }) => {
      const { outline } = face.loadGlyph(index, { noHinting: true, noBitmap: true });
      return `<path d="${outline.toSvgPath({ x: x - left, y: y + top })}"/>\n`;
    });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">\n${paths.join('')}</svg>\n`;
}

function readFontFile(positionals: string[], { reuse }: Job): string {
  const [file, extra] = positionals;
  if (extra !== undefined) throw new UsageError(`msdf-bmfont takes one font, but got ${positionals.join(' and ')}`);
  if (file !== undefined) return expandHome(file);
  throw new UsageError(`Name a font file${typeof reuse === 'string' ? `; --reuse took ${reuse} for its own` : ''}`);
}

async function run(args: string[], signal: AbortSignal): Promise<void> {
  const job = defaultJob();
  const file = readFontFile(readTable(args, TABLE, job), job);
  const face = openFace(file);
  const { dir, name } = path.parse(file);
  const target = job.filename ?? path.join(typeof job.reuse === 'string' ? '.' : dir, name);
  const stem = path.parse(target).name;
  if (/\p{Cc}/u.test(stem) || (job.outputType === 'txt' && stem.includes('"'))) {
    throw new UsageError(`The descriptor cannot hold the page name ${JSON.stringify(stem)}; give another with -o`);
  }
  const inFolder = (base: string): string => path.join(path.dirname(target), base);
  const earlier = await readEarlier(job, path.dirname(target));
  const unicodes = await readCharacters(job, earlier.charset, face);
  const look = { type: job.fieldType, size: job.fontSize, range: job.distanceRange, spacing: job.texturePadding };
  const layout = await withProgressBar('Drawing glyphs', (onProgress) =>
    layOut(job, earlier.pages, (room) =>
      asUsage(() => buildAtlas(face, { ...look, ...room, unicodes, signal, onProgress })),
    ),
  );
  const { atlas, pages } = layout;
  checkCoverage([[file, atlas]]);

  const names = pages.map((_, page) => earlier.names[page] ?? `${stem}${pages.length > 1 ? `.${page}` : ''}.png`);
  const beside = (page: number, extension: string): string => inFolder(path.parse(names[page] ?? '').name + extension);
  const entries: FileEntry[] = [];
  for (const [page, { pixels }] of pages.entries()) {
    entries.push([inFolder(names[page] ?? ''), await encodePage(pixels, [0, 4], signal)]);
    if (job.vector) entries.push([beside(page, '.svg'), toSvg(layout, face, page, pixels)]);
  }
  const descriptor = inFolder(name + (job.outputType === 'json' ? '.json' : '.fnt'));
  entries.push([descriptor, describe(job, layout, face, name, names)]);
  if (job.reuse !== false) {
    entries.push([job.reuse === true ? beside(0, '.cfg') : job.reuse, describeRun(job, unicodes, names, pages)]);
  }
  if (pages.length > 1) warn(`the atlas has ${pages.length} pages, but many engines draw only the first; raise -m`);
  await writeAndList(entries, atlas.glyphs.length, atlas.size, pages[0]?.pixels as Size);
}

export const command: Command = { help: tableHelp(INTRODUCTION, TABLE), run };
