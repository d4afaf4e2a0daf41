/**
 * Does `work` on each item, `width` at a time, and gives the results in the items' order.
 * After a failure it starts no more, and waits for those that run, so that nothing outlives the call.
 */
export async function mapSideBySide<Item, Result>(
  items: readonly Item[],
  width: number,
  work: (item: Item, place: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const failures = new Map<number, unknown>();
  const queue = items.entries();
  const takeTurns = async (): Promise<void> => {
    for (const [place, item] of queue) {
      try {
        results[place] = await work(item, place);
      } catch (error) {
        failures.set(place, error);
      }
      if (failures.size > 0) return;
    }
  };
  await Promise.all(Array.from({ length: Math.min(width, items.length) }, takeTurns));
  if (failures.size > 0) throw failures.get(Math.min(...failures.keys()));
  return results;
}

/** A signal for one item's work. Node warns of a leak when more than ten listen to the same. */
export const ownSignal = (signal: AbortSignal | undefined): AbortSignal | undefined =>
  signal && AbortSignal.any([signal]);
