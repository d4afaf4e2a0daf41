// Checks a configuration's keys and types against schema.json. A general validator would take longer to load than a
// build with nothing to do takes to run, and could not say which option was meant. Ranges are left to each function.
import { describe } from '../../check/arguments.js';
import { faultAt, suggest, type ConfigError, type KeyPath } from './errors.js';
import configSchema from './schema.json' with { type: 'json' };
import type { BuildConfig, SheetConfig } from './types.js';

/** The keywords that scripts/lib/config-schema.mjs writes. */
interface Schema {
  $ref?: string;
  anyOf?: Schema[];
  enum?: unknown[];
  type?: string;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  items?: Schema | Schema[];
  minItems?: number;
  definitions?: Record<string, Schema>;
}

const ROOT: Schema = configSchema;
const NOUNS: Record<string, string> = { array: 'a list', boolean: 'true or false', null: 'null', object: 'an object' };

/** The options that the atlases of a sheet have in common. */
export const SHEET_OPTIONS = Object.keys(configSchema.definitions.SheetConfig.properties) as (keyof SheetConfig)[];

function alternatives(schema: Schema): Schema[] {
  const referenced = schema.$ref && ROOT.definitions?.[schema.$ref.slice('#/definitions/'.length)];
  return referenced ? [referenced] : (schema.anyOf?.flatMap(alternatives) ?? [schema]);
}

/** JSON's name for it. What JSON cannot hold, such as bytes, a URL or a promise, has a name that no schema has. */
function typeOf(value: unknown): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  if (typeof value !== 'object') return Number.isNaN(value) ? 'NaN' : typeof value;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null ? 'object' : 'instance';
}

function mismatch(value: unknown, schemas: Schema[], keys: KeyPath): ConfigError {
  const choices = schemas.flatMap((schema) => schema.enum ?? []);
  if (typeof value === 'string' && choices.some((choice) => typeof choice === 'string')) {
    return faultAt(keys, `Unknown value ${describe(value)}; ${suggest(value, choices.map(String), 'values')}`);
  }
  const kinds = schemas.flatMap(({ type }) => (type === undefined ? [] : (NOUNS[type] ?? `a ${type}`)));
  const expected = [...new Set([...choices.map(describe), ...kinds])].join(' or ');
  const got = typeOf(value) === 'instance' ? `a ${(value as object).constructor.name}` : describe(value);
  return faultAt(keys, `Expected ${expected}, but got ${got}`);
}

function* faultsOfList(list: unknown[], { items = {}, minItems = 0 }: Schema, keys: KeyPath): Generator<ConfigError> {
  if (Array.isArray(items) && (list.length < minItems || list.length > items.length)) {
    yield faultAt(keys, `Expected a list of ${items.length} values, but got ${list.length}`);
    return;
  }
  for (const [at, item] of list.entries()) {
    yield* faultsOf(item, Array.isArray(items) ? (items[at] as Schema) : items, [...keys, at]);
  }
}

function* faultsOfObject(object: Record<string, unknown>, schema: Schema, keys: KeyPath): Generator<ConfigError> {
  const { properties = {}, required = [], additionalProperties } = schema;
  for (const [key, value] of Object.entries(object)) {
    const isNamed = Object.hasOwn(properties, key);
    const own = isNamed ? properties[key] : additionalProperties;
    if (typeof own !== 'object') {
      yield faultAt(keys, `Unknown option ${describe(key)}; ${suggest(key, Object.keys(properties), 'options')}`);
    } else if (value !== undefined || !isNamed) {
      yield* faultsOf(value, own, [...keys, key]);
    }
  }
  for (const key of required) if (object[key] === undefined) yield faultAt(keys, `The option "${key}" is missing`);
}

function* faultsOf(value: unknown, schema: Schema, keys: KeyPath): Generator<ConfigError> {
  const type = typeOf(value);
  const all = alternatives(schema);
  const fitting = all.filter((one) => one.enum?.includes(value) ?? one.type === type);
  if (fitting.length === 0) yield mismatch(value, all, keys);
  if (type !== 'array' && type !== 'object') return;
  const faults = fitting.map((one) =>
    Array.isArray(value)
      ? [...faultsOfList(value, one, keys)]
      : [...faultsOfObject(value as Record<string, unknown>, one, keys)],
  );
  // The form with the fewest faults is the one that was meant.
  yield* faults.sort((a, b) => a.length - b.length)[0] ?? [];
}

/** Throws for the first key or value that the schema does not allow. */
export function checkConfig(config: unknown): BuildConfig {
  for (const fault of faultsOf(config, ROOT, [])) throw fault;
  return config as BuildConfig;
}
