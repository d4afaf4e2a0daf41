// Random sequences of calls, disposals, collections and jobs. FREETYPE_NAPI_SEED and FREETYPE_NAPI_RUNS search further.
import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import { defaultLibrary, FreeTypeError, Library, LimitError } from 'freetype-napi';
import { AutohintError } from 'freetype-napi/autohint';
import { expect, test } from 'vitest';
import { CORE_CALLS } from './calls.js';
import { SHEET_CALLS } from './sheet-calls.js';
import { SUBSET_CALLS } from './subset-calls.js';
import { TEXT_CALLS } from './text-calls.js';
import { FONTS, Prank, spoiler, TIGHT_LIMITS, wild, World } from './world.js';

const CALLS = { ...CORE_CALLS, ...TEXT_CALLS, ...SUBSET_CALLS, ...SHEET_CALLS };
const seed = Number(process.env.FREETYPE_NAPI_SEED ?? 1);
const numRuns = Number(process.env.FREETYPE_NAPI_RUNS ?? 150);

/** The words of errors that nobody wrote for a user. */
const ACCIDENT =
  /Cannot read prop|Cannot destructure|Cannot convert (a|undefined|object) |Cannot mix|is not a function|is not iterable|The addon was given|Invalid (typed )?array|call stack/;
/** What `verify` throws, as it may for a damaged font. */
const UNVERIFIED = /^The subset of .* is not (shaped|drawn) as its source/;
/** They would take a wild string for a path to write to, or are no part of the API. */
const NOT_CALLED = /^(write|save|constructor$|renderAs$|forgetFields$|load$|remove$)/;

function expectRefusal(error) {
  const meant = [FreeTypeError, LimitError, AutohintError, TypeError, RangeError, Prank].some(
    (type) => error instanceof type,
  );
  if (UNVERIFIED.test(error.message)) return;
  if ((!meant && !/^E[A-Z]+$/.test(error.code)) || ACCIDENT.test(error.message)) throw error;
}

function membersOf(object) {
  const names = [];
  for (let type = Object.getPrototypeOf(object); type !== Object.prototype; type = Object.getPrototypeOf(type)) {
    names.push(...Object.getOwnPropertyNames(type).filter((name) => !NOT_CALLED.test(name)));
  }
  return names;
}

const anyOf = (calls) =>
  fc.oneof(
    ...Object.entries(calls).map(([name, { owner, args }]) =>
      fc.record({ name: fc.constant(name), owner, args, spoil: spoiler }),
    ),
  );
// The calls of text and atlases are fewer, and each has far more options.
const knownCall = fc.oneof(anyOf(CORE_CALLS), anyOf(TEXT_CALLS));
/** Any method or getter of any object, so that one that CALLS lacks is not left out. */
const anyMember = fc.record({
  object: fc.nat(99),
  member: fc.nat(999),
  args: fc.array(fc.oneof(wild, fc.nat(9)), { maxLength: 3 }),
});
const step = fc.oneof(
  { arbitrary: knownCall, weight: 70 },
  { arbitrary: anyMember, weight: 22 },
  { arbitrary: fc.record({ drop: fc.nat(99) }), weight: 3 },
  { arbitrary: fc.constantFrom('turn', 'turn', 'turn', 'await', 'await', 'abort', 'collect'), weight: 3 },
);

function callOf(world, { name, owner, args, spoil, object, member }) {
  if (name) return CALLS[name].run(owner?.make(world), world.realize(args, spoil));
  const target = world.objects[object % world.objects.length] ?? world.pick('Face', object);
  const members = membersOf(target);
  const value = target[members[member % members.length]];
  return typeof value === 'function' ? value.apply(target, world.realize(args, null)) : value;
}

async function play(steps, succeeded) {
  const world = new World();
  const jobs = [];
  const failures = [];
  for (const step of steps) {
    if (step === 'collect') globalThis.gc();
    if (step === 'abort') world.abort();
    if (typeof step === 'string') await (step === 'await' ? Promise.all(jobs) : turn());
    else if ('drop' in step) world.objects.splice(step.drop % (world.objects.length || 1), 1);
    else {
      const succeed = (result) => (world.keep(result), succeeded.add(step.name));
      const fail = (error) => failures.push(error);
      try {
        const result = callOf(world, step);
        if (result instanceof Promise) jobs.push(result.then(succeed, fail));
        else succeed(result);
      } catch (error) {
        fail(error);
      }
    }
  }
  // In the order of making or its reverse, under the jobs that still run.
  for (const object of steps.length % 2 ? world.objects : world.objects.toReversed()) object.dispose?.();
  await Promise.all(jobs);
  failures.forEach(expectRefusal);
}

/** Subsets and sheets take far longer than the other calls, so they have fewer sequences, of their own. */
const stepAmong = (calls) => fc.oneof({ arbitrary: step, weight: 2 }, anyOf(calls));

test.for([
  ['calls', step, { ...CORE_CALLS, ...TEXT_CALLS }, numRuns],
  ['subsets and other calls', stepAmong(SUBSET_CALLS), SUBSET_CALLS, Math.ceil(numRuns / 6)],
  ['sheets and other calls', stepAmong(SHEET_CALLS), SHEET_CALLS, Math.ceil(numRuns / 6)],
] as const)(
  'any sequence of %s ends in results and clear errors, and harms no bystander',
  { timeout: 3_600_000 },
  async ([, anyStep, calls, runs]) => {
    defaultLibrary().setLimits(TIGHT_LIMITS);
    using bystander = new Library();
    const face = bystander.openFace(FONTS[0]);
    face.setPixelSize(20);
    const draw = () => face.loadChar('א', { render: true });
    const describe = (glyph) => [glyph.outline.toSvgPath(), Buffer.from(glyph.bitmap.data).toString('hex')];
    const expected = describe(draw());

    const succeeded = new Set();
    await fc.assert(
      fc.asyncProperty(fc.array<any>(anyStep, { maxLength: 60, size: 'max' }), async (steps) => {
        // It shares its pools with the glyphs of the sequence.
        const kept = draw();
        await play(steps, succeeded);
        expect([describe(kept), describe(draw())]).toEqual([expected, expected]);
      }),
      { seed, numRuns: runs, includeErrorInReport: true },
    );
    // A call that is always refused would test nothing.
    expect(Object.keys(calls).filter((name) => !succeeded.has(name))).toEqual([]);
  },
);
