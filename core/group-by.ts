/** `Map.groupBy`, which Node 20 lacks. Groups and items stay in order of first appearance. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Sorted items without those that compare equal to the one before. */
export function withoutRepeats<Item>(sorted: readonly Item[], compare: (a: Item, b: Item) => number): Item[] {
  return sorted.filter((item, i) => i === 0 || compare(sorted[i - 1]!, item) !== 0);
}

/** Splits items into consecutive runs. An item extends the current run if `follows(item, last item of the run)`. */
export function runsOf<Item>(items: Iterable<Item>, follows: (item: Item, last: Item) => boolean): Item[][] {
  const runs: Item[][] = [];
  for (const item of items) {
    const run = runs[runs.length - 1];
    if (run && follows(item, run[run.length - 1]!)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}
