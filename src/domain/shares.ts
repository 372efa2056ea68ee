type Test<Item> = (item: Item) => boolean;

/** The share of the items that pass the test, or 0 of none. */
export function shareOf<Item>(items: readonly Item[], test: Test<Item>): number {
  let passed = 0;
  for (const item of items) if (test(item)) passed++;
  return passed / Math.max(1, items.length);
}

/** Whether so many of the items pass the test. It stops as soon as that is settled, one way or the other. */
export function atLeast<Item>(count: number, items: readonly Item[], test: Test<Item>): boolean {
  let [passed, left] = [0, items.length];
  for (const item of items) {
    if (passed >= count || passed + left < count) break;
    if (test(item)) passed++;
    left--;
  }
  return passed >= count;
}

/** `shareOf(items, test) >= share`, for less work. */
export function hasShare<Item>(items: readonly Item[], test: Test<Item>, share: number): boolean {
  // Against the rounding of a product such as 0.7 * 10.
  return items.length > 0 && atLeast(items.length * share - 1e-9, items, test);
}
