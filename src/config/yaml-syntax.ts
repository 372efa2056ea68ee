import { type Document, type ErrorCode, isMap, isNode, visit } from 'yaml';

export interface Mistake {
  offset: number;
  problem: string;
}

const QUOTE_IT = "If it is text, put it in 'single quotes'.";

/** Where the parser's own message speaks of its grammar, and the usual cause is another. */
const CAUSES: Partial<Record<ErrorCode, string>> = {
  BLOCK_AS_IMPLICIT_KEY: `A colon or the indentation starts another key here. ${QUOTE_IT}`,
  MULTILINE_IMPLICIT_KEY: 'A key needs a colon and a space after it.',
  BAD_DQ_ESCAPE: `A backslash in double quotes starts an escape. ${QUOTE_IT}`,
  TAG_RESOLVE_FAILED: `A value cannot start with "!". ${QUOTE_IT}`,
  UNEXPECTED_TOKEN: `A quote or a bracket is out of place. ${QUOTE_IT}`,
  DUPLICATE_KEY: 'This key is given twice. Keep one.',
  MULTIPLE_DOCS: 'A second document starts here. Remove the --- line.',
};

/** Valid YAML that does not mean what it seems to. */
function firstTrap(document: Document): Mistake | undefined {
  const traps: Mistake[] = [];
  visit(document, {
    Alias(_, alias) {
      if (alias.resolve(document)) return;
      traps.push({ offset: alias.range?.[0] ?? 0, problem: `A value cannot start with "*". ${QUOTE_IT}` });
    },
    Pair(_, { key, value }, parents) {
      const parent = parents.at(-1);
      if (value !== null || !isMap(parent) || !parent.flow || !isNode(key)) return;
      traps.push({ offset: key.range?.[0] ?? 0, problem: `Between braces, a comma ends the value. ${QUOTE_IT}` });
    },
  });
  return traps[0];
}

/** The first thing that keeps the text from being read as it was meant. */
export function syntaxMistake(document: Document): Mistake | undefined {
  // An unknown tag is only a warning to the parser, which then drops the first word of the value.
  const [error] = [...document.errors, ...document.warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED')];
  return error ? { offset: error.pos[0], problem: CAUSES[error.code] ?? `${error.message}.` } : firstTrap(document);
}
