import path from 'node:path';
import { buildAtlas, buildAtlases, type Atlas, type AtlasFile, type AtlasFileOptions } from '../../atlas/index.js';
import type { FileEntry } from '../../host/types.js';
import type { AtlasJob, SheetJob } from '../config/index.js';
import { scriptsThatNeedShaping } from '../shaped-scripts.js';
import { ascending, type Product, type Workshop } from './product.js';
import { withCharacters } from './selection.js';

/** Engines register a font under its face name, so each atlas gets that of its file, like `ja/body`. */
function fileOptionsOf({ name, fileOptions }: AtlasJob): AtlasFileOptions {
  if (!['fnt', 'xml', 'bin', 'json', 'msdf-json'].includes(fileOptions.format)) return fileOptions;
  return { name: name.slice(0, name.length - path.extname(name).length), ...fileOptions };
}

const beside = (output: string, files: readonly AtlasFile[]): FileEntry[] =>
  files.map(({ name, data }) => [path.join(path.dirname(output), name), data]);

function warningsOf({ options }: AtlasJob, { glyphs, missing, missingFamilies }: Atlas): string[] {
  const warnings = missingFamilies.map((family) => `no font has the family ${JSON.stringify(family)}`);
  if (glyphs.length + missing.length === 0) warnings.push('the input holds no characters');
  const scripts = options.shaped ? [] : scriptsThatNeedShaping(glyphs.flatMap(({ codePoint }) => codePoint ?? []));
  if (scripts.length > 0) {
    const names = scripts.join(', ').replaceAll('_', ' ');
    warnings.push(`engines that read this file do not shape ${names}; set "shaped", and draw the quads of atlas.place`);
  }
  return warnings;
}

export async function makeAtlas(job: AtlasJob, workshop: Workshop): Promise<Product> {
  const { fonts, control } = workshop;
  const font = await fonts.combine(job.fonts);
  const atlas = await buildAtlas(font, { ...(await withCharacters(job, workshop)), ...control });
  const files = await atlas.toFiles(job.output, { ...fileOptionsOf(job), signal: control.signal });
  return {
    files: beside(job.output, files),
    missing: atlas.missing,
    warnings: [...warningsOf(job, atlas), ...fonts.skippedBy(font)],
  };
}

export async function makeSheet(job: SheetJob, workshop: Workshop): Promise<Product> {
  const { fonts, control } = workshop;
  const members = await Promise.all(
    job.atlases.map(async (atlas) => {
      try {
        return [
          atlas.name,
          { ...(await withCharacters(atlas, workshop)), font: await fonts.combine(atlas.fonts) },
        ] as const;
      } catch (error) {
        throw Object.assign(new Error((error as Error).message, { cause: error }), { atlas: atlas.name });
      }
    }),
  );
  const sheet = await buildAtlases(Object.fromEntries(members), { ...job.options, ...control });
  const descriptors = job.atlases.map((atlas) => {
    const file = path.relative(path.dirname(job.output), atlas.output).replaceAll(path.sep, '/');
    return [atlas.name, { ...fileOptionsOf(atlas), file }] as const;
  });
  const files = await sheet.toFiles(path.basename(job.output), {
    atlases: Object.fromEntries(descriptors),
    signal: control.signal,
  });
  const atlases = Object.values(sheet.atlases);
  return {
    files: beside(job.output, files),
    missing: ascending(atlases.flatMap(({ missing }) => missing)),
    warnings: [
      ...new Set([
        ...job.atlases.flatMap((atlas) => warningsOf(atlas, sheet.atlases[atlas.name] as Atlas)),
        ...members.flatMap(([, { font }]) => fonts.skippedBy(font)),
      ]),
    ],
  };
}
