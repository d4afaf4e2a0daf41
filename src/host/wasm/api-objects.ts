// Node-API for objects, functions, errors and references.
import { Status, type Environment } from './environment.js';
import type { Address, Imports } from './types.js';

type Properties = Record<PropertyKey, unknown>;

/** The layout of `napi_property_descriptor`, in bytes. */
const enum Descriptor {
  Utf8Name = 0,
  Name = 4,
  Value = 20,
  Attributes = 24,
  Size = 32,
}

const isObject = (value: unknown): value is Properties =>
  (typeof value === 'object' && value !== null) || typeof value === 'function';

export function propertyImports(env: Environment): Imports {
  const { memory } = env;
  const keyOf = (handle: number): PropertyKey => env.value(handle) as PropertyKey;
  const get = (handle: number, key: PropertyKey, result: Address): Status => {
    const object = env.value(handle);
    return isObject(object) ? env.attempt(result, () => object[key]) : env.fail(Status.ObjectExpected);
  };
  const set = (handle: number, key: PropertyKey, value: number): Status => {
    const object = env.value(handle);
    return isObject(object) ? env.attempt(0, () => (object[key] = env.value(value))) : env.fail(Status.ObjectExpected);
  };
  const has = (handle: number, key: PropertyKey, result: Address): Status => {
    const object = env.value(handle);
    return isObject(object) ? env.giveFlag(result, key in object) : env.fail(Status.ObjectExpected);
  };

  return {
    napi_create_object: (_: number, result: Address) => env.give(result, {}),
    napi_create_array: (_: number, result: Address) => env.give(result, []),
    napi_create_array_with_length: (_: number, length: number, result: Address) => env.give(result, new Array(length)),
    napi_is_array: (_: number, handle: number, result: Address) =>
      env.giveFlag(result, Array.isArray(env.value(handle))),
    napi_get_array_length(_: number, handle: number, result: Address) {
      const array = env.value(handle);
      if (!Array.isArray(array)) return env.fail(Status.ArrayExpected);
      memory.setWord(result, array.length);
      return Status.Ok;
    },

    napi_get_element: (_: number, object: number, index: number, result: Address) => get(object, index, result),
    napi_set_element: (_: number, object: number, index: number, value: number) => set(object, index, value),
    napi_get_property: (_: number, object: number, key: number, result: Address) => get(object, keyOf(key), result),
    napi_set_property: (_: number, object: number, key: number, value: number) => set(object, keyOf(key), value),
    napi_has_property: (_: number, object: number, key: number, result: Address) => has(object, keyOf(key), result),
    napi_get_named_property: (_: number, object: number, name: Address, result: Address) =>
      get(object, memory.utf8(name), result),
    napi_set_named_property: (_: number, object: number, name: Address, value: number) =>
      set(object, memory.utf8(name), value),
    napi_has_named_property: (_: number, object: number, name: Address, result: Address) =>
      has(object, memory.utf8(name), result),

    /** For values only, and not for methods or accessors. */
    napi_define_properties(_: number, object: number, count: number, descriptors: Address) {
      for (let at = descriptors; at < descriptors + count * Descriptor.Size; at += Descriptor.Size) {
        const name = memory.word(at + Descriptor.Utf8Name);
        const value = memory.word(at + Descriptor.Value);
        const attributes = memory.word(at + Descriptor.Attributes);
        if (value === 0) return env.fail(Status.InvalidArgument);
        Object.defineProperty(env.value(object), name ? memory.utf8(name) : keyOf(memory.word(at + Descriptor.Name)), {
          value: env.value(value),
          writable: (attributes & 1) !== 0,
          enumerable: (attributes & 2) !== 0,
          configurable: (attributes & 4) !== 0,
        });
      }
      return Status.Ok;
    },
  };
}

