import { type TableLike, tableId } from '../../domain/place.js';
import type { Column, Structure, Table } from '../../domain/structure.js';
import { MASK } from '../../domain/value.js';
import { scopeMatcher, WHOLE_DATABASE } from '../scope.js';
import type { Lexicon } from '../sql/lexicon.js';
import { columnMatcher } from './column-globs.js';
import { Lineage } from './lineage.js';
import { mentionsIn, stringsOf } from './mentions.js';
import { type AccessPolicy, hidesAnything } from './policy.js';
import type { TableIndex } from './table-index.js';

/** What a policy hides in one database, with the views and view columns that would show it. */
export class Visibility {
  /** The structure as the policy's holder may know it. */
  readonly structure: Structure;
  private readonly inScope: (table: TableLike) => boolean;
  private readonly lineage: Lineage | undefined;
  private readonly shown = new Map<string, boolean>();

  constructor(
    private readonly index: TableIndex,
    lexicon: Lexicon,
    private readonly policy: AccessPolicy,
  ) {
    const isHidden = columnMatcher(policy.hiddenColumns);
    const own = (table: Table, column: string) => (isHidden(table, column) ? 'hidden' : undefined);
    this.inScope = scopeMatcher(policy.scope ?? WHOLE_DATABASE);
    this.lineage = hidesAnything(policy) ? new Lineage(index, lexicon, own) : undefined;
    const visible = this.lineage ? this.withoutHidden(index.structure) : index.structure;
    this.structure = policy.values === 'none' ? { ...visible, tables: visible.tables.map(withoutLiterals) } : visible;
  }

  showsTable(table: Table): boolean {
    if (!this.lineage) return true;
    const id = tableId(table);
    if (!this.shown.has(id)) {
      this.shown.set(id, false);
      this.shown.set(id, this.judge(table));
    }
    return this.shown.get(id) === true;
  }

  hiddenColumns(table: Table): string[] {
    const fields = this.lineage?.fieldsOf(table) ?? [];
    return fields.flatMap(({ name, restriction }) => (name !== undefined && restriction === 'hidden' ? [name] : []));
  }

  /** Whether a JSON value names a hidden table, or a hidden column along with its table. */
  namesHidden(value: unknown, home?: Table): boolean {
    if (!this.lineage) return false;
    const text = stringsOf(value);
    const mentions = mentionsIn(text);
    return [...this.index.mentionedIn(text), ...(home ? [home] : [])].some((table) => {
      if (this.showsTable(table)) return this.hiddenColumns(table).some(mentions);
      const hasVisibleNamesake = this.index.named(table.name).some((other) => this.showsTable(other));
      return !hasVisibleNamesake || mentions(table.schema);
    });
  }

  /** A view over a hidden table is hidden with it, unless the policy includes that very view by name. */
  private judge(table: Table): boolean {
    if (!this.inScope(table) || this.hiddenColumns(table).length === table.columns.length) return false;
    const include = this.policy.scope?.include ?? [];
    if (include.includes(table.name) || include.includes(`${table.schema}.${table.name}`)) return true;
    const read = table.dependsOn?.length
      ? table.dependsOn.flatMap((ref) => this.index.find([ref.schema, ref.table]))
      : this.index.beneath(table);
    return read.every((other) => this.showsTable(other));
  }

  private withoutHidden(structure: Structure): Structure {
    const schemas = this.policy.scope?.schemas ?? [];
    const showsSchema = (schema: string): boolean => schemas.length === 0 || schemas.includes(schema);
    return {
      ...structure,
      schemas: structure.schemas.filter(showsSchema),
      tables: structure.tables.filter((table) => this.showsTable(table)).map((table) => this.narrowed(table)),
      routines: structure.routines.filter((routine) => showsSchema(routine.schema) && !this.namesHidden(routine)),
      sequences: structure.sequences?.filter((each) => showsSchema(each.schema) && !this.namesHidden(each)),
      schemaGrants: structure.schemaGrants?.filter(({ schema }) => showsSchema(schema)),
      writeAccess: this.namesHidden(structure.writeAccess) ? undefined : structure.writeAccess,
    };
  }

  private narrowed(table: Table): Table {
    const hidden = this.hiddenColumns(table);
    const isClean = (part: unknown): boolean => !this.namesHidden(part, table);
    const kept = <Part>(part: Part): Part | undefined => (isClean(part) ? part : undefined);
    return {
      ...table,
      columns: table.columns
        .filter(({ name }) => !hidden.includes(name))
        .map((column) => ({
          ...column,
          default: kept(column.default),
          expression: kept(column.expression),
          comment: kept(column.comment),
        })),
      comment: kept(table.comment),
      primaryKey: table.primaryKey?.some((name) => hidden.includes(name)) ? null : table.primaryKey,
      foreignKeys: table.foreignKeys.filter(isClean),
      indexes: table.indexes.filter(isClean),
      checks: table.checks.filter(isClean),
      triggers: table.triggers.filter(isClean),
      policies: table.policies?.filter(isClean),
      grants: table.grants?.filter(isClean),
      definition: kept(table.definition),
      dependsOn: table.dependsOn?.filter(isClean),
      traits: kept(table.traits),
      file: kept(table.file),
    };
  }
}

function blank<Text extends string | undefined>(sql: Text): Text {
  return sql?.replace(/'(?:[^']|'')*'/g, `'${MASK}'`) as Text;
}

/** The labels of an enum and the strings in a default, a check or a view are values that cells hold too. */
export function withoutLiterals<Shape extends Pick<Table, 'checks' | 'indexes' | 'definition'> & { columns: Column[] }>(
  table: Shape,
): Shape {
  return {
    ...table,
    columns: table.columns.map((column) => ({
      ...column,
      type: blank(column.type),
      baseType: blank(column.baseType),
      default: blank(column.default),
      expression: blank(column.expression),
      enumValues: undefined,
      lastIssued: undefined,
    })),
    checks: table.checks.map((check) => ({ ...check, expression: blank(check.expression) })),
    indexes: table.indexes.map((index) => ({ ...index, predicate: blank(index.predicate) })),
    definition: blank(table.definition),
  };
}
