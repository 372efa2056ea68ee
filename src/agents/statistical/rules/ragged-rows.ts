import type { FileFault } from '../../../domain/data-file.js';
import { counted } from '../../../domain/phrases.js';
import type { Table } from '../../../domain/structure.js';
import type { Challenge } from '../../core/challenge.js';
import type { ProbeContext } from '../../core/context.js';
import { defineRule } from '../../core/detector.js';
import { measureFault } from '../../core/in-files.js';
import type { Suspect } from '../../core/suspect.js';
import { baseTables } from '../../core/walks.js';

type Ragged = FileFault & { kind: Exclude<FileFault['kind'], 'misfit'> };

/** Accidents are rare. Where this share of the rows end early, the program that wrote them may leave out empty fields. */
const HABIT = { share: 0.2, rows: 5 };

const WORDING: Record<Ragged['kind'], { is: string; read: string; impact: string; advice: string }> = {
  'too-few-fields': {
    is: 'fewer than',
    read: 'They are kept, and their last columns are read as empty.',
    impact: 'A row that was cut off or broken in two has lost values, or has them in the wrong columns.',
    advice: 'Look for a line break in a value that has no quotes, or for a file that was cut short. Export it again.',
  },
  'too-many-fields': {
    is: 'more than',
    read: 'They are kept without their last fields, and what does not fit the column that it fell in is read as empty.',
    impact: 'From the surplus field on, their values stand in the wrong columns.',
    advice: 'Look for a delimiter in a value that has no quotes. Export the file again, with quotes around its text.',
  },
  'not-a-record': {
    is: 'something other than',
    read: 'They are not counted as rows.',
    impact: 'Whatever these lines recorded is missing from every count and total.',
    advice: 'Look for a record that was cut short or spread over several lines. Export the file again.',
  },
};

async function suspectOf(context: ProbeContext, table: Table, fault: Ragged): Promise<Suspect> {
  const { lines, ...measured } = await measureFault(context, table, fault);
  const { is, read, impact, advice } = WORDING[fault.kind];
  const many = counted(measured.rows.count, 'line');
  return {
    ...measured,
    columns: [],
    variant: fault.kind,
    harm: 'wrong-totals',
    basis: 'declared',
    title: `${context.label(table)} has ${is} ${fault.expected} in ${many}`,
    detail: `See ${lines}. ${read}`,
    impact,
    advice,
  };
}

const leavesOutEmptyFields: Challenge = {
  ask({ variant, rows }) {
    if (variant !== 'too-few-fields' || !rows || rows.count < Math.max(HABIT.rows, rows.of * HABIT.share))
      return undefined;
    return { doubt: 'So many rows end early that their last fields may just be empty. Are values missing from them?' };
  },
};

export const raggedRows = defineRule('ragged-rows', {
  over: baseTables,
  suspect(table, context) {
    const faults = context.canRead(table) ? (table.file?.faults ?? []) : [];
    const ragged = faults.filter((fault): fault is Ragged => fault.kind !== 'misfit');
    return Promise.all(ragged.map((fault) => suspectOf(context, table, fault)));
  },
  challenges: [leavesOutEmptyFields],
});
