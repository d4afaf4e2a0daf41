// The library leaks memory when it refuses an argument, and does not say which one, so all are checked here.
import type { HintSettings } from '../addon/calls/autohint.js';
import { checkSignal } from '../addon/job.js';
import {
  checkBoolean,
  checkChoice,
  checkFunction,
  checkInteger,
  checkOptions,
  checkString,
  choiceIndex,
  rangeError,
  typeError,
} from '../check/arguments.js';
import { defaultLimits, enforceLimit, mergeLimits, type Limits } from '../check/limits.js';
import { checkSource } from '../core/face/source.js';
import { environmentVariable } from '../host/host.js';
import { checkEncoding } from '../host/text-file.js';
import { hinter } from './hinter.js';
import { autohintScripts, type AutohintOptions } from './options.js';

// prettier-ignore
const OPTIONS = [
  'hintingRangeMin', 'hintingRangeMax', 'hintingLimit', 'hintComposites', 'adjustSubglyphs', 'stemWidthMode',
  'increaseXHeight', 'xHeightSnappingExceptions', 'windowsCompatibility', 'defaultScript', 'fallbackScript',
  'fallbackScaling', 'fallbackStemWidth', 'symbol', 'control', 'controlFile', 'encoding', 'reference', 'referenceIndex',
  'ttfaTable', 'dehint', 'ignoreRestrictions', 'epoch', 'versionInfo', 'familySuffix', 'editName', 'debug', 'limits',
  'signal', 'onProgress',
] as const satisfies (keyof AutohintOptions)[];

type Given = Partial<Record<keyof AutohintOptions, unknown>>;

/** Bytecode holds sizes and widths in signed 16 bits. */
const MAX_WORD = 0x7fff;

/** A user's options, checked and with their defaults. */
export interface CheckedOptions extends Pick<AutohintOptions, 'editName' | 'signal' | 'onProgress' | 'encoding'> {
  settings: HintSettings;
  control: string;
  controlFile: string | null;
  reference: string | Uint8Array | null;
  versionInfo: NonNullable<AutohintOptions['versionInfo']>;
  familySuffix: string;
  limits: Limits;
}

function checkStemWidthModes(value: unknown): number[] {
  const mode = (name: string, given: unknown): number =>
    choiceIndex(name, given, ['natural', 'quantized', 'strong']) - 1;
  if (typeof value === 'string') return new Array<number>(3).fill(mode('stemWidthMode', value));
  const modes = checkOptions('stemWidthMode', value, ['gray', 'gdiClearType', 'dwClearType']);
  return [
    mode('stemWidthMode.gray', modes.gray ?? 'quantized'),
    mode('stemWidthMode.gdiClearType', modes.gdiClearType ?? 'strong'),
    mode('stemWidthMode.dwClearType', modes.dwClearType ?? 'quantized'),
  ];
}

/** A size from `min` up, or 0 for off. `why` says where `min` comes from. */
function checkSizeOrZero(name: string, value: unknown, min: number, why = ''): number {
  const size = checkInteger(name, value, 0, MAX_WORD);
  if (size !== 0 && size < min) throw rangeError(name, `0 or at least ${String(min)}${why}`, size);
  return size;
}

function checkSizeList(name: string, value: unknown): string {
  const text = checkString(name, value);
  const sizes = /^[\d ,\t-]*$/.test(text) ? hinter.normalizeSizes(text) : null;
  if (sizes !== null) return sizes;
  throw rangeError(name, 'sizes from 6 up and ranges of them, rising and not overlapping, like "-9, 13-17, 19"', text);
}

function checkEpoch(value: unknown): number {
  if (value !== undefined) return checkInteger('epoch', value);
  const variable = environmentVariable('SOURCE_DATE_EPOCH')?.trim();
  if (!variable) return Math.floor(Date.now() / 1000);
  if (/^\d{1,15}$/.test(variable)) return Number(variable);
  throw rangeError('the variable SOURCE_DATE_EPOCH', 'a number of seconds since 1970', variable);
}