export function functionImports(env: Environment): Imports {
  const { memory } = env;
  return {
    // A `napi_callback_info` is the function's data, since the environment has the rest.
    napi_create_function(_: number, _name: Address, _length: number, pointer: number, data: Address, result: Address) {
      const callback = memory.exports.__indirect_function_table.get(pointer);
      return env.give(result, (...args: unknown[]) => env.call(callback, data, 0, args));
    },
    napi_get_cb_info(_: number, info: Address, count: Address, values: Address, self: Address, data: Address) {
      const args = env.arguments;
      const wanted = values === 0 ? 0 : memory.word(count);
      for (let index = 0; index < wanted; index++) memory.words[(values >> 2) + index] = env.handle(args[index]);
      memory.setWord(count, args.length);
      memory.setWord(self, 0);
      memory.setWord(data, info);
      return Status.Ok;
    },
    napi_new_instance(_: number, constructor: number, count: number, values: Address, result: Address) {
      const args = Array.from({ length: count }, (_unset, index) => env.value(memory.word(values + 4 * index)));
      return env.attempt(result, () => Reflect.construct(env.value(constructor) as ErrorConstructor, args));
    },
  };
}

export function errorImports(env: Environment): Imports {
  const { memory } = env;
  const create = (Class: ErrorConstructor) => (_: number, _code: number, message: number, result: Address) =>
    env.give(result, new Class(env.value(message) as string));
  const raise = (error: unknown): Status => {
    env.raise(error);
    return Status.Ok;
  };
  /** A `napi_extended_error_info`, with no message, and the status in its last word. */
  let info: Address = 0;

  return {
    napi_create_error: create(Error),
    napi_create_type_error: create(TypeError),
    napi_create_range_error: create(RangeError),
    napi_throw: (_: number, error: number) => raise(env.value(error)),
    napi_throw_error: (_: number, _code: Address, message: Address) => raise(new Error(memory.utf8(message))),
    napi_is_exception_pending: (_: number, result: Address) => env.giveFlag(result, env.pending !== null),
    napi_get_and_clear_last_exception: (_: number, result: Address) => env.give(result, env.takePending()?.error),
    napi_get_last_error_info(_: number, result: Address) {
      info ||= memory.exports.allocate(16);
      memory.words.set([0, 0, 0, env.lastFailure], info >> 2);
      memory.setWord(result, info);
      return Status.Ok;
    },
    napi_fatal_error(_place: Address, _placeLength: number, message: Address, length: number) {
      throw new Error(memory.utf8(message, length));
    },
  };
}

export function lifetimeImports(env: Environment): Imports {
  const { memory, copies } = env;
  /** All are strong, since the addon makes no weak one. */
  const references = new Map<number, unknown>();
  let last = 0;
  const succeed = (): Status => Status.Ok;
  const openScope = (_: number, result: Address): Status => env.give(result, undefined);

  return {
    napi_create_reference(_: number, handle: number, _count: number, result: Address) {
      do last = (last + 1) | 0;
      while (last === 0 || references.has(last));
      references.set(last, env.value(handle));
      copies.keep(last, env.value(handle));
      memory.setWord(result, last);
      return Status.Ok;
    },
    napi_get_reference_value(_: number, reference: number, result: Address) {
      copies.update(reference);
      return env.give(result, references.get(reference));
    },
    napi_delete_reference(_: number, reference: number) {
      copies.forget(reference);
      references.delete(reference);
      return Status.Ok;
    },

    // Handles last until the call ends, whatever their scope.
    napi_open_handle_scope: openScope,
    napi_close_handle_scope: succeed,
    napi_open_escapable_handle_scope: openScope,
    napi_close_escapable_handle_scope: succeed,
    napi_escape_handle: (_: number, _scope: number, handle: number, result: Address) =>
      env.give(result, env.value(handle)),
    // The instance's data ends with its memory, whose growth the collector sees by itself.
    napi_set_instance_data: succeed,
    napi_adjust_external_memory: succeed,
  };
}
