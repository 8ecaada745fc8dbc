/** A read-only array that makes each item when it is asked for, for lists of millions. */
export function lazyArray<T>(length: number, itemAt: (index: number) => T): readonly T[] {
  const indexIn = (key: string | symbol): number => typeof key === "string" && +key < length ? +key : -1;
  function* items(): Generator<T> {
    for (let index = 0; index < length; index++) yield itemAt(index);
  }
  return new Proxy<T[]>([], {
    has: (target, key) => indexIn(key) >= 0 || key in target,
    get(target, key) {
      if (key === "length") return length;
      if (key === Symbol.iterator) return items;
      const index = indexIn(key);
      return index >= 0 ? itemAt(index) : Reflect.get(target, key);
    },
  });
}

/** A plain array of the items, unless there are so many that they should be made on demand. */
export function compactArray<T>(length: number, itemAt: (index: number) => T): readonly T[] {
  return length > 10_000 ? lazyArray(length, itemAt) : Array.from({ length }, (_, index) => itemAt(index));
}
