// A fix that changes rows is tried by read-only statements, on the rows as they would be afterwards.
import { isWhole } from '../../../database/scope.js';
import type { Remedy } from '../../../domain/finding.js';
import { counted, listed } from '../../../domain/phrases.js';
import { tableId } from '../../../domain/place.js';
import { type Column, columnOf, readableColumns, type Table, uniqueKeys } from '../../../domain/structure.js';
import type { Answer, Challenge } from '../challenge.js';
import type { ProbeContext } from '../context.js';
import { primaryKeys } from '../topics.js';
import { childrenOfRows, REFERENCE_TOPICS, referencesFrom, referencesTo } from './links.js';

type Update = Extract<Remedy, { action: 'update-rows' }>;

interface Trial {
  context: ProbeContext;
  table: Table;
  column: Column;
  update: Update;
}

const KEY_ADVICE = 'Correct these rows one by one, together with whatever refers to them.';

function withheld(harmfulFix: string, advice: string): Answer {
  return { harmfulFix, instead: { advice } };
}

async function countOf({ dialect, data }: ProbeContext, from: string, where?: string): Promise<number> {
  return Number((await data.evidence(dialect.select({ select: [dialect.count()], from, where }), [])).value);
}

function mentions(expression: string, { name }: Column): boolean {
  return expression.toLowerCase().includes(name.toLowerCase());
}

/** The table as the update would leave it, under its own name: all of it, or only the rows that change. */
function afterwards({ context: { dialect }, table, column, update }: Trial, rows: 'all' | 'changed'): string {
  const changed = `CASE WHEN ${update.where} THEN ${update.value} ELSE ${dialect.column(column)} END`;
  const select = readableColumns(table).map((one) =>
    one === column ? `${changed} AS ${dialect.quote(one.name)}` : dialect.quote(one.name),
  );
  const where = rows === 'changed' ? update.where : undefined;
  return `(${dialect.select({ select, from: dialect.from(table), where })}) AS ${dialect.quote(table.name)}`;
}

async function touchesKey({ context, table, column, update }: Trial): Promise<Answer | undefined> {
  const primary =
    table.primaryKey ?? (await context.catalog.readBySubject(primaryKeys)).get(tableId(table))?.key?.columns;
  if (primary?.includes(column.name)) return withheld(`${column.name} is part of the table's key.`, KEY_ADVICE);
  const referring = (await referencesTo(context, table)).filter(({ to }) => to.columns.includes(column.name));
  for (const reference of referring) {
    if ((await childrenOfRows(context, reference, update.where)) === 0) continue;
    return withheld(`Rows of ${context.label(reference.from)} refer to these values.`, KEY_ADVICE);
  }
  return undefined;
}

function cannotBeWritten({ column, update }: Trial): Answer | undefined {
  if (column.generated) {
    return withheld(`${column.name} is computed.`, 'Correct the columns from which it is computed.');
  }
  if (update.value !== 'NULL' || column.nullable) return undefined;
  return withheld(`${column.name} does not allow NULL.`, 'Find the real values, or let the column allow NULL first.');
}

async function collides(trial: Trial): Promise<Answer | undefined> {
  const { context, table, column, update } = trial;
  const { dialect } = context;
  const advice = 'These rows may stand for the same thing as others. Compare them, and merge them by hand if they do.';
  const guards = table.indexes.filter(
    ({ unique, columns }) => unique && columns.some((part) => mentions(part, column)),
  );
  if (guards.some(({ hasExpression, predicate }) => hasExpression || predicate)) {
    return withheld(`A unique index on ${column.name} cannot be tried without writing.`, advice);
  }
  for (const key of uniqueKeys(table).filter((names) => names.includes(column.name))) {
    if (update.value === 'NULL') return withheld(`${column.name} is part of a unique key.`, KEY_ADVICE);
    const columns = key.map((name) => columnOf(table, name));
    const clashes = dialect.select({
      select: ['1 AS one'],
      from: afterwards(trial, 'all'),
      where: columns.map((one) => `${dialect.column(one)} IS NOT NULL`).join(' AND '),
      groupBy: columns.map((one) => dialect.comparable(one)),
      having: `${dialect.count()} > 1`,
    });
    const count = await countOf(context, `(${clashes}) AS clashes`);
    if (count > 0)
      return withheld(`It would break the unique key on ${listed(key)} ${counted(count, 'time')}.`, advice);
  }
  return undefined;
}

