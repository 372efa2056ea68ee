import { HELD_ON_A_SAMPLE, verdict } from '../../../domain/hypothesis.js';
import { placeId, refOf } from '../../../domain/place.js';
import type { ProbeContext } from '../../core/context.js';
import { hypotheses, primaryKeys } from '../../core/topics.js';
import { nameOf } from '../survey/key-column.js';
import type { TableSurvey } from '../survey/survey.js';
import { identifiers } from '../topics.js';
import { toPrimaryKey } from './infer.js';

/** Records what was inferred for a table that declares no primary key. */
export function recordIdentity(context: ProbeContext, { table, identity }: TableSurvey): void {
  if (table.primaryKey) return;
  context.catalog.record(primaryKeys, { ...refOf(table), key: toPrimaryKey(table, identity) });
  if (!identity?.surplus) return;

  const { surplus } = identity;
  const columns = identity.columns.map(nameOf);
  // A reference is free to repeat, whatever it is called.
  const refers = table.foreignKeys.some((key) => key.columns.join() === columns.join());
  if (refers && Number(surplus.value) > 0) return;
  const rows = identity.columns[0]?.filled ?? 0;
  const status = Number(surplus.value) > 0 ? 'broken' : verdict(0, rows, surplus.sampled === true);
  context.catalog.record(identifiers, { ...refOf(table), columns, surplus });
  context.catalog.record(hypotheses, {
    ...refOf(table),
    columns,
    id: `primary-key:${placeId(table, columns)}`,
    kind: 'primary-key',
    statement: `${context.label(table, columns)} identifies each row`,
    agent: context.agent,
    source: 'probe',
    status,
    evidence: surplus,
    rowsTested: surplus.sampled ? undefined : rows,
    note: status === 'untested' ? HELD_ON_A_SAMPLE : undefined,
  });
}
