import type { Lifecycle } from '../../../domain/business.js';
import type { Column } from '../../../domain/structure.js';
import type { Cell } from '../../../domain/value.js';
import type { TableFacts } from '../facts.js';

export interface State {
  /** As stored. */
  value: NonNullable<Cell>;
  /** The value, or its name in the table of states that it refers to. */
  name: string;
  rows: number;
}

/** A table's status column, with its states in the order of the process. */
export interface Status {
  facts: TableFacts;
  column: Column;
  states: State[];
}

export type Transition = Lifecycle['transitions'][number];
