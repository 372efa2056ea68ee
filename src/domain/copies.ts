import type { Evidence } from './evidence.js';
import type { TableRef } from './place.js';

/** SQL that puts a row in one group with its copies. */
export interface Grouping {
  from: string;
  by: string[];
  /** Set when each load brought rows that rightly repeat: then a group holds one real row for every `loads` rows. */
  loads?: number;
}

/** The copies in one table. */
export interface Copies extends TableRef {
  /** Its value is the number of surplus rows. */
  evidence: Evidence;
  grouping: Grouping;
  compared: string[];
  /** The columns in which copies may differ. */
  setAside: string[];
  /** The handed-out key, if it differs in every row. Rows are deleted and joined by it. */
  surrogate?: string;
  /** References through which copies point at copied parents. */
  through: string[];
  /** Set when every row is there this many times. */
  loads?: number;
  /** They stand in one block after all their originals, as a load that is run again leaves them. */
  inBlock?: boolean;
  /** A row has a name of its own, so that its twin is the same thing and no second event. */
  named?: boolean;
  /** That name belongs to one person or thing only, as an e-mail address does. */
  identified?: boolean;
  /** The innocent explanations that the data refuted. */
  ruledOut?: string[];
}

/** Under this share of surplus rows, no total moves enough to be seen. */
const NOTICEABLE_SHARE = 0.001;

export function areNoticeable({ evidence }: Copies, rowsRead: number): boolean {
  return Number(evidence.value) >= rowsRead * NOTICEABLE_SHARE;
}
