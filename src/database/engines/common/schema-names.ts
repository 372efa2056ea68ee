import { groupBy } from '../../../domain/group-by.js';
import { once } from '../../../domain/once.js';
import { tableId } from '../../../domain/place.js';
import type { DdlTable } from '../../ddl.js';

/** A name as it goes into that of an index. */
export function slug(name: string): string {
  return name.replace(/[^\p{L}\p{N}]+/gu, '_');
}

/** What is left of two names that some engine might take for the same. */
function skeleton(name: string): string {
  return slug(name).toLowerCase().replaceAll('_', '');
}

const columnSkeletons = once(({ columns }: DdlTable): string[] => columns.map(({ name }) => skeleton(name)));

/** In how many ways a list of these columns spells `text`. */
function spellings(text: string, columns: string[]): number {
  if (text === '') return 1;
  const leading = columns.filter((column) => column !== '' && text.startsWith(column));
  const others = (column: string): string[] => columns.toSpliced(columns.indexOf(column), 1);
  return leading.reduce((sum, column) => sum + spellings(text.slice(column.length), others(column)), 0);
}

/** The names of one database. Most engines want an index's or a constraint's to be unique in its whole schema. */
export class SchemaNames {
  private static readonly known = new WeakMap<readonly DdlTable[], SchemaNames>();
  private readonly taken: Set<string>;
  private readonly bySkeleton: Map<string, Map<string, DdlTable[]>>;

  /** Made once for the thousands of fixes of one database. */
  static around(table: DdlTable): SchemaNames {
    const tables = table.among ?? [table];
    const names = SchemaNames.known.get(tables) ?? new SchemaNames(tables);
    SchemaNames.known.set(tables, names);
    return names;
  }

  private constructor(tables: readonly DdlTable[]) {
    const bySchema = [...groupBy(tables, ({ schema }) => schema)];
    this.bySkeleton = new Map(bySchema.map(([schema, own]) => [schema, groupBy(own, ({ name }) => skeleton(name))]));
    this.taken = new Set(
      tables.flatMap((table) =>
        [table, ...table.indexes, ...table.foreignKeys, ...table.checks].map(({ name = '' }) =>
          tableId({ schema: table.schema, name: name.toLowerCase() }),
        ),
      ),
    );
  }

  isTaken(schema: string, name: string): boolean {
    return this.taken.has(tableId({ schema, name: name.toLowerCase() }));
  }

  /** Whether another fix could be given the same name, as `order` (`item_id`) and `order_item` (`id`) would. */
  isAmbiguous(schema: string, stem: string): boolean {
    const text = skeleton(stem);
    let ways = 0;
    for (let cut = 0; cut < text.length; cut++) {
      for (const table of this.bySkeleton.get(schema)?.get(text.slice(0, cut)) ?? []) {
        ways += spellings(text.slice(cut), columnSkeletons(table));
      }
    }
    return ways > 1;
  }
}
