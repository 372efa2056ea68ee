/** How an engine reads SQL text, and what it must never be asked to do. */
export interface Lexicon {
  readonly engine: string;
}
