import type { Structure, Table } from '../../domain/structure.js';
import { mentionsIn, wholeWords } from './mentions.js';
import { nameKey } from './sql/tree.js';

/** Finds tables by the names that SQL text gives them. */
export class TableIndex {
  private readonly byName = new Map<string, Table[]>();
  private readonly byFirstWord = new Map<string, Table[]>();
  private readonly routines: Set<string>;

  constructor(readonly structure: Structure) {
    for (const table of structure.tables) {
      this.byName.set(nameKey(table.name), [...this.named(table.name), table]);
      const [word = ''] = wholeWords(table.name);
      this.byFirstWord.set(word, [...(this.byFirstWord.get(word) ?? []), table]);
    }
    this.routines = new Set(structure.routines.map(({ name }) => nameKey(name)));
  }

  named(name: string): Table[] {
    return this.byName.get(nameKey(name)) ?? [];
  }

  /** Every table that a name might lead to. `home` is the schema of the view that uses it. */
  find(parts: string[], home?: string): Table[] {
    const [name = '', schema, database, server] = parts.toReversed();
    if (server !== undefined || (database !== undefined && database !== this.structure.name)) return [];
    const schemas = (schema === undefined ? [this.structure.defaultSchema, home ?? ''] : [schema]).map(nameKey);
    return this.named(name).filter((table) => schemas.includes(nameKey(table.schema)));
  }

  /** The tables whose names occur in a text. */
  mentionedIn(text: string): Table[] {
    const mentions = mentionsIn(text.replace(/(["`\]])\1/g, '$1'));
    const candidates = [...new Set(['', ...wholeWords(text)])].flatMap((word) => this.byFirstWord.get(word) ?? []);
    return candidates.filter((table) => mentions(table.name));
  }

  /** The tables that a view may read. */
  beneath(view: Table): Table[] {
    const declared = (view.dependsOn ?? []).flatMap((ref) => this.find([ref.schema, ref.table]));
    return [...new Set([...declared, ...this.mentionedIn(view.definition ?? '')])].filter((table) => table !== view);
  }

  /** The table itself, and all that lie beneath it through any number of views. */
  withAllBeneath(table: Table): Table[] {
    const reached = new Set([table]);
    for (const each of reached) for (const other of this.beneath(each)) reached.add(other);
    return [...reached];
  }

  isRoutine(key: string): boolean {
    return this.routines.has(key);
  }
}
