type Growable = Uint8Array | Uint16Array | Int32Array;

/** The array itself if it has `length` elements, and otherwise a longer copy. */
export function withRoom<Items extends Growable>(items: Items, length: number): Items {
  if (length <= items.length) return items;
  const Kind = items.constructor as new (length: number) => Items;
  // Small steps, because the room to spare counts against the budget.
  const grown = new Kind(Math.max(length, Math.ceil(items.length * 1.25)));
  grown.set(items);
  return grown;
}
