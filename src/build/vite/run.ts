// What the dev server and `vite build` both do before and after a build.
import fs from 'node:fs';
import path from 'node:path';
import type { ResolvedConfig } from 'vite';
import type { BuildConfig, BuildOptions, BuildOutput, BuildResult } from '../index.js';
import { collectAssets, type SiteFonts } from './assets.js';
import { declarations } from './modules.js';

export const NAME = 'freetype-napi';
const CHARACTERS_SHOWN = 20;

export interface Settings {
  readonly config: BuildConfig | string | undefined;
  readonly types: string | undefined;
  readonly threads: number | undefined;
}

/** The arguments of `build` and `watch`. */
export function buildArguments(
  { config = '.', threads }: Settings,
  root: string,
): [config: BuildConfig | string, options: BuildOptions] {
  return typeof config === 'string' ? [path.resolve(root, config), { threads }] : [config, { threads, base: root }];
}

function describeMissing(codes: readonly number[]): string {
  const shown = codes.slice(0, CHARACTERS_SHOWN);
  const numbers = shown.map((code) => `U+${code.toString(16).toUpperCase().padStart(4, '0')}`).join(', ');
  const visible = String.fromCodePoint(...shown).replace(/[\p{C}\p{Z}]/gu, '');
  const rest = codes.length > shown.length ? ` and ${codes.length - shown.length} more` : '';
  return `No font has ${numbers}${visible && ` (${visible})`}${rest}`;
}

const warningsOf = ({ key, locale, missing, warnings }: BuildOutput): string[] =>
  [...(missing.length > 0 ? [describeMissing(missing)] : []), ...warnings].map(
    (sentence) => `${key}${locale === null ? '' : ` for ${locale}`}: ${sentence}`,
  );

/** An unchanged file is left alone, since editors and type checkers watch it. */
function writeTypes(file: string, text: string): void {
  if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === text) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

/** Logs a build's warnings, and throws its failures as one error. */
export function acceptResult(result: BuildResult, { types }: Settings, { root, logger }: ResolvedConfig): SiteFonts {
  for (const warning of [...result.warnings, ...result.outputs.flatMap(warningsOf)]) {
    logger.warn(`[${NAME}] ${warning}`);
  }
  const failures = result.outputs.flatMap(({ error }) => error?.message ?? []);
  if (failures.length > 0) throw new Error([...new Set(failures)].join('\n'));
  const fonts = collectAssets(result);
  if (types !== undefined) writeTypes(path.resolve(root, types), declarations(fonts));
  return fonts;
}
