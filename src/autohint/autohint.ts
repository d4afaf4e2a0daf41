import type { HintOutcome } from '../addon/calls/autohint.js';
import { runJob } from '../addon/job.js';
import type { Limits } from '../check/limits.js';
import { checkSource, readFileSource, readSource, type FontSource } from '../core/face/source.js';
import { concatBytes, encodeUtf8, uint16At } from '../host/bytes.js';
import { asBuffer } from '../host/host.js';
import { decodeText, readTextFile } from '../host/text-file.js';
import { checkAutohintOptions, type CheckedOptions } from './check-options.js';
import { toError } from './errors.js';
import { hinter } from './hinter.js';
import { editNames } from './names.js';
import type { AutohintOptions } from './options.js';
import { readFaces, writeFaces, type FaceTables, type Table } from '../core/sfnt/font-file.js';

const FS_TYPE_LOW_BYTE = 9;
const RESTRICTED_LICENSE = 2;

/** Reads a file, or copies the user's bytes at once, since they may change while another file is read. */
async function readFont(source: string | Uint8Array, limits: Limits): Promise<Uint8Array> {
  if (typeof source === 'string') return (await readFileSource(source, limits)).bytes;
  return new Uint8Array(readSource(source, limits).bytes);
}

/** Gives the glyph that ttfautohint adds for composites its vertical metrics, as it does the horizontal ones. */
function padVerticalMetrics(face: FaceTables): void {
  const [vmtx, vhea, maxp] = [face.get('vmtx'), face.get('vhea')?.data, face.get('maxp')?.data];
  if (!vmtx || !maxp || !vhea || vhea.length < 36) return;
  const needed = 2 * (uint16At(maxp, 4) + uint16At(vhea, 34));
  if (vmtx.data.length === needed - 2)
    Object.assign(vmtx, { data: concatBytes([vmtx.data, new Uint8Array(2)]), checksum: null });
}

/** Edits the names, and mends what the library leaves stale. */
function finish({ font, unlockedFaces }: HintOutcome, options: CheckedOptions, label: string): Buffer {
  const faces = readFaces(font);
  for (const [index, face] of faces.entries()) {
    // It varies the control values of the old hints.
    face.delete('cvar');
    if (options.settings.hintComposites) padVerticalMetrics(face);
    const os2 = face.get('OS/2');
    if (os2 && unlockedFaces.includes(index)) {
      const data = new Uint8Array(os2.data);
      data[FS_TYPE_LOW_BYTE] = RESTRICTED_LICENSE;
      face.set('OS/2', { data, checksum: null });
    }
  }
  for (const table of new Set<Table | undefined>(faces.map((face) => face.get('name')))) {
    if (table) Object.assign(table, { data: editNames(table.data, options, label), checksum: null });
  }
  return asBuffer(writeFaces(faces));
}

/**
 * Replaces a TrueType font's hints with ones that ttfautohint works out (`TTF_autohint`), off the main thread.
 * Several calls run side by side. The source is never changed.
 *
 * @param source A TTF or TTC. One that is packed as WOFF, WOFF2 or gzip is unpacked, and stays so.
 * @returns The hinted TTF or TTC.
 * @throws {@link AutohintError} for a font that ttfautohint cannot take and for a fault in control instructions, and
 *   a plain `FreeTypeError` for a damaged font.
 *
 * @example
 * ```js
 * const hinted = await autohint('VideoJS.ttf', { symbol: true });
 * fs.writeFileSync('VideoJS-hinted.ttf', hinted);
 * ```
 */
export async function autohint(source: FontSource, options?: AutohintOptions): Promise<Buffer> {
  const checked = checkAutohintOptions(options);
  const input = checkSource('source', source);
  const { settings, limits, controlFile, reference, signal, onProgress } = checked;
  signal?.throwIfAborted();
  const label = typeof input === 'string' ? input : 'the font data';
  const controlName = controlFile ?? 'the control instructions';
  const control =
    controlFile === null
      ? decodeText(encodeUtf8(checked.control), controlName, 'utf-8')
      : readTextFile(controlFile, checked.encoding);
  const [font, referenceFont] = await Promise.all([
    readFont(input, limits),
    reference === null ? null : readFont(reference, limits),
  ]);
  const referencePath = typeof reference === 'string' ? reference : '';
  const outcome = await runJob(
    (job) => hinter.hintFont(job, font, label, referenceFont, referencePath, control, limits.maxFontBytes, settings),
    {
      module: hinter,
      signal,
      onProgress:
        onProgress &&
        ((done, total): void => {
          onProgress({ done, total });
        }),
    },
  );
  if (outcome.error !== 0) throw toError(outcome, label, control, controlName);
  return finish(outcome, checked, label);
}
