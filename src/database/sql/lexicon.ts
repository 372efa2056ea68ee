import type { Parser } from './reading/tree.js';

export interface Quote {
  close: string;
  kind: 'string' | 'name';
  /** A backslash takes the next character with it. */
  backslash?: boolean;
  /** The closing mark cannot be written inside by doubling it. */
  noDoubling?: boolean;
}

/** Quotes by their opening mark. */
export type Quotes = Readonly<Record<string, Quote>>;

/** How an engine cuts SQL text into tokens. */
export interface Syntax {
  readonly quotes: Quotes;
  /** The quotes under server settings that we cannot see. A statement has to pass under each of them. */
  readonly otherQuotes?: readonly Quotes[];
  /** Sticky: what opens a comment to the end of the line. */
  readonly lineComment: RegExp;
  readonly nestedComments?: boolean;
  /** Sticky: what opens a comment whose text the server acts on. */
  readonly activeComment?: RegExp;
  /** Sticky: a placeholder or a variable. */
  readonly parameter: RegExp;
  /** `$tag$...$tag$`, `E'...'` and `U&"..."`. */
  readonly prefixedQuotes?: boolean;
  /** The characters that may stand outside quotes, besides words and numbers. Any other is refused. */
  readonly symbols: string;
}

/** What is refused, and what it would do. The reason completes a sentence: "lo_export() ...". */
export interface Ban<Pattern> {
  match: Pattern;
  /** A phrase means something else when one of these tokens follows it. */
  unlessBefore?: readonly string[];
  reason: string;
}

/** How an engine reads SQL text, and what it must never be asked to do. Names and keywords are in upper case. */
export interface Lexicon extends Syntax {
  readonly engine: string;
  /** Runs of keywords, with a space between them. */
  readonly phrases: readonly Ban<readonly string[]>[];
  readonly functions: readonly Ban<RegExp>[];
  /** System tables that hold credentials or show the server's files or other users' statements, as `NAME` or `SCHEMA.NAME`. */
  readonly secrets: readonly string[];
  /** Where there are many functions that stand for a table, and each release adds some: the only ones allowed. */
  readonly tableFunctions?: RegExp;
  /** A function is also called with no parentheses when its name follows this token. */
  readonly calledAfter?: string;
  /** A new statement needs no semicolon before it. */
  readonly unseparatedStatements?: boolean;
  /** Where a query can carry a SETTINGS clause: those that it may name. */
  readonly harmlessSettings?: readonly string[];
  /** A query can end in `FORMAT name`, which is the driver's to choose. */
  readonly formatClause?: boolean;
  /** Its own functions that reach nothing but their arguments. Where values are withheld, no others can be called. */
  readonly plainFunctions: RegExp;
  /** Its own views and functions that describe tables and hold no row of theirs, as `NAME` or `SCHEMA.NAME`. */
  readonly structureViews?: readonly string[];
  /** A table's name stands for its whole row, and bare names are read in lower case. */
  readonly wholeRows?: boolean;
  /** `column.part` reads a part of a column. */
  readonly subcolumns?: boolean;
  /** An alias can be given inside any expression, and a name in an IN list can be a table. */
  readonly looseNames?: boolean;
  /** A subquery in FROM sees the tables before it without the word LATERAL. */
  readonly implicitLateral?: boolean;
  /** A result's second column of one name goes by `name_1`. */
  readonly numbersRepeatedNames?: boolean;
  /** A CTE can read itself without the word RECURSIVE. */
  readonly implicitRecursion?: boolean;
  /** What may stand before JOIN, besides the standard words. */
  readonly joinWords?: readonly string[];
  /** A name in double quotes that is no column is taken for a string. */
  readonly quotedNameMayBeText?: boolean;
  /** Where the engine's own functions are. */
  readonly systemSchema?: string;
  /** The engine's own parser, for understanding SQL. Without one, statements are read from their tokens. */
  readonly loadParser?: () => Promise<Parser>;
}

/** The entries of a list that is written as text, with white space between them. */
export function names(list: string): string[] {
  return list.trim().toUpperCase().split(/\s+/);
}

/** Matches a whole upper-case name against any of a list of patterns, in which `*` stands for any text. */
export function anyName(list: string): RegExp {
  return new RegExp(`^(?:${names(list).join('|').replaceAll('*', '.*')})$`);
}

export const REASONS = {
  files: "reaches the server's files",
  servers: 'reaches another server',
  locks: 'takes locks that can block other work',
  sequences: 'changes a sequence',
  text: 'runs SQL given as text, which cannot be checked',
  state: 'changes the state of the server or the session',
  writes: 'changes data',
};
