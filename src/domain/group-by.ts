/** Map.groupBy, which Node 20 lacks. Groups and their items keep the order in which they came. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, [Item, ...Item[]]> {
  const groups = new Map<Key, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

const NONE: readonly never[] = [];

/** Lists of values by key, in the order in which they were added. */
export class Multimap<Key, Value> {
  private readonly lists = new Map<Key, Value[]>();

  static of<Key, Value>(values: Iterable<Value>, keyOf: (value: Value) => Key): Multimap<Key, Value> {
    const map = new Multimap<Key, Value>();
    for (const value of values) map.add(keyOf(value), value);
    return map;
  }

  add(key: Key, value: Value): void {
    const list = this.lists.get(key);
    if (list) list.push(value);
    else this.lists.set(key, [value]);
  }

  get(key: Key): readonly Value[] {
    return this.lists.get(key) ?? NONE;
  }

  entries(): [Key, Value[]][] {
    return [...this.lists];
  }

  groups(): Value[][] {
    return [...this.lists.values()];
  }
}
