/** A binary heap that gives up the item with the least `rank` first. */
export class MinHeap<Item extends { readonly rank: number }> {
  private readonly items: Item[] = [];

  push(item: Item): void {
    const { items } = this;
    let place = items.length;
    while (place > 0 && items[(place - 1) >> 1].rank > item.rank) {
      items[place] = items[(place - 1) >> 1];
      place = (place - 1) >> 1;
    }
    items[place] = item;
  }

  pop(): Item | undefined {
    const { items } = this;
    const least = items[0];
    const last = items.pop();
    if (!last || items.length === 0) return last;
    let place = 0;
    for (let child = 1; child < items.length; child = 2 * place + 1) {
      if (child + 1 < items.length && items[child + 1].rank < items[child].rank) child++;
      if (items[child].rank >= last.rank) break;
      items[place] = items[child];
      place = child;
    }
    items[place] = last;
    return least;
  }
}
