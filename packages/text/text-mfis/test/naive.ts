// A scorer that keeps every document's words and looks at all of them for each query.
import type { Random, TextChange } from '@floatgate/core';

export const FIELDS = ['title', 'body', 'tags'];

type Leaf = { words: string[]; isPrefix: boolean; field?: string };
export type Tree = Leaf | { operator: 'OR' | 'AND' | 'NOT'; left: Tree; right: Tree };

export class NaiveIndex {
  readonly documents = new Map<string, Record<string, string[]>>();

  write(changes: TextChange[]) {
    for (const { id, document } of changes) {
      this.documents.delete(id);
      if (!document) continue;
      const fields = Object.entries(document).map(([name, text]) => [
        name,
        text.match(/\w+/g) ?? [],
      ]);
      this.documents.set(id, Object.fromEntries(fields));
    }
  }

  scores(tree: Tree, weights: Record<string, number> = {}): Map<string, number> {
    if ('words' in tree) return this.leaf(tree, weights);
    const left = this.scores(tree.left, weights);
    const right = this.scores(tree.right, weights);
    const ids = {
      OR: [...left.keys(), ...right.keys()],
      AND: [...left.keys()].filter((id) => right.has(id)),
      NOT: [...left.keys()].filter((id) => !right.has(id)),
    }[tree.operator];
    return new Map(ids.map((id) => [id, (left.get(id) ?? 0) + (right.get(id) ?? 0)]));
  }

  private leaf({ words, isPrefix, field }: Leaf, weights: Record<string, number>) {
    const isAt = (text: string[], at: number) =>
      isPrefix ? text[at].startsWith(words[0]) : words.every((word, n) => text[at + n] === word);
    const all = [...this.documents].map(([id, fields]) => {
      let frequency = 0;
      let length = 0;
      for (const [name, text] of Object.entries(fields)) {
        length += text.length;
        if (field && field !== name) continue;
        for (let at = 0; at < text.length; at++)
          if (isAt(text, at)) frequency += weights[name] ?? 1;
      }
      return { id, frequency, length };
    });
    const average = all.reduce((total, { length }) => total + length, 0) / all.length;
    const found = all.filter(({ frequency }) => frequency > 0);
    const idf = Math.log(1 + (all.length - found.length + 0.5) / (found.length + 0.5));
    return new Map(
      found.map(({ id, frequency, length }) => [
        id,
        (idf * frequency * 2.2) / (frequency + 1.2 * (0.25 + (0.75 * length) / average)),
      ]),
    );
  }
}

export const drawWord = (random: Random) => `w${Math.floor(400 ** (random.fraction() ** 2))}`;

export const drawText = (random: Random, words: number) =>
  Array.from({ length: words }, () => drawWord(random)).join(' ');

export function drawChanges(random: Random, count: number, ids: number): TextChange[] {
  return Array.from({ length: count }, () => ({
    id: `d${random.below(ids)}`,
    document: random.chance(0.15)
      ? null
      : {
          title: drawText(random, random.below(5)),
          body: drawText(random, random.below(random.chance(0.05) ? 900 : 60)),
          ...(random.chance(0.3) && { tags: drawText(random, 2) }),
        },
  }));
}

export function drawQuery(random: Random, hasPhrases: boolean, depth = 2): Tree {
  if (depth > 0 && random.chance(0.6)) {
    const [left, right] = [0, 1].map(() => drawQuery(random, hasPhrases, depth - 1));
    return { operator: random.pick(['OR', 'AND', 'NOT'] as const), left, right };
  }
  const length = hasPhrases && random.chance(0.3) ? random.between(2, 3) : 1;
  return {
    words: drawText(random, length).split(' '),
    isPrefix: length === 1 && random.chance(0.2),
    field: random.chance(0.25) ? random.pick(FIELDS) : undefined,
  };
}

export function spell(tree: Tree): string {
  if ('operator' in tree) return `(${spell(tree.left)} ${tree.operator} ${spell(tree.right)})`;
  const text = tree.words.length > 1 ? `"${tree.words.join(' ')}"` : tree.words[0];
  return `${tree.field ? `${tree.field}:` : ''}${text}${tree.isPrefix ? '*' : ''}`;
}
