import { refOf } from '../../../domain/place.js';
import type { TableNames } from '../names/table-names.js';
import { CLEAR_NAME, type ColumnFacts, NAMES_TABLE, namedParent, nameOf } from '../survey/column-facts.js';
import type { ParentKey } from '../survey/parent-key.js';
import { isBorrowed, type NameEvidence } from './by-name.js';
import type { LinkOption } from './option.js';
import { type ValueEvidence, valueEvidence } from './value-evidence.js';

/** An option, with what the choice across the graph needs to know of it. */
export interface Weighed extends LinkOption {
  child: ColumnFacts[];
  parent: ParentKey;
  nameStrength: number;
  values: ValueEvidence;
}

/** How far the best name, and the best values, can each carry an option alone. */
const REACH = { name: 0.9, values: 0.7 };

/** What it is worth that a column is called `something_id`, though we cannot tell what the something is. */
const KEY_WORD_ALONE = { id: 0.22, code: 0.1, label: 0, none: 0 };

const DOUBT = {
  alternateKey: 0.85,
  otherSchema: 0.93,
  lowEnd: 0.7,
  unmarkedNumber: 0.75,
  selfWithoutRoot: 0.75,
  otherType: 0.9,
};

/** Breaks ties in favour of the parent that the child uses more of. */
const COVERAGE_WORTH = 0.02;

const TOLERANCE = { exactName: 0.35, clearName: 0.2, usual: 0.1, bareNumbers: 0.05 };

/** A subtype holds at most this share of its supertype's rows; more makes it a mere extension. */
const SUBTYPE_SHARE = 0.5;

/** An identifier with a smaller share of distinct values is not one of its own table's rows. */
const MOSTLY_DISTINCT = 0.9;

/** From this surprise on, values are worth citing. */
const TELLING = 0.5;

/** From this surprise on, values alone show that two identifiers are one. */
const CONCLUSIVE = 0.95;

function toleranceFor(nameStrength: number, { kind }: ColumnFacts): number {
  if (nameStrength >= REACH.name) return TOLERANCE.exactName;
  if (nameStrength >= CLEAR_NAME) return TOLERANCE.clearName;
  return kind === 'number' && nameStrength < NAMES_TABLE ? TOLERANCE.bareNumbers : TOLERANCE.usual;
}

/** The samples show so many values missing that no exact count could save the option. */
export function isRefuted({ found }: ValueEvidence, tolerance: number): boolean {
  return found !== undefined && 1 - found > tolerance * 2;
}

export function combined(nameStrength: number, { surprise, coverage }: ValueEvidence): number {
  const doubt = (1 - nameStrength * REACH.name) * (1 - surprise * REACH.values);
  return (1 - doubt) * (1 - COVERAGE_WORTH + coverage * COVERAGE_WORTH);
}

export function weighed(
  child: ColumnFacts[],
  parent: ParentKey,
  rest: Omit<Weighed, 'child' | 'parent' | 'from' | 'to' | 'source'>,
): Weighed {
  const from = { ...refOf((child[0] as ColumnFacts).table), columns: child.map(nameOf) };
  const to = { ...refOf(parent.table), columns: parent.columns.map(nameOf) };
  return { child, parent, from, to, source: 'probe', ...rest };
}

export function areComparable(child: ColumnFacts, key: ColumnFacts): boolean {
  if (child.kind === key.kind) return true;
  // Codes may be all digits in one table and not in the other, and with no rows only the type tells the kind.
  const bothText = [child, key].every(
    ({ kind, column }) => (kind === 'text' || kind === 'number') && column.family === 'text',
  );
  return bothText || (child.filled === 0 && child.column.family === key.column.family);
}

/** The column numbers its own table's rows a second time, as an order number may beside the id. */
function mirrors(child: ColumnFacts, key: ColumnFacts): boolean {
  const same = child.rows.filter((value, row) => value === key.rows[row]).length;
  const isSecondKey = child.profile?.nulls === 0 && child.profile.distinct === child.filled;
  return child.table === key.table && child.filled > 0 && (isSecondKey || same > child.rows.length / 2);
}

/** Weighs names and sampled values for links of one column. */
export class Scales {
  constructor(
    private readonly names: TableNames,
    private readonly primaryKeyOf: (facts: ColumnFacts['table']) => ParentKey | undefined,
  ) {}

