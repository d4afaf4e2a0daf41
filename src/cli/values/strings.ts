// --strings and --locale, which `atlas` and `subset` share.
import { warn } from '../command.js';
import { listFlag, stringFlag, type FlagValues } from '../flags.js';
import { asUsage } from '../font-flags.js';
import { pathFlag } from './paths.js';
import { readTexts } from './text-input.js';

export const STRINGS_FLAGS = {
  strings: listFlag(pathFlag('FILE', 'The same of translations in JSON, PO, CSV or YAML; put a glob in quotes')),
  locale: stringFlag('TAG', "Adds a locale's space, digits and separators, and picks it from --strings, like pt-BR"),
};

type Values = FlagValues<typeof STRINGS_FLAGS> & Parameters<typeof readTexts>[0];

async function readTranslations({ strings = [], locale, encoding }: Values): Promise<string[]> {
  if (strings.length === 0 && locale === undefined) return [];
  const { expandGlobs, localeCharacters, readStrings } = await import('../../build/strings/index.js');
  const texts = [await asUsage(() => localeCharacters(locale ?? null))];
  for (const file of await expandGlobs(strings, '.')) {
    const text = await readStrings(file, { locale, encoding });
    if (text === '') warn(`${file} holds no translations`);
    texts.push(text);
  }
  return texts;
}

/** All that `--text`, `--text-file`, `--strings` and `--locale` give, or `undefined` without any of them. */
export async function readWantedText(values: Values): Promise<string | undefined> {
  const texts = [(await readTexts(values)) ?? [], await readTranslations(values)].flat();
  return texts.length > 0 ? texts.join('\n') : undefined;
}
