import { distinctForm } from '../../../database/profiling/aggregates.js';
import type { Evidence } from '../../../domain/evidence.js';
import type { PrimaryKey } from '../../../domain/keys.js';
import { counted, listed } from '../../../domain/phrases.js';
import { tableId } from '../../../domain/place.js';
import { readableColumns, type Table, uniqueKeys } from '../../../domain/structure.js';
import { is } from '../../../names/index.js';
import type { Challenge } from '../../core/challenge.js';
import { inSideTable, sideTableOf } from '../../core/challenges/side-tables.js';
import type { ProbeContext } from '../../core/context.js';
import { defineRule } from '../../core/detector.js';
import type { Suspect } from '../../core/suspect.js';
import { primaryKeys, sideTables } from '../../core/topics.js';
import { baseTables } from '../../core/walks.js';
import { identifiers } from '../topics.js';

/** A less certain key, once declared, could refuse tomorrow's good rows. */
const SURE_ENOUGH = 0.8;

function keyless(context: ProbeContext, table: Table): Suspect<PrimaryKey> {
  return {
    table,
    columns: [],
    wholeTable: true,
    harm: 'unprotected',
    basis: 'declared',
    title: `${context.label(table)} has no primary key`,
    impact: 'Nothing stops a row from being stored twice, and many tools cannot update or replicate such a table.',
    advice: 'Choose the columns that identify a row, or add an id.',
  };
}

function keyHolds(suspect: Suspect<PrimaryKey>, key: PrimaryKey, surplus?: Evidence): Suspect<PrimaryKey> {
  const { columns } = key;
  const holds = surplus?.sampled ? 'is unique in a sample of the rows' : 'is unique and never null';
  return {
    ...suspect,
    columns,
    detail: `${columns.length === 1 ? listed(columns) : `The combination of ${listed(columns)}`} ${holds}.`,
    advice: 'Declare the primary key.',
    evidence: surplus,
    remedy: { action: 'add-primary-key', columns },
    remedyBlocked: surplus?.sampled ? 'It was tested on a sample only; --exact tests every row.' : undefined,
    facts: key,
  };
}

function keyRepeats(suspect: Suspect<PrimaryKey>, columns: string[], surplus: Evidence): Suspect<PrimaryKey> {
  const rows = counted(Number(surplus.value), 'surplus row');
  const repeat = columns.length === 1 ? 'repeats' : 'repeat';
  return {
    ...suspect,
    columns,
    harm: 'wrong-values',
    basis: 'inferred',
    title: `${suspect.title}, and its ${listed(columns)} ${repeat} in ${surplus.sampled ? 'at least ' : ''}${rows}`,
    advice: 'Compare the rows that share a key, and correct them. Then declare the primary key.',
    evidence: surplus,
    remedy: { action: 'add-primary-key', columns },
    remedyBlocked: `It would fail on ${rows}.`,
  };
}

/** The rows beyond the first of each key. */
function surplusRowsSql({ dialect }: ProbeContext, table: Table, key: string[]): string {
  const columns = table.columns.filter(({ name }) => key.includes(name));
  const forms = columns.map((column) => dialect.groupKey(distinctForm(dialect, column), column)).join(', ');
  const place = dialect.quote('repeat number');
  const all = readableColumns(table).map(({ name }) => dialect.quote(name));
  const numbered = dialect.select({
    select: [...all, `row_number() OVER (PARTITION BY ${forms} ORDER BY ${forms}) AS ${place}`],
    from: dialect.from(table),
  });
  return dialect.select({ select: all, from: `(${numbered}) AS numbered`, where: `${place} > 1` });
}

/** A foreign table and a virtual one keep their rows elsewhere, and cannot be given a key here. */
function takesPrimaryKey({ primaryKey, columns, traits }: Table): boolean {
  return !primaryKey && columns.length > 0 && !traits?.server && !traits?.storage?.startsWith('virtual');
}