function checkSettings(given: Given, limits: Limits): HintSettings {
  const flag = (name: keyof Given): boolean => checkBoolean(name, given[name] ?? false);
  const min = checkInteger('hintingRangeMin', given.hintingRangeMin ?? 8, 2, MAX_WORD);
  const max = checkInteger('hintingRangeMax', given.hintingRangeMax ?? 50, 2, MAX_WORD);
  if (max < min) throw rangeError('hintingRangeMax', `at least ${String(min)}, the hintingRangeMin`, max);
  enforceLimit(limits, 'maxPixelSize', max, () => `The hintingRangeMax is ${String(max)} pixels`);
  const { fallbackStemWidth } = given;
  return {
    hintingRangeMin: min,
    hintingRangeMax: max,
    hintingLimit: checkSizeOrZero('hintingLimit', given.hintingLimit ?? 200, max, ', the hintingRangeMax'),
    increaseXHeight: checkSizeOrZero('increaseXHeight', given.increaseXHeight ?? 14, 6),
    xHeightSnappingExceptions: checkSizeList('xHeightSnappingExceptions', given.xHeightSnappingExceptions ?? ''),
    fallbackStemWidth:
      fallbackStemWidth === undefined ? 0 : checkInteger('fallbackStemWidth', fallbackStemWidth, 1, MAX_WORD),
    stemWidthModes: checkStemWidthModes(given.stemWidthMode),
    defaultScript: checkChoice('defaultScript', given.defaultScript ?? 'latn', autohintScripts),
    fallbackScript: checkChoice('fallbackScript', given.fallbackScript ?? 'none', autohintScripts),
    referenceIndex: checkInteger('referenceIndex', given.referenceIndex ?? 0, 0, 0xffff),
    hintComposites: flag('hintComposites'),
    adjustSubglyphs: flag('adjustSubglyphs'),
    windowsCompatibility: flag('windowsCompatibility'),
    fallbackScaling: flag('fallbackScaling'),
    symbol: flag('symbol'),
    ignoreRestrictions: flag('ignoreRestrictions'),
    ttfaTable: flag('ttfaTable'),
    dehint: flag('dehint'),
    debug: flag('debug'),
    epoch: checkEpoch(given.epoch),
  };
}

function checkControlFile({ control, controlFile }: Given): string | null {
  if (controlFile === undefined) return null;
  if (control !== undefined) throw new TypeError('Give control or controlFile, and not both');
  if (typeof controlFile === 'string' || controlFile instanceof URL) {
    return checkSource('controlFile', controlFile) as string;
  }
  throw typeError('controlFile', 'a path or a file URL', controlFile);
}

function checkFamilySuffix(value: unknown): string {
  const suffix = checkString('familySuffix', value);
  // It goes into the PostScript name too.
  if (/[^ -~]|[%()/<>[\]{}]/.test(suffix))
    throw rangeError('familySuffix', 'printable ASCII without %()/<>[]{}', suffix);
  return suffix;
}

export function checkAutohintOptions(options: unknown): CheckedOptions {
  const given = checkOptions('the autohint options', options, OPTIONS);
  const { editName, onProgress } = given as AutohintOptions;
  const limits = mergeLimits(defaultLimits, given.limits);
  return {
    settings: checkSettings(given, limits),
    control: checkString('control', given.control ?? ''),
    controlFile: checkControlFile(given),
    encoding: given.encoding === undefined ? undefined : checkEncoding(checkString('encoding', given.encoding)),
    reference: given.reference === undefined ? null : checkSource('reference', given.reference),
    versionInfo: checkChoice('versionInfo', given.versionInfo ?? 'short', ['none', 'short', 'detailed']),
    familySuffix: checkFamilySuffix(given.familySuffix ?? ''),
    editName: editName === undefined ? undefined : checkFunction('editName', editName),
    onProgress: onProgress === undefined ? undefined : checkFunction('onProgress', onProgress),
    signal: checkSignal(given.signal),
    limits,
  };
}
