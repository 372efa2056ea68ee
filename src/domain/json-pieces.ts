/** Enough items for a piece to be worth its write, and few enough for it to stay small. */
const ITEMS_IN_A_PIECE = 100;

/**
 * `JSON.stringify(record, null, indent)`, in pieces, with each of its lists taken a few items at a time. The text of a
 * result with thousands of tables would take more memory than the run did, and can be longer than a string may be.
 */
export function* jsonPieces(record: object, indent = 0): Generator<string> {
  const [line, inner] = indent > 0 ? ['\n', `\n${' '.repeat(indent)}`] : ['', ''];
  const fields = Object.entries(record).filter(([, value]) => value !== undefined);
  const fieldOf = (name: string, value: unknown): string =>
    JSON.stringify({ [name]: value }, null, indent).slice(1, -1 - line.length);
  yield '{';
  for (const [at, [name, value]] of fields.entries()) {
    if (at > 0) yield ',';
    if (!Array.isArray(value) || value.length === 0) {
      yield fieldOf(name, value);
      continue;
    }
    const opening = fieldOf(name, []).slice(0, -1);
    const closing = `${inner}]`;
    for (let start = 0; start < value.length; start += ITEMS_IN_A_PIECE) {
      const items = fieldOf(name, value.slice(start, start + ITEMS_IN_A_PIECE)).slice(opening.length, -closing.length);
      yield (start === 0 ? opening : ',') + items;
    }
    yield closing;
  }
  yield fields.length > 0 ? `${line}}` : '}';
}
