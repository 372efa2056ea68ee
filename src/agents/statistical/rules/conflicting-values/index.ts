import type { Hypothesis } from '../../../../domain/hypothesis.js';
import { once } from '../../../../domain/once.js';
import { listed } from '../../../../domain/phrases.js';
import { placeId } from '../../../../domain/place.js';
import { shareOf } from '../../../../domain/shares.js';
import type { Challenge } from '../../../core/challenge.js';
import { notLiveData } from '../../../core/challenges/side-tables.js';
import { defineRule } from '../../../core/detector.js';
import type { Suspect } from '../../../core/suspect.js';
import { hypotheses } from '../../../core/topics.js';
import { blamedBefore } from '../../cells/blame.js';
import { type Conflict, conflictOf, MOST } from '../../cells/conflicts.js';
import { groupAt, usualAt } from '../../cells/dependencies.js';
import { conflictingRows, EXPLANATIONS } from '../../cells/explanations.js';
import { cellsOf, type TableCells } from '../../cells/table-cells.js';
import { type ColumnCheck, type ExaminedColumn, quoted, rowsOf } from '../../examined-column.js';
import { columns } from '../../walks.js';
import { countSql, type Fault, rowsSql } from './statements.js';

const MOST_EXAMPLES = 3;

/** From this agreement, with a witness for it, the few rows that differ are taken to be wrong without asking. */
const NEARLY_ALWAYS = 0.97;

/** A sample has few rows of each group. If the table has this many times its share of faults, it misled. */
const SAMPLE_SLACK = 3;

interface Facts {
  conflict: Conflict;
  cells: TableCells;
  fault: Fault;
  /** Of the rows in the sample. */
  share: number;
}

function reasonOf({ sign, witnesses, dependency }: Conflict): string {
  const others = listed(witnesses.slice(0, MOST_EXAMPLES).map(({ dependent }) => dependent.name));
  const key = dependency.key.name;
  if (sign === 'slips') return 'Most of them look like slips of the usual value.';
  if (sign === 'thing') return `Rows with one ${key} also agree in ${others}, so they are about one thing.`;
  if (sign === 'pair') return `Elsewhere the two columns go one to one, so it may also be ${key} that is wrong.`;
  return `Rows with one ${key} read as reports on one thing. The commonest value is only the likeliest.`;
}

function likelyValues(examined: ExaminedColumn, { dependency }: Conflict, rows: number[]): string {
  const mayQuote = (row: number): boolean =>
    examined.mayQuote(dependency.dependent.text(row)) && examined.mayQuote(usualAt(dependency, row));
  const examples = rows.filter(mayQuote).map((row) => {
    const text = dependency.dependent.text(row);
    const usual = `${quoted(usualAt(dependency, row))}, as in ${groupAt(dependency, row)?.top} other rows${examined.whole ? '' : ' of the sample'}`;
    return `${text === '' ? 'An empty cell' : quoted(text)} is likely ${usual}.`;
  });
  return [...new Set(examples)].slice(0, MOST_EXAMPLES).join(' ');
}

async function measure(examined: ExaminedColumn, facts: Facts, rows: number[]): Promise<Suspect<Facts> | undefined> {
  const { context, table, column, label } = examined;
  const { conflict, fault } = facts;
  const { key, agreement } = conflict.dependency;
  const keys = conflict.keys.map((one) => one.column);
  const shared = listed(keys.map(({ name }) => name));
  const evidence = await context.data.evidence(await countSql(examined, keys, fault), [table]);
  if (Number(evidence.value) === 0) return undefined;
  const isPlain = conflict.sign === 'slips' || (conflict.sign === 'thing' && agreement >= NEARLY_ALWAYS);
  const wrong = fault === 'differs' ? 'differs from most rows' : 'is empty, unlike other rows';
  return {
    ...examined.fault(evidence, { sql: rowsSql(examined, keys, fault) }),
    facts,
    // The key is left out of the place, so that the id stays when another key comes to fit slightly better.
    faultColumn: column.name,
    variant: fault === 'missing' ? fault : undefined,
    harm: 'distorted-reports',
    basis: isPlain && fault === 'differs' ? 'inferred' : 'guessed',
    question:
      isPlain && fault === 'differs' ? undefined : `Should rows with the same ${shared} have the same ${column.name}?`,
    title: `${label} ${wrong} with the same ${shared}, in ${rowsOf(evidence)}`,
    detail:
      [likelyValues(examined, conflict, rows), fault === 'differs' && reasonOf(conflict)].filter(Boolean).join(' ') ||
      undefined,
    impact: `What a query says of one ${key.name} depends on which of its rows it happens to read.`,
    advice: `Check these rows against the others with their ${key.name}, and keep ${column.name} in one place.`,
  };
}