async function lackOfKey(table: Table, context: ProbeContext): Promise<Suspect<PrimaryKey>> {
  const key = (await context.catalog.readBySubject(primaryKeys)).get(tableId(table))?.key;
  const identifier = (await context.catalog.readBySubject(identifiers)).get(tableId(table));
  const rowCount = (await context.profileOrSkip(table))?.rows;
  const plain: Suspect<PrimaryKey> = { ...keyless(context, table), ...(rowCount === 0 && { harm: 'none' }) };
  if (key) return keyHolds(plain, key, identifier?.surplus);
  // The owner's own constraint says what identifies a row, and a part of it is free to repeat.
  const isPartOfKey = uniqueKeys(table).some((unique) => identifier?.columns.every((name) => unique.includes(name)));
  if (!identifier || isPartOfKey) return plain;
  const { columns, surplus } = identifier;
  const count = Number(surplus.value);
  const rows = { count, of: rowCount ?? count, sql: surplusRowsSql(context, table, columns) };
  return { ...keyRepeats(plain, columns, surplus), rows };
}

/** Where no key can be declared, a table is at fault only where the column that should identify its rows repeats. */
async function repeatsAlone(table: Table, context: ProbeContext): Promise<Suspect<PrimaryKey> | undefined> {
  const found = context.canRead(table) ? await lackOfKey(table, context) : undefined;
  if (!found?.rows?.count) return undefined;
  const surplus = `${found.evidence?.sampled ? 'at least ' : ''}${counted(found.rows.count, 'surplus row')}`;
  return {
    ...found,
    title: `${context.label(table, found.columns)} should identify a row, but repeats in ${surplus}`,
    impact: 'A join on it finds several rows, and counts whatever it joins that many times.',
    advice: 'Compare the rows that share a key, and correct them. Then have the job that loads them test for repeats.',
    remedy: undefined,
    remedyBlocked: undefined,
  };
}

async function suspect(table: Table, context: ProbeContext): Promise<Suspect<PrimaryKey> | undefined> {
  if (table.file || !context.dialect.capabilities.constraints) return repeatsAlone(table, context);
  return takesPrimaryKey(table) ? lackOfKey(table, context) : undefined;
}

const isUniqueByChance: Challenge<PrimaryKey> = {
  ask({ facts: key, advice, remedy, remedyBlocked }) {
    if (remedyBlocked || (key?.confidence ?? 1) >= SURE_ENOUGH) return undefined;
    return {
      harmfulFix: 'These columns may be unique only by chance: check that they always must be.',
      instead: { advice, remedy },
    };
  },
};

/** Rows that share an id and differ in a version or a language are several rows about one thing, and rightly so. */
const keyIsWider: Challenge<PrimaryKey> = {
  reads: [sideTables],
  async ask({ table: place, columns, rows }, context) {
    const table = context.table(place);
    if (!table || !rows) return undefined;
    if ((await sideTableOf(context, table))?.kind === 'log') {
      return {
        doubt: `${context.label(table)} seems to be a log. Should it have only one row for each ${listed(columns)}?`,
      };
    }
    const { dialect, data } = context;
    for (const other of readableColumns(table).filter(
      ({ name }) => is(name, 'row-version') && !columns.includes(name),
    )) {
      const sql = surplusRowsSql(context, table, [...columns, other.name]);
      const surplus = await data.evidence(
        dialect.select({ select: [dialect.count()], from: `(${sql}) AS surplus` }),
        [],
      );
      if (Number(surplus.value) > 0) continue;
      return { doubt: `The rows differ in ${other.name}. Should ${listed(columns)} be unique without it?` };
    }
    return { ruledOut: `no ${table.file ? '' : 'unique constraint or '}version column tells the rows apart` };
  },
};

export const missingPrimaryKey = defineRule('missing-primary-key', {
  over: baseTables,
  reads: [primaryKeys, identifiers],
  suspect,
  challenges: [inSideTable('copy', 'migrations'), keyIsWider, isUniqueByChance],
});
