// What crosses to C++ is declared on both sides, and these tests fail when the two drift apart.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { addon } from '../../src/addon/addon.js';
import { FlatRecord } from '../../src/addon/flat-record.js';
import { subsetter } from '../../src/subset/subsetter.js';
import { ROOT } from '../support/fonts.js';

const SOURCE = path.join(ROOT, 'src');
const files = fs
  .readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => ({ file: file.replaceAll(path.sep, '/'), text: fs.readFileSync(path.join(SOURCE, file), 'utf8') }));

/** The top-level declarations of the files that pass a test. */
const declarations = (wanted) =>
  files
    .filter(wanted)
    .flatMap(({ file, text }) => [...ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true).statements]);

const statements = declarations(({ text }) => /\wRecord\b/.test(text));
const interfaces = new Map(statements.filter(ts.isInterfaceDeclaration).map((node) => [node.name.text, node]));
const namesOf = (node) => node.members.map((member) => member.name.getText());

/** An interface's own fields and those that it inherits. */
function fieldsOf(name) {
  const node = interfaces.get(name);
  expect(node, `an interface ${name}`).toBeDefined();
  const bases = (node.heritageClauses ?? []).flatMap(({ types }) => types.map((type) => type.expression.getText()));
  return [...bases.flatMap(fieldsOf), ...namesOf(node)];
}

/** An enum that is marked `@record NAME` gives the places of that record's fields. */
const enums = new Map(
  statements.filter(ts.isEnumDeclaration).flatMap((node) => {
    const record = /@record (\w+)/.exec(node.getFullText())?.[1];
    const fields = namesOf(node).filter((name) => name !== 'Count');
    return record ? [[record, fields.map((name) => name[0].toLowerCase() + name.slice(1))]] : [];
  }),
);

const packed = files.flatMap(({ text }) => Array.from(text.matchAll(/new FlatRecord<(\w+)>\(\s*'(\w+)'/g)));
const exported = Object.keys(addon).filter((name) => /^[A-Z]\w*Record$/.test(name));

test('both sides know the same records', () => {
  for (const [, type, name] of packed) expect(name).toBe(type);
  const used = new Set([...packed.map(([, name]) => name), ...enums.keys()]);
  expect(exported.toSorted()).toEqual(expect.arrayContaining([...used]));
  expect(exported.filter((name) => !used.has(name) && !interfaces.has(name))).toEqual([]);
  expect(exported).toContain('RunRecord');
});

test.for(exported)('%s has the same fields on both sides', (name) => {
  const fields = addon[name]();
  if (enums.has(name)) expect(enums.get(name)).toEqual(fields);
  if (interfaces.has(name) || !enums.has(name)) expect(fieldsOf(name).toSorted()).toEqual(fields.toSorted());
});

test('both sides know the same calls', () => {
  const declared = declarations(({ file }) => file.startsWith('addon/calls/'))
    .filter((node) => ts.isInterfaceDeclaration(node) && node.members.some(ts.isMethodSignature))
    .flatMap(namesOf);
  // As WebAssembly, the subsetter is a module of its own.
  const functions = Object.keys({ ...addon, ...subsetter }).filter((name) => !exported.includes(name));
  expect([...new Set(declared)].sort()).toEqual(functions.sort());
});

test("a record is packed in the addon's order, whatever the order of its own fields", () => {
  const fields = addon.ShadowRecord();
  const inOrder = (keys) => Object.fromEntries(keys.map((key) => [key, fields.indexOf(key)]));
  const orders = [fields, fields.toReversed(), fields.toSpliced(2, 0, 'other'), [...fields, 'other']];
  const numbers = new FlatRecord('ShadowRecord').packAll(orders.map(inOrder));
  expect([...numbers]).toEqual(orders.flatMap(() => [...fields.keys()]));
});

test('the addon names the field of a record that is missing or out of range', () => {
  const record = new FlatRecord('RunRecord');
  const run = Object.fromEntries(addon.RunRecord().map((field) => [field, 0]));
  const call = (numbers) => () => addon.shapeRun(numbers, '', new Float64Array(), null, null, null);
  expect(call(record.pack({ ...run, direction: 5 }))).toThrow('valid direction');
  expect(call(record.pack({ ...run, size: undefined }))).toThrow('valid size');
  expect(call(record.pack(run).subarray(0, -1))).toThrow('valid used');
  expect(call(record.packAll([run, run]))).toThrow(TypeError);
});