const findConflicts: ColumnCheck<Facts> = async (examined, context) => {
  const { cells, own } = cellsOf(examined) ?? {};
  const conflict = cells && own && conflictOf(own, cells);
  if (!conflict) return undefined;
  // A large table is not grouped for rows that its sample already explains.
  const differing = examined.whole ? conflict.dependency.dissenters : conflictingRows(own, cells);
  const blamed = blamedBefore('conflicting-values', context, own, cells);
  const faults: [Fault, number[]][] = [
    ['differs', differing],
    ['missing', conflict.gaps],
  ];
  const suspects = faults
    .filter(([, rows]) => rows.some((row) => !blamed.has(row)))
    .map(([fault, rows]) => measure(examined, { conflict, cells, fault, share: rows.length / own.filled }, rows));
  return (await Promise.all(suspects)).filter((suspect) => suspect !== undefined);
};

const explainedByOtherColumns: Challenge<Facts>[] = EXPLANATIONS.map((explain) => ({
  ask({ facts }) {
    const innocent = facts?.fault === 'differs' && explain(facts.conflict, facts.cells);
    return innocent ? { innocent } : undefined;
  },
}));

/** A value that fills one row of many, such as a note, is no gap in the others. */
const filledInFewRows: Challenge<Facts> = {
  ask({ facts }) {
    if (facts?.fault !== 'missing' || facts.conflict.sign === 'reports') return undefined;
    const { dependency, gaps } = facts.conflict;
    const isLone = (row: number): boolean => {
      const { rows = [], filled = 0 } = groupAt(dependency, row) ?? {};
      return rows.length - filled < filled / 2;
    };
    return shareOf(gaps, isLone) < MOST ? { innocent: 'many rows of these groups leave it empty' } : undefined;
  },
};

const sampleMisled: Challenge<Facts> = {
  ask({ facts, rows }) {
    if (!facts || !rows || rows.count / rows.of <= facts.share * SAMPLE_SLACK) return undefined;
    return { innocent: 'over the whole table, far more rows differ than in the sample, so this is no rule' };
  },
};

const brokenDependencies = once((all: readonly Hypothesis[]): Set<string> => {
  const broken = all.filter(({ kind, status }) => kind === 'dependency' && status === 'broken');
  return new Set(broken.map((one) => placeId(one, one.columns)));
});

/** Where the names say that one column is the other's name, it is tested as a business rule. */
const knownAsBusinessRule: Challenge<Facts> = {
  reads: [hypotheses],
  async ask({ facts, table, faultColumn }, context) {
    if (facts?.fault !== 'differs' || !context.isOn('broken-rule')) return undefined;
    const columns = [facts.conflict.dependency.key.name, faultColumn ?? ''];
    const known = brokenDependencies(await context.catalog.read(hypotheses)).has(placeId(table, columns));
    return known ? { innocent: 'the same rows are reported as a broken rule' } : undefined;
  },
};

export const conflictingValues = defineRule('conflicting-values', {
  over: columns,
  suspect: findConflicts,
  challenges: [notLiveData, ...explainedByOtherColumns, filledInFewRows, sampleMisled, knownAsBusinessRule],
});
