import { addon, type Id } from './addon.js';

const collected = new FinalizationRegistry<Handle>((handle) => {
  handle.dispose();
});

/**
 * The life of one native object. Disposal, a parent's disposal and collection all end in {@link dispose}.
 * A handle never refers to its owner, so a parent's list of children keeps none of them from being collected.
 */
export class Handle {
  /** How often a handle has woken, by which whoever puts them to sleep sees that memory has grown. */
  static wakings = 0;

  #id: Id | null;
  readonly kind: string;
  readonly #parent: Handle | undefined;
  #children: Set<Handle> | undefined;
  #wake: ((resume: (id: Id) => void) => void) | undefined;
  /** How a child of a library lets go of a module. It must not refer to the owner. */
  beforeModuleRemoval: ((this: Handle, module: string) => void) | undefined;

  /**
   * @param owner The object whose collection frees the native one.
   * @param kind Names the object in the error for use after disposal, like "face".
   */
  constructor(owner: object, kind: string, id: Id, parent?: Handle) {
    this.#id = id;
    this.kind = kind;
    this.#parent = parent;
    if (parent) (parent.#children ??= new Set()).add(this);
    collected.register(owner, this, this);
  }

  /** Throws after disposal. Read it after checking a call's arguments, whose getters may dispose of things. */
  get id(): Id {
    return this.#id ?? this.#wakeUp();
  }

  get disposed(): boolean {
    return this.#id === null && !this.#wake;
  }

  /** Whether the native object exists now. */
  get isAwake(): boolean {
    return this.#id !== null;
  }

  /** Throws after disposal, and otherwise returns the value. */
  guard<T>(value: T): T {
    return this.disposed ? this.#refuse() : value;
  }

  /** The handles that this one's disposal takes along. */
  get children(): Iterable<Handle> {
    return this.#children ?? [];
  }

  /** Frees the native object until the next use, when `wake` makes an equal one. `wake` must not refer to the owner. */
  sleep(wake: (resume: (id: Id) => void) => void): void {
    this.#release();
    this.#wake = wake;
  }

  #wakeUp(): Id {
    this.#wake?.((id) => {
      this.#id = id;
      this.#wake = undefined;
      Handle.wakings++;
    });
    return this.#id ?? this.#refuse();
  }

  #release(): void {
    for (const child of this.children) child.dispose();
    if (this.#id !== null) addon.release(this.#id);
    this.#id = null;
    this.#wake = undefined;
  }

  #refuse(): never {
    throw Object.assign(new TypeError(`The ${this.kind} has been disposed of`), { code: 'DISPOSED' });
  }

  dispose(): void {
    if (this.disposed) return;
    this.#release();
    if (this.#parent) this.#parent.#children?.delete(this);
    collected.unregister(this);
  }
}

/** The key under which the package's other entry points reach a resource's handle. */
export const HANDLE = Symbol('handle');

/** Where the runtime lacks `Symbol.dispose`, esbuild and Babel ask for the symbol that Node once had for it. */
export const DISPOSE: typeof Symbol.dispose =
  (Symbol as Partial<SymbolConstructor>).dispose ?? (Symbol.for('Symbol.dispose') as typeof Symbol.dispose);

/** Something that holds native memory. The garbage collector frees it on a later turn of the event loop, or `dispose` at once. */
export abstract class Resource implements Disposable {
  /** @internal */
  readonly [HANDLE]: Handle;

  /** @internal Takes a new native object, or the handle of one that is in use already. */
  protected constructor(kind: string, native: Id | Handle, parent?: Handle) {
    this[HANDLE] = native instanceof Handle ? native : new Handle(this, kind, native, parent);
  }

  /** Whether this object, or the one that it belongs to, has been disposed of. */
  get disposed(): boolean {
    return this[HANDLE].disposed;
  }

  /**
   * Frees the native memory, and disposes of the objects that belong to this one. Calling it again is harmless.
   * Any other use afterwards throws a `TypeError` whose `code` is `'DISPOSED'`.
   *
   * @example
   * ```js
   * const mono = openFace('SourceCodePro-Regular.otf');
   * const { outline } = mono.loadChar('a', { noScale: true });
   * mono.dispose();
   * console.log(outline.toSvgPath()); // what was loaded stays usable
   * ```
   */
  dispose(): void {
    this[HANDLE].dispose();
  }

  /** The same as {@link dispose}, for `using` declarations. */
  [DISPOSE](): void {
    this.dispose();
  }
}
