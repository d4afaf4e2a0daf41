// Each public function, class and method has an `@example` in the declarations that are shipped. samples.test.ts runs them.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT } from '../support/fonts.js';

/** What needs no example, by the reason. Nor does a method that is named by a symbol, which the language calls. */
const EXEMPT = {
  'JSON.stringify calls it': ['Outline.toJSON'],
  'it always throws': ['Library.setLcdFilter'],
  'it is plain arithmetic': ['Vector.add', 'Vector.subtract', 'Vector.scale'],
  'it is the same as in Canvas 2D': ['OutlineBuilder', 'PathSink'].flatMap((type) =>
    ['moveTo', 'lineTo', 'quadraticCurveTo', 'bezierCurveTo', 'closePath'].map((method) => `${type}.${method}`),
  ),
  'it serves a format that no sample font has': [
    ...['attach', 'getTrackKerning', 'setWeightVector', 'getPsFontPrivate', 'getPsFontDictionary'],
    ...['getCidInfo', 'getCidFromGlyphIndex', 'getBdfCharsetId', 'getBdfProperty', 'getWinFntHeader'],
    ...['getColorGlyphClipBox', 'getSvgDocument'],
  ].map((method) => `Face.${method}`),
};

const { exports } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
const entries = Object.values<{ types?: string }>(exports).flatMap(({ types }) =>
  types ? path.join(ROOT, types) : [],
);
// Without the libraries' types, what a class inherits from them is not listed.
const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
const checker = program.getTypeChecker();

const is = (symbol, flags) => (symbol.flags & flags) !== 0;
const isCallable = (symbol) => checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0;
const hasExample = ({ declarations }) =>
  declarations.some((node) => ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'example'));

/** An export, if it is a function or a class, and its methods, each with its name. */
function itemsOf(exported) {
  const symbol = is(exported, ts.SymbolFlags.Alias) ? checker.getAliasedSymbol(exported) : exported;
  const methods = [checker.getTypeOfSymbol(symbol), checker.getDeclaredTypeOfSymbol(symbol)]
    .filter(() => is(symbol, ts.SymbolFlags.Class | ts.SymbolFlags.Interface))
    .flatMap((type) => type.getProperties())
    .filter((member) => is(member, ts.SymbolFlags.Method) && !member.name.startsWith('__'))
    .map((method) => ({ name: `${exported.name}.${method.name}`, symbol: method }));
  return is(symbol, ts.SymbolFlags.Class) || isCallable(symbol)
    ? [{ name: exported.name, symbol }, ...methods]
    : methods;
}

test('each public function, class and method has an example, unless it is exempt', () => {
  const lacking = entries
    .flatMap((file) => checker.getSymbolAtLocation(program.getSourceFile(file)!) ?? [])
    .flatMap((entry) => checker.getExportsOfModule(entry))
    .flatMap(itemsOf)
    .filter(({ symbol }) => !hasExample(symbol))
    .map(({ name }) => name);
  expect(lacking.sort()).toEqual(Object.values(EXEMPT).flat().sort());
});