async function breaksCheck(trial: Trial): Promise<Answer | undefined> {
  const { context, table, column } = trial;
  for (const { expression } of table.checks.filter((check) => mentions(check.expression, column))) {
    const condition = expression.replace(/^\s*CHECK\b|\b(NOT VALID|NO INHERIT)\s*$/gi, '');
    const count = await countOf(context, afterwards(trial, 'changed'), `NOT (${condition})`);
    if (count === 0) continue;
    const advice = 'Find the real values: the table demands them.';
    return withheld(`A check constraint would refuse ${counted(count, 'row')}.`, advice);
  }
  return undefined;
}

async function losesParent(trial: Trial): Promise<Answer | undefined> {
  const { context, table, column, update } = trial;
  if (update.value === 'NULL') return undefined;
  for (const { from, to } of await referencesFrom(context, table)) {
    if (!from.columns.includes(column.name)) continue;
    const advice = `Add the values to ${context.label(to)} first, or point the rows at entries that it has.`;
    const parent = context.table(to);
    if (!parent || !context.canRead(parent)) return withheld(`${context.label(to)} cannot be read.`, advice);
    const isOrphan = context.dialect.isOrphan(
      { table, columns: from.columns.map((name) => columnOf(table, name)) },
      { table: parent, columns: to.columns.map((name) => columnOf(parent, name)) },
    );
    const count = await countOf(context, afterwards(trial, 'changed'), isOrphan);
    if (count > 0) return withheld(`It would leave ${counted(count, 'row')} with no parent.`, advice);
  }
  return undefined;
}

async function tryUpdate(context: ProbeContext, table: Table, update: Update): Promise<Answer | undefined> {
  const trial = { context, table, column: columnOf(table, update.column), update };
  for (const test of [cannotBeWritten, touchesKey, collides, breaksCheck, losesParent]) {
    const answer = await test(trial);
    if (answer) return answer;
  }
  return undefined;
}

async function tryDelete(context: ProbeContext, table: Table, where: string): Promise<Answer | undefined> {
  for (const reference of await referencesTo(context, table)) {
    const count = await childrenOfRows(context, reference, where);
    if (count === 0) continue;
    const child = context.label(reference.from);
    const harm = count ? `It would orphan ${counted(count, 'row')} of ${child}.` : `${child} may point at these rows.`;
    return withheld(harm, `First settle any copies in ${child}, and point its rows at one row of each set here.`);
  }
  return undefined;
}

/** What the trial cannot see. The statement is still given, but is not left ready to run. */
function blindSpot({ options }: ProbeContext, table: Table, verb: 'update' | 'delete'): string | undefined {
  const trigger = table.triggers.find(({ event }) => event.toLowerCase().includes(verb));
  if (trigger) return `It would set off the trigger ${trigger.name}: see first what that does.`;
  if (verb === 'update' || isWhole(options.scope)) return undefined;
  return 'Tables that this run leaves out may point at these rows.';
}

/** `defineRule` asks this of every rule's suspects, last. */
export const fixOnPaper: Challenge = {
  reads: [primaryKeys, ...REFERENCE_TOPICS],
  async ask({ table: place, remedy, remedyBlocked, advice }, context) {
    if (remedy?.action !== 'update-rows' && remedy?.action !== 'delete-rows') return undefined;
    const table = context.table(place);
    if (!table) return undefined;
    const isUpdate = remedy.action === 'update-rows';
    const harm = await (isUpdate ? tryUpdate(context, table, remedy) : tryDelete(context, table, remedy.where));
    if (harm) return harm;
    const unseen = remedyBlocked ? undefined : blindSpot(context, table, isUpdate ? 'update' : 'delete');
    if (unseen) return { harmfulFix: unseen, instead: { advice, remedy } };
    return { ruledOut: 'the fix orphans no row and breaks no key or constraint' };
  },
};
