/** Enough values to tell what a column holds. */
const VALUES_JUDGED = 100;

/** At most so many of the items, evenly spaced. */
export function spread<Item>(items: readonly Item[], most = VALUES_JUDGED): Item[] {
  const step = Math.ceil(items.length / most);
  const some: Item[] = [];
  for (let at = 0; at < items.length; at += step) some.push(items[at] as Item);
  return some;
}
