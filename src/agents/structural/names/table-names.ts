import { groupBy, Multimap } from '../../../domain/group-by.js';
import type { Table } from '../../../domain/structure.js';
import { abbreviationFit } from '../../../names/abbreviation.js';
import { JOINING_WORDS, KIND_WORDS, STAGE_WORDS } from '../../../names/key-words.js';
import { columnPrefix, isDigits, rootOf, subjectOfTable } from '../../../names/keys.js';
import { type Piece, piecesOf } from '../../../names/pieces.js';
import { termsOf } from '../../../names/terms.js';
import { plainWords } from '../../../names/words.js';
import { ModuleNames } from './module-names.js';
import { fewNamesakes } from './namesakes.js';

/** How surely some words name a table, from 0 to 1. */
export interface Naming {
  table: Table;
  strength: number;
  /** All of the words went into the match: there is no role in front of them, as in `billing_address`. */
  whole: boolean;
}

interface Entry {
  table: Table;
  strength: number;
}

/** What a piece of a column's name is worth: a role comes before the thing, so the tail counts for most. */
export const OF_COLUMN: Record<Piece['place'], number> = { whole: 1, tail: 0.88, head: 0.7, middle: 0.62 };

/** What a piece of a table's name is worth: `territory` may be `sales_territory`, but `sales` hardly is. */
const OF_TABLE: Record<Piece['place'], number> = { whole: 0.97, tail: 0.7, head: 0.6, middle: 0.35 };

const KINDS = new Set([...KIND_WORDS].map((word) => rootOf([word])));

const CUT_FROM_WORD = 0.88;
const IN_CONTEXT = 0.95;
/** The more of its own table's name a match shares, the better. */
const PER_WORD_CUT = 0.015;
const AFTER_MODULE = 0.9;
/** The names differ, and the vocabulary says that they mean the same: `pays` and `country`. */
const TRANSLATED = 0.72;
const INITIALS = 0.55;
/** Where each table marks its columns, as `c_name`, other tables call it by that mark: `o_c_id`. */
const COLUMN_MARK = 0.9;
/** Past a match this good, no abbreviation is looked for. */
const SPELLED_OUT = 0.8;

/** A first word that this share of the tables have is the application's mark, such as `wp_`. */
const COMMON_PREFIX_SHARE = 0.6;

export function pieceWorth(piece: Piece, worth: Record<Piece['place'], number>): number {
  return worth[piece.place] * (piece.cut ? CUT_FROM_WORD : 1);
}

/** A single letter in front, as in `c_country`, sorts the tables and means nothing. */
function meaningOf(words: readonly string[]): string {
  return termsOf(words.filter((word, at) => at > 0 || word.length > 1).join(' ')).join(' ');
}

function commonPrefix(tables: Table[]): string | undefined {
  const names = tables.map(({ name }) => plainWords(name));
  const prefixed = names.filter((words) => words.length > 1 && !isDigits(words[1] ?? ''));
  const common = Multimap.of(prefixed, ([first]) => first)
    .entries()
    .find(([, sharing]) => sharing.length > 1 && sharing.length >= tables.length * COMMON_PREFIX_SHARE);
  return names.some((words) => rootOf(words) === rootOf([common?.[0] ?? ''])) ? undefined : common?.[0];
}

/** Finds the tables that words may name, by look-up rather than by trying every table. */
export class TableNames {
  private readonly byName = new Multimap<string, Entry>();
  private readonly byPiece = new Multimap<string, Entry>();
  private readonly byMeaning = new Multimap<string, Entry>();
  private readonly byMark: Multimap<string | undefined, Table>;
  private readonly byInitial = new Multimap<string, Entry & { words: string[] }>();
  private readonly subjects = new Map<Table, string[]>();
  private readonly modules: ModuleNames;

  constructor(tables: Table[]) {
    const prefix = commonPrefix(tables);
    this.byMark = Multimap.of(tables, columnPrefix);
    for (const table of tables) {
      const words = subjectOfTable(table.name);
      this.subjects.set(table, words.length > 1 && words[0] === prefix ? words.slice(1) : words);
    }
    this.modules = new ModuleNames(this.subjects);
    for (const [table, subject] of this.subjects) {
      this.byName.add(rootOf(plainWords(table.name)), { table, strength: 1 });
      const isModule = ({ place, root }: Piece): boolean => place === 'head' && this.modules.isModuleOf(table, root);
      for (const piece of piecesOf(subject).filter((part) => !isModule(part)))
        (piece.place === 'whole' ? this.byName : this.byPiece).add(piece.root, {
          table,
          strength: pieceWorth(piece, OF_TABLE),
        });
      if (subject.length > 1) this.byPiece.add(subject.map((word) => word[0]).join(''), { table, strength: INITIALS });
      if (subject.length > 1 && KINDS.has(rootOf(subject.slice(-1)))) {
        this.byPiece.add(rootOf(subject.slice(0, -1)), { table, strength: OF_TABLE.tail });
      }
      this.indexSpelling(table, subject, 1);
      const ownName = this.ownNameOf(table);
      if (ownName.length < subject.length) this.indexSpelling(table, ownName, AFTER_MODULE);
      if (ownName.length > 1) this.indexSpelling(table, subject.slice(-1), OF_TABLE.tail);
      this.byMeaning.add(meaningOf(ownName), { table, strength: TRANSLATED });
    }
  }

