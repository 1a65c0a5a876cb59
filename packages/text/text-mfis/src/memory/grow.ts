type Growable = Uint8Array | Uint16Array | Int32Array;

/**
 * The array itself if it has `length` elements, and otherwise a longer copy. The room to spare is
 * left out of the budget, since the system gives it no memory until it is written.
 */
export function withRoom<Items extends Growable>(items: Items, length: number): Items {
  if (length <= items.length) return items;
  const Kind = items.constructor as new (length: number) => Items;
  const grown = new Kind(Math.max(length, 2 * items.length));
  grown.set(items);
  return grown;
}
