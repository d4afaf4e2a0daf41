#!/usr/bin/env node
import fs from 'node:fs';
import { messageOf, UsageError, type Command } from './command.js';
import { print, watchInputs } from './files.js';
import { interruptedStatus, interruption } from './signals.js';

/** Each is loaded only when it is called. */
const COMMANDS: Record<string, [summary: string, load: () => Promise<{ command: Command }>]> = {
  info: ["Shows a font's names, metrics, axes, features and coverage", () => import('./info.js')],
  list: ['Lists the installed fonts, or those of files, folders and style sheets', () => import('./list.js')],
  render: ['Draws text as PNG or SVG', () => import('./render/command.js')],
  atlas: [
    'Writes a bitmap or distance-field font atlas, or a font for LVGL, Adafruit GFX or BDF',
    () => import('./atlas/command.js'),
  ],
  glyphs: ['Writes glyph ranges for MapLibre and Mapbox', () => import('./glyphs.js')],
  subset: [
    'Cuts a font down, makes an instance, converts it to WOFF2, or writes web fonts with their CSS',
    () => import('./subset/command.js'),
  ],
  build: [
    "Makes all of a project's fonts from fonts.config.json, and then those that change",
    () => import('./build.js'),
  ],
  autohint: ['Hints a TrueType font with ttfautohint', () => import('./autohint.js')],
  'msdf-atlas-gen': ['Runs a command line of msdf-atlas-gen', () => import('./tools/msdf-atlas-gen/command.js')],
  'msdf-bmfont': ['Runs a command line of msdf-bmfont-xml', () => import('./tools/msdf-bmfont/command.js')],
  lv_font_conv: ['Runs a command line of lv_font_conv', () => import('./tools/lv-font-conv/command.js')],
};

const HELP = `Usage: freetype-napi COMMAND [OPTIONS]

${Object.entries(COMMANDS)
  .map(([name, [summary]]) => `  ${name.padEnd(16)}${summary}`)
  .join('\n')}

Run "freetype-napi COMMAND --help" for a command's options, and "freetype-napi --version" for the versions.`;

async function describeVersions(): Promise<string> {
  const { version } = JSON.parse(fs.readFileSync(new URL('../../package.json', import.meta.url), 'utf8')) as {
    version: string;
  };
  const { versions } = await import('../core/index.js');
  return [`freetype-napi ${version}`, ...Object.entries(versions).map((entry) => entry.join(' '))].join('\n');
}

async function dispatch([name, ...args]: string[], signal: AbortSignal): Promise<void> {
  if (name === undefined) throw new UsageError(`Name a command.\n\n${HELP}`);
  const load = Object.hasOwn(COMMANDS, name) ? COMMANDS[name]?.[1] : undefined;
  if (name === 'help' && args[0] !== undefined && Object.hasOwn(COMMANDS, args[0])) {
    await dispatch([args[0], '--help'], signal);
  } else if (name === '--help' || name === '-h' || name === 'help') {
    await print(`${HELP}\n`);
  } else if (name === '--version' || name === '-v' || name === '-V' || args[0] === '--version') {
    await print(`${await describeVersions()}\n`);
  } else if (load) {
    const { command } = await load();
    // After a flag, -h may be its value.
    const asksForHelp = args.some((arg, at) => arg === '--help' || (arg === '-h' && !args[at - 1]?.startsWith('-')));
    if (asksForHelp) await print(`${command.help}\n`);
    else await command.run(args, signal);
  } else {
    throw new UsageError(`Unknown command "${name}"; the commands are ${Object.keys(COMMANDS).join(', ')}.`);
  }
}

// Messages have nowhere to go once the terminal has closed, which must not keep the command from tidying up.
process.stderr.on('error', () => undefined);
watchInputs();

dispatch(process.argv.slice(2), interruption).catch((error: unknown) => {
  const { aborted } = interruption;
  console.error(`freetype-napi: ${aborted ? 'interrupted' : messageOf(error)}`);
  process.exitCode = aborted ? interruptedStatus() : error instanceof UsageError ? 2 : 1;
});
