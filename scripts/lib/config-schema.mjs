// Makes the JSON Schema of a build's configuration from its TypeScript type, with the doc comments as descriptions.
import path from 'node:path';
import ts from 'typescript';
import { ROOT } from './run.mjs';

/** @typedef {Record<string, unknown>} Schema */

const TYPES_FILE = path.join(ROOT, 'src', 'build', 'config', 'types.ts');
export const SCHEMA_FILE = path.join(ROOT, 'src', 'build', 'config', 'schema.json');

class SchemaWriter {
  /** @type {Record<string, Schema>} */
  definitions = {};

  /** @param {ts.TypeChecker} checker */
  constructor(checker) {
    this.checker = checker;
  }

  /** @param {ts.Symbol} symbol @returns {Schema} */
  #descriptionOf(symbol) {
    const parts = symbol.getDocumentationComment(this.checker).filter(({ kind }) => kind !== 'link');
    const description = ts.displayPartsToString(parts).replace(/\s+/g, ' ').trim();
    return description ? { description } : {};
  }

  /** @param {ts.Type} type @returns {Schema} */
  object(type) {
    const values = type.getStringIndexType() ?? type.getNumberIndexType();
    const symbols = type.getProperties();
    const required = symbols.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).map(({ name }) => name);
    const properties = symbols.map((symbol) => {
      const schema = this.of(this.checker.getTypeOfSymbol(symbol));
      // Draft 7 ignores whatever stands beside a reference.
      return [symbol.name, { ...this.#descriptionOf(symbol), ...(schema.$ref ? { anyOf: [schema] } : schema) }];
    });
    return {
      type: 'object',
      ...(properties.length > 0 && { properties: Object.fromEntries(properties) }),
      ...(required.length > 0 && { required }),
      additionalProperties: values ? this.of(values) : false,
    };
  }

  /** @param {readonly ts.Type[]} members @returns {Schema} */
  #union(members) {
    const schemas = members.filter(({ flags }) => !(flags & ts.TypeFlags.Undefined)).map((type) => this.of(type));
    const literals = schemas.flatMap((schema) => /** @type {unknown[]} */ (schema.enum ?? []));
    const isBoolean = literals.includes(true) && literals.includes(false);
    // The compiler lists them in the order in which it first met them anywhere.
    const choices = literals.filter((value) => !isBoolean || typeof value !== 'boolean').sort();
    const anyOf = [
      ...(isBoolean ? [{ type: 'boolean' }] : []),
      ...(choices.length > 0 ? [{ enum: choices }] : []),
      ...schemas.filter((schema) => !schema.enum).sort((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? 1 : -1)),
    ];
    return anyOf.length === 1 && anyOf[0] ? anyOf[0] : { anyOf };
  }

  /** @param {ts.Type} type @returns {Schema} */
  of(type) {
    const { checker } = this;
    const name = checker.typeToString(type);
    if (['string', 'number', 'boolean', 'null'].includes(name)) return { type: name };
    if (type.isStringLiteral() || type.isNumberLiteral()) return { enum: [type.value] };
    if (type.flags & ts.TypeFlags.BooleanLiteral) return { enum: [name === 'true'] };
    if (type.isUnion()) return this.#union(type.types);
    if (checker.isTupleType(type)) {
      const tuple = /** @type {ts.TupleTypeReference} */ (type);
      const items = checker.getTypeArguments(tuple).map((item) => this.of(item));
      return { type: 'array', items, minItems: tuple.target.minLength, maxItems: items.length };
    }
    const items = type.getProperty('length') && type.getNumberIndexType();
    if (items) return { type: 'array', items: this.of(items) };
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) || type.getCallSignatures().length > 0) {
      throw new Error(`JSON cannot hold the type ${name}; leave its option out in ${TYPES_FILE}`);
    }
    if (!/^\w+$/.test(name)) return this.object(type);
    this.definitions[name] ??= { ...this.#descriptionOf(type.aliasSymbol ?? type.symbol), ...this.object(type) };
    return { $ref: `#/definitions/${name}` };
  }
}

/** @returns {Schema} */
export function configSchema() {
  const { config } = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const program = ts.createProgram([TYPES_FILE], ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options);
  const checker = program.getTypeChecker();
  const source = program.getSourceFile(TYPES_FILE);
  const root = source?.statements.filter(ts.isInterfaceDeclaration).find(({ name }) => name.text === 'BuildConfig');
  if (!root) throw new Error(`${TYPES_FILE} has no BuildConfig`);
  const writer = new SchemaWriter(checker);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'The configuration of freetype-napi build',
    ...writer.object(checker.getTypeAtLocation(root)),
    definitions: writer.definitions,
  };
}
