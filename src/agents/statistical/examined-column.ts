import type { Dialect } from '../../database/dialect.js';
import { mayBeCut, someValue, type Tally, tally } from '../../database/profiling/tally.js';
import { formatsOf } from '../../database/profiling/text-figures.js';
import { isCommonplace } from '../../database/sensitivity/commonplace.js';
import type { Evidence } from '../../domain/evidence.js';
import { counted, listed } from '../../domain/phrases.js';
import { type ColumnProfile, holdsOnlyNumbers, type TableProfile } from '../../domain/profile.js';
import { type Sensitivity, showsValues } from '../../domain/sensitivity.js';
import { type Column, columnOf, isNumeric, type Table } from '../../domain/structure.js';
import { isQuotable } from '../../domain/text-shape.js';
import type { ProbeContext } from '../core/context.js';
import type { Check } from '../core/detector.js';
import { LONGEST_VOCABULARY } from '../core/measurements.js';
import type { Sample } from '../core/sample.js';
import type { Suspect } from '../core/suspect.js';
import type { TableKnowledge } from './knowledge.js';

const MOST_EXAMPLES = 3;
const EXAMPLE_LENGTH = 60;

export type ColumnCheck<Facts = unknown> = Check<ExaminedColumn, Facts>;

/** One column, with everything that a rule about its values needs. */
export class ExaminedColumn {
  readonly dialect: Dialect;
  readonly column: Column;
  readonly figures: ColumnProfile;
  readonly label: string;
  /** Rows with a value, among those that a scan reads. */
  readonly filled: number;
  /** Its values may be recorded. */
  readonly shows: boolean;
  /** The sample holds every row, so what it does not show is not there. */
  readonly whole: boolean;
  /** Its type is numeric, and so is every value. */
  readonly onlyNumbers: boolean;
  readonly sensitivity?: Sensitivity;
  private tallied?: Tally;
  private listing?: Promise<Tally | undefined>;

  constructor(
    readonly context: ProbeContext,
    readonly table: Table,
    readonly knowledge: TableKnowledge,
    readonly sample: Sample,
    readonly profile: TableProfile,
    profiled: TableProfile['columns'][number],
  ) {
    this.dialect = context.dialect;
    this.column = columnOf(table, profiled.name);
    this.figures = profiled.profile;
    this.label = context.label(table, [profiled.name]);
    this.filled = Math.round((profile.rows - profiled.profile.nulls) * (profile.sampledShare ?? 1));
    this.shows = showsValues(context.options.values, profiled);
    this.sensitivity = profiled.sensitivity;
    this.whole = sample.complete;
    this.onlyNumbers = isNumeric(this.column) && holdsOnlyNumbers(profile, profiled.name);
  }

  /** A numeric column, ready for arithmetic. */
  get number(): string {
    return this.dialect.number(this.column, undefined, this.onlyNumbers);
  }

  /** The sample's values. */
  get values(): Tally {
    this.tallied ??= tally(this.sample.cells(this.column.name));
    return this.tallied;
  }

  /** The named shapes of its text. With estimates off, the profile of a big table has none, and the sample tells. */
  get formats(): ColumnProfile['formats'] {
    return this.figures.formats ?? (this.context.options.exact ? formatsOf(this.values) : undefined);
  }

  /** The sample holds each of the column's values at least once. */
  get allValuesSeen(): boolean {
    const { distinct, estimated } = this.figures;
    return this.whole || (!estimated.includes('distinct') && distinct === this.values.counts.size);
  }

  /** Every value of a column that has few enough: from the sample if it has them all, or else from one statement. */
  vocabulary(): Promise<Tally | undefined> {
    this.listing ??= this.listValues();
    return this.listing;
  }

  /** Counts made together, by any rule on any column of the table, share one scan. */
  count(where: string): Promise<Evidence> {
    return this.context.data.count(this.table, where);
  }

  /** The start of a suspect whose evidence counts the rows at fault, which `picked` selects. */
  fault(
    evidence: Evidence,
    picked: { where: string } | { sql: string },
  ): Pick<Suspect, 'table' | 'columns' | 'evidence' | 'rows'> {
    const rows = { count: Number(evidence.value), of: this.filled, ...picked };
    return { table: this.table, columns: [this.column.name], evidence, rows };
  }

  /** Whether this one value may be recorded. A stand-in such as `N/A` is a word of ours, and no secret of a column's. */
  mayQuote(value: unknown): boolean {
    const mode = this.context.options.values;
    if (mode !== 'masked') return mode === 'full';
    if (this.shows) return isQuotable(value);
    return !this.sensitivity && isCommonplace(String(value));
  }

  /** `Such as "a" and "b".`, of the values that may be shown. */
  suchAs(values: unknown[]): string | undefined {
    const quotable = values.filter((value) => this.mayQuote(value));
    return quotable.length > 0 ? `Such as ${listed(quotable.slice(0, MOST_EXAMPLES).map(quoted))}.` : undefined;
  }

  private async listValues(): Promise<Tally | undefined> {
    if (someValue(this.values, mayBeCut)) return undefined;
    if (this.allValuesSeen) return this.values;
    if ((this.figures.distinct ?? Number.POSITIVE_INFINITY) > LONGEST_VOCABULARY) return undefined;
    return this.context.data.vocabulary(this.table, this.column);
  }
}

/** A value in prose, with its spaces and control characters visible. */
export function quoted(value: unknown): string {
  const text = String(value);
  return JSON.stringify(text.length > EXAMPLE_LENGTH ? `${text.slice(0, EXAMPLE_LENGTH)}…` : text);
}

/** `4 rows`, or `at least 4 rows` when only a share of the table was read. */
export function rowsOf({ value, sampled }: Evidence): string {
  return `${sampled ? 'at least ' : ''}${counted(Number(value), 'row')}`;
}
