// Runs jobs side by side. Each is delivered before the next starts in its place, which bounds the memory.
import type { Job } from '../config/index.js';
import type { Order } from '../run/recipe.js';
import { Fonts } from './fonts.js';
import type { Product, Workshop } from './product.js';

/** Node's thread pool runs no more at once. */
const MOST_JOBS = 4;

async function makeKind(job: Job, workshop: Workshop): Promise<Product> {
  switch (job.kind) {
    case 'atlas':
      return (await import('./atlases.js')).makeAtlas(job, workshop);
    case 'sheet':
      return (await import('./atlases.js')).makeSheet(job, workshop);
    case 'map':
      return (await import('./maps.js')).makeMap(job, workshop);
    case 'subset':
      return (await import('./subsets.js')).makeSubset(job, workshop);
    case 'webFonts':
      return (await import('./subsets.js')).makeWebFonts(job, workshop);
  }
}

async function make(job: Job, workshop: Workshop): Promise<Product> {
  const product = await makeKind(job, workshop);
  const characters = await Promise.all(Array.from(workshop.characters.values(), (read) => read()));
  const untranslated = new Set(characters.flatMap((each) => each.untranslated));
  const warnings = Array.from(untranslated, (file) => `${file} holds no translations`);
  return { ...product, warnings: [...warnings, ...product.warnings] };
}

/** Jobs with the same fonts follow each other, so that few fonts are open at once. */
function byFonts(orders: readonly Order[]): Order[] {
  const groups = new Map<string, Order[]>();
  for (const order of orders) {
    const key = order.fonts.join();
    groups.set(key, [...(groups.get(key) ?? []), order]);
  }
  return [...groups.values()].flat();
}

/** A throw from `deliver` stops all jobs, as the signal does. Nothing outlives the call. */
export async function makeAll(
  orders: readonly Order[],
  { base, threads, signal }: { base: string; threads: number; signal: AbortSignal | undefined },
  deliver: (order: Order, making: Promise<Product>, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const width = Math.min(threads, MOST_JOBS, orders.length);
  // More than an even share, so that a long job takes up the cores that the short ones leave.
  const share = Math.min(threads, Math.ceil((2 * threads) / width));
  const fonts = new Fonts(
    base,
    orders.map((order) => order.fonts),
  );
  const failure = new AbortController();
  const stop = AbortSignal.any(signal ? [signal, failure.signal] : [failure.signal]);
  const queue = byFonts(orders).values();
  async function takeTurns(): Promise<void> {
    for (const order of queue) {
      if (stop.aborted) return;
      // Node warns of a leak when more than ten listen to one signal.
      const control = { threads: share, signal: AbortSignal.any([stop]) };
      try {
        await deliver(order, make(order.job, { characters: order.characters, fonts, control }), control.signal);
        fonts.release(order.fonts);
      } catch (error) {
        failure.abort(error);
      }
    }
  }
  await Promise.all(Array.from({ length: width }, takeTurns));
  fonts.dispose();
  stop.throwIfAborted();
}
