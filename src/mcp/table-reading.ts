import type { z } from 'zod';
import { withholdsAnything } from '../database/policy/policy.js';
import { maskProfile, type TableProfile } from '../domain/profile.js';
import type { Table } from '../domain/structure.js';
import { guarded } from './answers.js';
import { type Reach, reachTable, type tableArguments } from './arguments.js';
import type { Session } from './session.js';

/** A table whose rows a tool is about to read with SQL of its own. */
export interface TableReading extends Reach {
  /** Without its hidden columns. */
  table: Table;
  /** With all its columns, as the shared samples and profiles have it. */
  whole: Table;
  masked: Set<string>;
  /** An error from reading it could quote a value that must not be shown. */
  scrub: boolean;
}

export async function readTable(session: Session, args: z.infer<typeof tableArguments>): Promise<TableReading> {
  const reached = await reachTable(session, args);
  const { table, access } = reached;
  const whole = access.wholeOf(table);
  const masked = await access.masked(table);
  const isPlain = masked.size === 0 && table.kind !== 'view' && whole.columns.length === table.columns.length;
  return { ...reached, whole, masked, scrub: withholdsAnything(session.policy) && !isPlain };
}

/** The table's profile, without its hidden columns and without the figures that would show a masked value. */
export async function profileOf({ database, table, whole, masked, scrub }: TableReading): Promise<TableProfile> {
  const profile = await guarded(database.profiler.profile(whole), scrub);
  if (!scrub) return profile;
  const isVisible = (name: string): boolean => table.columns.some((column) => column.name === name);
  const blind = maskProfile(profile, 'none').columns;
  return {
    ...profile,
    columns: profile.columns
      .map((column, at) => (masked.has(column.name) ? (blind[at] as typeof column) : column))
      .filter(({ name }) => isVisible(name)),
    skipped: profile.skipped
      .filter(({ column }) => isVisible(column))
      .map(({ column }) => ({ column, reason: 'Its values could not be read.' })),
  };
}
