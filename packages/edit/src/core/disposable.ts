/** Something registered that can be taken back. Disposing twice does nothing. */
export interface Disposable {
  /** Takes it back. */
  dispose(): void;
}

/** An ordered list whose items leave it when disposed. `items` is a snapshot, so it is safe to walk. */
export class Registrations<T> {
  #entries: readonly { readonly item: T; readonly order: number }[] = [];
  items: readonly T[] = [];

  /** Adds `item` after all whose `order` is not greater. */
  add(item: T, order = 0): Disposable {
    const entry = { item, order };
    const index = this.#entries.findLastIndex((other) => other.order <= order) + 1;
    this.#replace(this.#entries.toSpliced(index, 0, entry));
    return { dispose: () => this.#replace(this.#entries.filter((other) => other !== entry)) };
  }

  #replace(entries: readonly { readonly item: T; readonly order: number }[]): void {
    this.#entries = entries;
    this.items = entries.map(({ item }) => item);
  }
}

/** The value of `key` in `map`, which `create` makes on first use. */
export function ensure<K, V>(map: Map<K, V>, key: K, create: () => V): V {
  let value = map.get(key);
  if (value === undefined) {
    value = create();
    map.set(key, value);
  }
  return value;
}
