import type { Random, TextChange, TextIndex } from '@floatgate/core';
import { checkEqual } from '../checks.js';
import type { CrashWorkload } from '../crash-model.js';

const DOCUMENT_COUNT = 40;
const WORDS = Array.from({ length: 16 }, (_, number) => `w${number}`);

/** How often each word is in a document. Early words repeat enough for their lists to span blocks. */
function drawFrequencies(random: Random): number[] {
  return WORDS.map((_, rank) => {
    if (rank > 0 && !random.chance(2 / (rank + 2))) return 0;
    return random.between(1, rank < 2 ? 400 : 4);
  });
}

/** With k1 = 1 and b = 0, BM25 is rarity × 2f / (f + 1), which gives f back. */
function frequenciesOf(index: TextIndex, word: string): [id: string, frequency: number][] {
  const hits = index.search(word, { limit: Number.POSITIVE_INFINITY, k1: 1, b: 0 });
  const rarity = Math.log(1 + (index.size - hits.length + 0.5) / (hits.length + 0.5));
  return hits.map(({ id, score }) => [id, Math.round(score / (2 * rarity - score))]);
}

/** Each step is a `write` that adds, replaces and deletes, or a flush, or a compaction. */
export function textIndexWorkload(): CrashWorkload<TextIndex> {
  return {
    atomicity: 'step',
    plan(index, _state, random) {
      const changes = new Map<string, string | undefined>();
      if (random.chance(0.05)) return { changes, run: () => index.compact() };
      if (random.chance(0.1)) return { changes, run: () => index.flush() };
      const batch = Array.from({ length: random.between(1, 5) }, (): TextChange => {
        const id = `document ${random.below(DOCUMENT_COUNT)}`;
        const frequencies = random.chance(0.2) ? undefined : drawFrequencies(random);
        changes.set(id, frequencies?.join());
        const words = frequencies?.map((count, rank) => `${WORDS[rank]} `.repeat(count));
        return { id, document: words?.join('') ?? null };
      });
      const flush = random.chance(0.2);
      return { changes, run: () => index.write(batch, { flush }) };
    },
    observe(index) {
      const found = new Map<string, number[]>();
      for (const [rank, word] of WORDS.entries()) {
        for (const [id, frequency] of frequenciesOf(index, word)) {
          const frequencies = found.get(id) ?? WORDS.map(() => 0);
          found.set(id, frequencies.with(rank, frequency));
        }
      }
      checkEqual(index.size, found.size, 'the number of documents');
      for (let number = 0; number < DOCUMENT_COUNT; number++) {
        const id = `document ${number}`;
        checkEqual(index.has(id), found.has(id), `whether it has ${id}`);
      }
      return new Map(Array.from(found, ([id, frequencies]) => [id, frequencies.join()]));
    },
  };
}
