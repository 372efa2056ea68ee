/** A string with the colon that would make it a key, or a bracket. */
const TOKEN = /("(?:[^"\\]|\\.)*")(\s*:)?|[[\]{}]/g;

function unquote(quoted: string): string {
  return quoted.slice(1, -1).replace(/\\(?:u([\da-f]{4})|(["\\/]))/gi, (_, code, character) => {
    return code ? String.fromCharCode(Number.parseInt(code, 16)) : character;
  });
}

/** The top-level keys of a JSON object. A sample cuts long cells, so this reads as far as the text goes, unlike a parser. */
export function topLevelKeys(json: string): Set<string> {
  const keys = new Set<string>();
  if (!json.trimStart().startsWith('{')) return keys;
  let depth = 0;
  for (const [token, quoted, colon] of json.matchAll(TOKEN)) {
    if (quoted === undefined) depth += token === '{' || token === '[' ? 1 : -1;
    else if (colon && depth === 1) keys.add(unquote(quoted));
  }
  return keys;
}
