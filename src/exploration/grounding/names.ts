import pluralize from 'pluralize';
import { qualifiedNames } from '../../domain/place.js';
import type { Table } from '../../domain/structure.js';
import { wordList, wordsOf } from '../../names/index.js';

const WORD = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_$]*`;
const PATH = new RegExp(`${WORD}(?:\\.${WORD})*`, 'gu');
const IN_BACKTICKS = /`([^`]+)`/g;
const LOOKS_LIKE_CODE = /_|\p{Ll}\p{Lu}/u;

const KIND = '(?:[Tt]able|[Cc]olumn|[Vv]iew|[Ff]ield)s?';
const QUOTE = '["\'“”‘’*]';

/** Where a plain word is used as a name: `the refunds table`, `in Refunds table`, `table Refunds`, `column "total"`. */
const CALLED_A_NAME = [
  new RegExp(`\\b(?:[Tt]he|[Aa]n?|[Ii]ts) ${QUOTE}*(${WORD})${QUOTE}* ${KIND}\\b`, 'gu'),
  new RegExp(`(?<=[\\p{L},] )${QUOTE}*(?=\\p{Lu})(${WORD})${QUOTE}* ${KIND}\\b`, 'gu'),
  new RegExp(`\\b${KIND} (?:named |called |${QUOTE}+|(?=\\p{Lu}))${QUOTE}*(${WORD})`, 'gu'),
];

/** Words that describe a table or a column without naming it. */
const DESCRIBING = wordList('describes-a-table');

/** Such as largest and affected. */
const ADJECTIVE = /^[a-z]{3,}(?:est|ed)$/;

/** Spelt like identifiers, and are not. */
const PROPER_NAMES = wordList('proper-name');

type Named = Pick<Table, 'schema' | 'name'> & { columns: { name: string }[] };

/** The names of a database's schemas, tables and columns. */
export class KnownNames {
  private readonly paths = new Set<string>();
  private readonly words = new Set<string>();

  constructor(tables: readonly Named[]) {
    for (const { schema, name, columns } of tables) {
      const own = [schema, name, ...columns.map((column) => column.name)];
      const qualified = columns.flatMap((column) => qualifiedNames({ schema, name }, column.name));
      for (const path of [...own, `${schema}.${name}`, ...qualified]) {
        // A name with spaces reaches us in pieces.
        for (const piece of [path, ...(path.match(PATH) ?? [])]) this.paths.add(piece.toLowerCase());
      }
      for (const word of own.flatMap(wordsOf)) this.words.add(word);
    }
  }

  /** The first thing in the sentence that is written as a name, and is neither the database's nor in the facts. */
  unknownName(sentence: string, facts: string): string | undefined {
    const inFacts = new Set(facts.toLowerCase().match(PATH));
    const isKnown = (name: string): boolean => {
      const lower = name.toLowerCase();
      return [lower, lower.replace(/s$/, '')].some(
        (form) => this.paths.has(form) || inFacts.has(form) || PROPER_NAMES.has(form),
      );
    };
    const quoted = [...sentence.matchAll(IN_BACKTICKS)].flatMap(([, code = '']) => code.match(PATH) ?? []);
    const coded = (sentence.match(PATH) ?? []).filter((path) => path.includes('.') || LOOKS_LIKE_CODE.test(path));
    const called = CALLED_A_NAME.flatMap((pattern) => [...sentence.matchAll(pattern)].map(([, word = '']) => word));
    return [...quoted, ...coded, ...called.filter((word) => !this.describes(word))].find((name) => !isKnown(name));
  }

  private describes(word: string): boolean {
    const lower = word.toLowerCase();
    const forms = [lower, pluralize.singular(lower), pluralize.plural(lower)];
    return forms.some((form) => this.words.has(form)) || DESCRIBING.has(lower) || ADJECTIVE.test(word);
  }
}
