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
    return this.lists.get(key) ?? [];
  }

  entries(): [Key, Value[]][] {
    return [...this.lists];
  }

  groups(): Value[][] {
    return [...this.lists.values()];
  }
}