  /** Undefined when the link is ruled out. */
  weigh(child: ColumnFacts, { parent, strength, reason }: NameEvidence): Weighed | undefined {
    const [key] = parent.columns;
    if (!key || key === child || !areComparable(child, key) || mirrors(child, key)) return undefined;
    if (child.kind === 'date' && strength < CLEAR_NAME) return undefined;
    const values = valueEvidence([child], parent);
    if (this.isOwnKey(child) && !this.sharesKey(child, parent, strength, values)) return undefined;

    const subtype = strength > 0 && this.isSubtypeOf(child, parent, values);
    const nameStrength = subtype
      ? 1
      : Math.max(strength * this.nameDoubt(child, parent, strength, values), KEY_WORD_ALONE[child.marker]);
    const tolerance = subtype ? 0 : toleranceFor(nameStrength, child);
    if (isRefuted(values, tolerance)) return undefined;

    if (!parent.primary && strength < REACH.name && child.filled > 0 && values.surprise < TELLING) return undefined;

    const bare = child.kind === 'number' && !child.keyed && strength === 0 && values.surprise < CONCLUSIVE;
    const score = combined(nameStrength, values) * (bare ? DOUBT.unmarkedNumber : 1) + (subtype ? COVERAGE_WORTH : 0);
    const reasons = [
      strength > 0 && reason,
      subtype && `its values keep to the few that ${parent.table.name} has`,
      !subtype && values.surprise >= TELLING && 'its values match too closely for chance',
    ].filter((text) => text !== false);
    return weighed([child], parent, { score, tolerance, reasons, nameStrength, values });
  }

  private nameDoubt(child: ColumnFacts, parent: ParentKey, strength: number, values: ValueEvidence): number {
    const isSelf = child.table === parent.table;
    const doubts = [
      !parent.primary && DOUBT.alternateKey,
      child.table.schema !== parent.table.schema && DOUBT.otherSchema,
      values.lowEnd && strength < CLEAR_NAME && !(isSelf && child.profile?.nulls) && DOUBT.lowEnd,
      isSelf &&
        strength < CLEAR_NAME &&
        child.profile?.nulls === 0 &&
        Number(child.profile.min) > 0 &&
        DOUBT.selfWithoutRoot,
      child.column.family !== parent.columns[0]?.column.family && strength < CLEAR_NAME && DOUBT.otherType,
    ];
    return doubts.reduce<number>((product, doubt) => product * (doubt || 1), 1);
  }

  /** The column identifies its own table, by its name or as its whole key. */
  private isOwnKey(child: ColumnFacts): boolean {
    const key = this.primaryKeyOf(child.table)?.columns;
    const isWholeKey = key?.length === 1 && key[0] === child;
    return isWholeKey ? !namedParent(child) : child.own && child.marker === 'id' && child.profile?.nulls === 0;
  }

  /** A table's own key is a reference too only with a second table of the same key name, or with telling values. */
  private sharesKey(child: ColumnFacts, parent: ParentKey, strength: number, values: ValueEvidence): boolean {
    if (!parent.primary || child.table === parent.table) return false;
    if (strength >= CLEAR_NAME) return !child.own;
    const extendsParent =
      this.names.mentions(child.table, parent.table) && !this.names.mentions(parent.table, child.table);
    const repeats = (child.profile?.distinct ?? child.filled) < child.filled * MOSTLY_DISTINCT;
    return (
      values.surprise >= CONCLUSIVE &&
      (extendsParent || repeats || (child.kind === 'uuid' && child.filled < parent.size))
    );
  }

  /** Of the tables that share one key, the child refers to the narrowest that holds all its values. */
  private isSubtypeOf(child: ColumnFacts, parent: ParentKey, { found }: ValueEvidence): boolean {
    const supertype = namedParent(child);
    if (found !== 1 || !supertype || !isBorrowed(parent) || parent.table === child.table) return false;
    if (parent.columns.some((key) => namedParent(key) !== supertype) || this.names.mentions(parent.table, supertype))
      return false;
    const share = parent.size / (this.primaryKeyOf(supertype)?.size ?? 0);
    return share <= SUBTYPE_SHARE && 1 - share ** (child.profile?.distinct ?? 0) >= CONCLUSIVE;
  }
}
