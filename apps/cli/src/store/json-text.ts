/** An escape, or a mark of structure: enough to tell what is inside a string from what is not. */
const TOKEN = /\\.|["{}[\],:]/g;

/**
 * The text of each member of a valid JSON object, by name. Parsing a member and writing it again
 * would round its long numbers.
 */
export function memberTexts(json: string): Map<string, string> {
  const members = new Map<string, string>();
  let isInString = false;
  let depth = 0;
  let start = 0;
  let name: string | undefined;
  for (const { 0: token, index } of json.matchAll(TOKEN)) {
    if (token === '"') isInString = !isInString;
    if (isInString || token === '"') continue;
    if (token === '{' || token === '[') {
      if (++depth === 1) start = index + 1;
      continue;
    }
    if (depth === 1) {
      const text = json.slice(start, index).trim();
      start = index + 1;
      if (token === ':') name = JSON.parse(text);
      else if (name !== undefined) members.set(name, text);
    }
    if (token === '}' || token === ']') depth--;
  }
  return members;
}

/** Undefined unless `text` is JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
