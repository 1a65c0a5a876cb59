import { excerpt, fileError } from './errors.js';

const MAX_LISTED = 20;

/** A name without what people vary: case, Unicode form, and spaces or their stand-ins. */
export function foldName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_\u200B-]+/g, '');
}

/** The one of `names` that `wanted` means: itself if it is there, else its only loose match. */
export function matchName(
  names: readonly string[],
  wanted: string,
  path: string,
): string | undefined {
  if (names.includes(wanted)) return wanted;
  const folded = foldName(wanted);
  const matches = names.filter((name) => foldName(name) === folded);
  if (matches.length <= 1) return matches[0];
  throw fileError(
    path,
    `has several columns like ${excerpt(wanted)}: ${listNames(matches)}. Spell one exactly.`,
  );
}

export function listNames(names: readonly string[]): string {
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : '';
  return names.slice(0, MAX_LISTED).map(excerpt).join(', ') + more;
}
