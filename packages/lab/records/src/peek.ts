/**
 * Takes items until `isEnough` says so, and returns them with a stream that still starts at the
 * first. Ending that stream early ends the source, which is what closes a file.
 */
export function peek<Item>(
  source: Generator<Item, void>,
  isEnough: (head: readonly Item[]) => boolean = () => true,
): { head: readonly Item[]; all: Generator<Item, void> } {
  const head: Item[] = [];
  for (let next = source.next(); !next.done; next = source.next()) {
    head.push(next.value);
    if (isEnough(head)) break;
  }
  function* resume(): Generator<Item, void> {
    try {
      yield* head;
      yield* source;
    } finally {
      source.return();
    }
  }
  return { head, all: resume() };
}