  subjectOf(table: Table): string[] {
    return this.subjects.get(table) ?? [];
  }

  /** The subject without its module: `user` for `auth_user`. */
  ownNameOf(table: Table): string[] {
    return this.subjectOf(table).slice(this.modules.has(table) ? 1 : 0);
  }

  /** Whether one table's name holds the other's, as `employee_pay_history` holds `employees`. */
  mentions(table: Table, other: Table): boolean {
    return this.subjectOf(table)
      .join('')
      .includes(rootOf(this.subjectOf(other)));
  }

  /** The table that these words name in full, as a value in a list of tables would. */
  exactly(words: readonly string[], within: Table): Table | undefined {
    const found = fewNamesakes(this.byName.get(rootOf(words)), within);
    const local = found.find(({ table }) => table.schema === within.schema);
    return (local ?? found[0])?.table;
  }

  /** The two tables that a junction is named after, in that order: `_LoanToTag`, `loans_tags`. */
  joinedBy(junction: Table): [Table, Table] | undefined {
    const words = this.subjectOf(junction);
    for (let cut = 1; cut < words.length; cut += 1) {
      const after = JOINING_WORDS.has(words[cut] ?? '') ? cut + 1 : cut;
      const [left, right] = [words.slice(0, cut), words.slice(after)].map((half) => this.exactly(half, junction));
      if (left && right) return [left, right];
    }
    return undefined;
  }

  /** The tables that these words of a column of `within` may name, the surest first. */
  named(words: readonly string[], within: Table, abbreviations: boolean): Naming[] {
    const pieces = piecesOf(words).filter(({ root }) => abbreviations || root.length > 1);
    const found = pieces.flatMap((piece) =>
      this.lookUp(piece.root, within, pieceWorth(piece, OF_COLUMN), piece.place === 'whole'),
    );
    found.push(...this.marked(words, within));
    // `type_id` in `posts` means `post_types` more than any other table of types.
    const own = this.subjectOf(within);
    const hasWord = words.some((word) => word.length > 1 && !isDigits(word));
    const heads = own.slice(1).map((_, cut) => own.slice(0, -1 - cut).join(''));
    for (const [cut, context] of hasWord ? [own.join('').replace(/s$/, ''), ...heads].entries() : []) {
      const siblings = this.lookUp(rootOf([context, ...words]), within, IN_CONTEXT - cut * PER_WORD_CUT, true);
      found.push(...siblings.filter(({ table, strength }) => table !== within && strength > OF_TABLE.tail));
    }
    // An `old_status_id` is whatever a `status_id` would be.
    if (words.length > 1 && STAGE_WORDS.has(words[0] ?? '')) {
      const plain = this.named(words.slice(1), within, false).filter(
        ({ whole, strength }) => whole && strength < SPELLED_OUT,
      );
      found.push(...plain.map((naming) => ({ ...naming, whole: false })));
    }
    if (abbreviations && words.length > 0 && !found.some(({ strength }) => strength >= TRANSLATED)) {
      found.push(
        ...fewNamesakes(this.byMeaning.get(meaningOf(words)), within).map((entry) => ({ ...entry, whole: true })),
      );
    }
    if (abbreviations && !found.some(({ strength }) => strength > SPELLED_OUT)) {
      found.push(...this.abbreviated(words, within, 1, true));
      if (words.length > 1)
        found.push(
          ...this.abbreviated(words.filter((word) => !isDigits(word)).slice(-1), within, OF_COLUMN.tail, false),
        );
    }
    const surestFirst = found.sort((a, b) => b.strength - a.strength);
    return [...groupBy(surestFirst, ({ table }) => table).values()].map(([best]) => best);
  }

  private lookUp(root: string, within: Table, worth: number, whole: boolean): Naming[] {
    // `tax_type` and `phone_type` end alike and have nothing else in common.
    const byName = fewNamesakes(this.byName.get(root), within);
    const byPiece = !whole && KINDS.has(root) ? [] : fewNamesakes(this.byPiece.get(root), within);
    const inModules = KINDS.has(root) ? [] : this.modules.named(root, within);
    const entries = [...byName, ...byPiece, ...inModules];
    return entries.map(({ table, strength }) => ({ table, strength: strength * worth, whole }));
  }

  private marked(words: readonly string[], within: Table): Naming[] {
    return words.flatMap((word, at) => {
      const [table, rival] = this.byMark.get(word);
      if (!table || rival || table === within) return [];
      const whole = words.length === 1;
      const worth = whole ? OF_COLUMN.whole : OF_COLUMN[at === words.length - 1 ? 'tail' : 'head'];
      return [{ table, strength: COLUMN_MARK * worth, whole }];
    });
  }

  private indexSpelling(table: Table, words: string[], strength: number): void {
    this.byInitial.add(words.join('').slice(0, 1), { table, words, strength });
  }

  /** Either side may be the short one: `cust_id` for `customers`, and `customer_id` for `cust`. */
  private abbreviated(name: readonly string[], within: Table, worth: number, whole: boolean): Naming[] {
    const found = this.byInitial.get(name.join('').slice(0, 1)).flatMap(({ table, words, strength }) => {
      const fit =
        abbreviationFit(name, words) ||
        abbreviationFit(
          words.map((word) => word.replace(/s$/, '')),
          name,
        );
      return fit > 0 ? [{ table, strength: fit * strength * worth, whole }] : [];
    });
    return [...fewNamesakes(found, within)];
  }
}
