import { extended } from '../../../domain/extended.js';
import { groupBy, Multimap } from '../../../domain/group-by.js';
import { type Side, tableId } from '../../../domain/place.js';
import type { TableProfile } from '../../../domain/profile.js';
import { type Table, uniqueKeys } from '../../../domain/structure.js';
import { columnPrefix } from '../../../names/keys.js';
import type { ProbeContext } from '../../core/context.js';
import type { Sample } from '../../core/sample.js';
import { meanings } from '../../core/topics.js';
import { type ListColumn, listColumn } from '../lists/list-column.js';
import type { TableNames } from '../names/table-names.js';
import { isTypedByLookup } from '../polymorphic/pairs.js';
import { tablesListedIn } from '../polymorphic/table-list.js';
import { type Identity, identityByData, identityByName } from '../primary/infer.js';
import { scopeNames, tenantName } from '../primary/scopes.js';
import { Uniqueness } from '../primary/uniqueness.js';
import { type KeyColumn, keyColumn, nameOf } from './key-column.js';
import { type ParentKey, parentKey } from './parent-key.js';
import { secondKeys } from './second-keys.js';

/** All that key inference keeps of a table once its sample is gone. */
export interface TableSurvey {
  table: Table;
  columns: KeyColumn[];
  identity?: Identity;
  keys: ParentKey[];
  lists: ListColumn[];
  /** Its rows could be read. */
  read: boolean;
  /** Its rows stand for the database's tables, as those of a table of content types do. */
  listsTables: boolean;
}

/** One that was recorded lacks the ranges of masked columns, and the agent that records them may not have run. */
async function profileOf(context: ProbeContext, table: Table): Promise<TableProfile | undefined> {
  const recorded = await context.earlierProfile(table);
  const masked = recorded?.columns.some(({ profile }) => profile.masked);
  return recorded && !masked ? recorded : context.profileOrSkip(table);
}

function factsNamed(columns: KeyColumn[], names: string[]): KeyColumn[] | undefined {
  const found = names.flatMap((name) => columns.find((facts) => nameOf(facts) === name) ?? []);
  return found.length === names.length ? found : undefined;
}

function parentKeys(
  survey: Pick<TableSurvey, 'table' | 'columns' | 'identity'>,
  wanted: readonly Side[],
  sample?: Sample,
  uniqueness?: Uniqueness,
): ParentKey[] {
  const { table, columns, identity } = survey;
  const declared = uniqueKeys(table).map((key) => factsNamed(columns, key) ?? []);
  const observed = uniqueness ? secondKeys(columns, uniqueness) : [];
  const asked = wanted
    .map((side) => factsNamed(columns, side.columns) ?? [])
    .filter((set) => set.length > 0 && uniqueness?.isPossible(set));
  const sets = [identity?.columns ?? [], ...declared, ...asked, ...observed.map((facts) => [facts])];
  return [...groupBy(sets, (set) => JSON.stringify(set.map(nameOf))).values()].flatMap(([set]) =>
    set?.length ? [parentKey(table, set, set === identity?.columns, sample)] : [],
  );
}

/** Reads tables for what the search for keys needs, and finds each one's identifying columns. `wanted` are further columns to keep as keys if they are unique. */
export async function surveyTables(
  context: ProbeContext,
  tables: Table[],
  names: TableNames,
  wanted: Side[] = [],
): Promise<TableSurvey[]> {
  const understood = await context.catalog.readBySubject(meanings);
  const scopes = scopeNames(context.tables);
  const wantedIn = Multimap.of(wanted, tableId);
  const tenant = tenantName(context.tables);
  const hasTypedPairs = context.tables.some(isTypedByLookup);

  async function surveyTable(table: Table): Promise<TableSurvey> {
    const profile = await profileOf(context, table);
    const sample = profile && (await context.data.sample(table));
    const figures = new Map(profile?.columns.map((column) => [column.name, column.profile]));
    const meaningOf = new Map(understood.get(tableId(table))?.columns.map(({ name, meaning }) => [name, meaning]));
    const shared = { table, prefix: columnPrefix(table), tableRows: profile?.rows ?? 0 };
    const columns = table.columns.flatMap((column) => {
      const { name } = column;
      const source = {
        column,
        meaning: meaningOf.get(name),
        profile: figures.get(name),
        cells: sample?.cells(name) ?? [],
      };
      return keyColumn(extended(shared, source), names) ?? [];
    });

    const uniqueness = profile?.rows && sample ? new Uniqueness(context, table, profile, sample) : undefined;
    const declared = table.primaryKey && factsNamed(columns, table.primaryKey);
    let identity: Identity | undefined = declared ? { columns: declared } : undefined;
    if (!table.primaryKey) {
      identity = uniqueness
        ? await context.attempt(table, () =>
            identityByData(columns, uniqueness, { subject: names.subjectOf(table).join(''), scopes, tenant }),
          )
        : identityByName(table, columns);
    }
    const keys = parentKeys({ table, columns, identity }, wantedIn.get(tableId(table)), sample, uniqueness);
    const read = sample !== undefined && !identity?.columns.some(({ column }) => column.unreadable);
    const listsTables = hasTypedPairs && sample !== undefined && tablesListedIn(table, sample, names) !== undefined;
    const lists = table.columns.flatMap(
      (column) => listColumn(table, column, sample?.cells(column.name) ?? [], names) ?? [],
    );
    return { table, columns, identity, keys, lists, read, listsTables };
  }

  return context.each(tables, (table) => table, surveyTable);
}
