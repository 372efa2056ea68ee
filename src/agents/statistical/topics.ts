import { counted } from '../../domain/phrases.js';
import { placeId, type TableRef, tableId } from '../../domain/place.js';
import type { FindingDraft } from '../context.js';
import type { Topic } from '../topic.js';
import type { Copies } from './copies/find-copies.js';

/** Round 3: the tables that hold copies of their own rows. */
export const copiedTables: Topic<Copies> = {
  name: 'copies',
  subject: tableId,
  summary: ({ table, evidence }) => `${table} has ${counted(Number(evidence.value), 'surplus row')}`,
  links: (copies) => [tableId(copies)],
};

/** Round 3: values that were counted and found at fault. */
export const faults: Topic<TableRef & { draft: FindingDraft }> = {
  name: 'fault',
  subject: (fault) => [fault.draft.rule, placeId(fault, fault.draft.columns), fault.draft.variant ?? ''].join(':'),
  summary: ({ draft }) => draft.title,
  links: (fault) => [tableId(fault)],
};
