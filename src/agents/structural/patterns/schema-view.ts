import type { Pattern, Relationship } from '../../../domain/keys.js';
import { refOf, type Side } from '../../../domain/place.js';
import type { Column, Table } from '../../../domain/structure.js';
import { plainWords, termsOf } from '../../../names/index.js';
import { remembered } from '../../../names/remembered.js';
import type { TableNames } from '../names/table-names.js';

/** The schema as the patterns see it: with its keys, declared or inferred. */
export interface SchemaView {
  tables: Table[];
  names: TableNames;
  keyOf(table: Table): string[];
  linksFrom(table: Table): readonly Relationship[];
  linksTo(table: Table): readonly Relationship[];
  parentOf(link: Relationship): Table | undefined;
}

/** Looks for one habit of design. */
export type PatternFinder = (schema: SchemaView) => Pattern | undefined;

/** A name's words run together: as written, and with its abbreviations and translations spelt out. */
const spellingsOf = remembered((name: string): string[] => [plainWords(name).join(''), termsOf(name).join('')]);

/** The columns that have a spelling that matches. */
export function columnsSpelled(table: Table, pattern: RegExp): Column[] {
  return table.columns.filter(({ name }) => spellingsOf(name).some((spelling) => pattern.test(spelling)));
}

/** Matches a whole spelling that has one of these forms. */
export function spelledAs(...forms: string[]): RegExp {
  return new RegExp(`^(${forms.join('|')})$`);
}

export function sideOf(table: Table, columns: Pick<Column, 'name'>[] = []): Side {
  return { ...refOf(table), columns: columns.map(({ name }) => name) };
}

/** A place for each table that has such columns. */
export function placesSpelled(tables: Table[], pattern: RegExp): Side[] {
  return tables
    .map((table) => sideOf(table, columnsSpelled(table, pattern)))
    .filter(({ columns }) => columns.length > 0);
}
