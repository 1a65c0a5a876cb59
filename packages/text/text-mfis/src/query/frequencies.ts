import { OccurrenceCursor } from '../postings.js';
import { Matches } from './matches.js';

/** How slots divide into documents and fields, and what an occurrence counts in each field. */
export interface FieldWeights {
  readonly fieldBits: number;
  /** By field number. 0 leaves a field out. */
  readonly weights: readonly number[];
}

/** A slot takes at least two bytes of a list. */
const mostSlotsIn = (list: Uint8Array): number => list.length >> 1;

/** The innermost loop of most queries, so it reads the varints itself and steps over positions. */
export function termFrequencies(list: Uint8Array, { fieldBits, weights }: FieldWeights): Matches {
  const matches = new Matches(mostSlotsIn(list));
  const fieldMask = (1 << fieldBits) - 1;
  const end = list.length;
  for (let at = 0, slot = 0; at < end; ) {
    let byte = list[at++];
    slot += (byte & 0x7f) >> 1;
    for (let shift = 6; byte >= 0x80; shift += 7) {
      byte = list[at++];
      slot += (byte & 0x7f) << shift;
    }
    let frequency = 0;
    do {
      while (list[at++] >= 0x80);
      frequency++;
    } while (at < end && (list[at] & 1) === 0);
    const weight = weights[slot & fieldMask];
    if (weight > 0) matches.add(slot >> fieldBits, frequency * weight);
  }
  return matches;
}

/** Counts the places where each list has an occurrence at its offset from a common start. */
export function phraseFrequencies(
  words: readonly { readonly list: Uint8Array; readonly offset: number }[],
  { fieldBits, weights }: FieldWeights,
): Matches {
  const matches = new Matches(
    words.reduce((fewest, { list }) => Math.min(fewest, mostSlotsIn(list)), 2 ** 31),
  );
  const cursors = words.map(({ list }) => new OccurrenceCursor(list));
  if (!cursors.every((cursor) => cursor.next())) return matches;
  // Each cursor in turn catches up with the candidate, and moves it on if it overshoots.
  let slot = -1;
  let start = 0;
  for (let index = 0, agreed = 0; ; index = index + 1 < cursors.length ? index + 1 : 0) {
    const cursor = cursors[index];
    const position = start + words[index].offset;
    if (cursor.slot < slot && !cursor.skipTo(slot)) return matches;
    while (cursor.slot === slot && cursor.position < position) if (!cursor.next()) return matches;
    if (cursor.slot !== slot || cursor.position !== position) {
      slot = cursor.slot;
      start = cursor.position - words[index].offset;
      agreed = 0;
    }
    if (++agreed < cursors.length) continue;
    const weight = weights[slot & ((1 << fieldBits) - 1)];
    if (weight > 0) matches.add(slot >> fieldBits, weight);
    start++;
    agreed = 0;
  }
}
