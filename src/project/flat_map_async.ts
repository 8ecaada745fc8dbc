type Found<U> = U | U[] | undefined;

/** Like `flatMap`, and drops what is undefined. The calls start together, so their reads share a git process. */
export async function flatMapAsync<T, U>(
  items: Iterable<T>,
  find: (item: T) => Promise<Found<U>> | Found<U>,
): Promise<U[]> {
  const results = await Promise.all(Array.from(items, (item) => find(item)));
  return results.flatMap((result) => result ?? []);
}
