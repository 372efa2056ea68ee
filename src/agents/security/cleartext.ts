import type { Dialect } from '../../database/dialect.js';
import { counted } from '../../domain/phrases.js';
import { refOf } from '../../domain/place.js';
import { columnProfileOf } from '../../domain/profile.js';
import { shareOf } from '../../domain/shares.js';
import { columnOf, type Table } from '../../domain/structure.js';
import type { Challenge } from '../core/challenge.js';
import type { ProbeContext } from '../core/context.js';
import type { Check } from '../core/detector.js';
import type { Suspect } from '../core/suspect.js';
import type { SensitiveTable } from './sensitive-columns.js';

/** Most of a sample must be readable: a few odd values among hashes or tokens are markers, not secrets. */
const READABLE_SHARE = 0.5;

/** A secret that should never be stored so that it can be read. */
export interface Secret extends Pick<Suspect, 'impact' | 'advice'> {
  /** The kind of sensitive column that holds it. */
  kind: string;
  noun: string;
  /** Tells from a sample whether the column keeps them readable. */
  inSample(values: string[], column: string): boolean;
  inSql(text: string, dialect: Dialect): string;
}

export function mostly(values: string[], test: (value: string) => boolean): boolean {
  return shareOf(values, test) > READABLE_SHARE;
}

async function readableIn(
  context: ProbeContext,
  table: Table,
  name: string,
  secret: Secret,
): Promise<Suspect | undefined> {
  const { data, dialect } = context;
  const column = columnOf(table, name);
  if (column.family === 'binary') return undefined;
  const values = (await data.sample(table)).values(name).map(String).filter(Boolean);
  if (!secret.inSample(values, name)) return undefined;

  const where = secret.inSql(dialect.text(column), dialect);
  const evidence = await data.count(table, where);
  const count = Number(evidence.value);
  if (count === 0) return undefined;
  const profile = await context.profileOrSkip(table);
  return {
    table,
    columns: [name],
    harm: 'exposed-secret',
    basis: 'inferred',
    rows: { count, of: profile?.rows ?? count, where },
    title: `${context.label(table, [name])} keeps ${counted(count, secret.noun)} in the clear`,
    impact: secret.impact,
    advice: secret.advice,
    evidence,
  };
}

/** Looks for the secret in the columns that hold its kind: a sample proposes, and a count decides. */
export function inTheClear(secret: Secret): Check<SensitiveTable> {
  return ({ table, found }, context) => {
    if (!context.canRead(table)) return undefined;
    const holders = found.filter(({ kind }) => kind === secret.kind);
    return context.each(holders, refOf, ({ column }) => readableIn(context, table, column, secret));
  };
}

/** One or two rows may well agree. */
const MANY_ALIKE = 5;

/** A test number, or a filler that overwrote the real values, is the same in every row. */
export const oneValueForAll: Challenge = {
  async ask({ table, columns: [column = ''], rows }, context) {
    const profile = await context.data.profile(context.table(table) as Table);
    const distinct = columnProfileOf(profile, column)?.distinct ?? 0;
    if (distinct > 1) return { ruledOut: 'the values differ, so they are no filler' };
    return (rows?.count ?? 0) >= MANY_ALIKE
      ? { innocent: 'every row has the same value, which is a filler' }
      : undefined;
  },
};
