import type { Sensitivity } from '../domain/sensitivity.js';
import type { Dialect } from './dialect.js';
import { examineSample } from './profiling/examine.js';
import { sensitivityByValues } from './sensitivity/by-values.js';
import { type SampledColumn, sampledColumn } from './sensitivity/sampled-table.js';

function judgeValues(_: Dialect, columns: Pick<SampledColumn, 'column' | 'cells'>[]): (Sensitivity | undefined)[] {
  return columns.map(({ column, cells }) => sensitivityByValues(sampledColumn(cells, column)));
}

const WORK = { examine: examineSample, judgeValues };

export type TaskName = keyof typeof WORK;
export type Input<Name extends TaskName> = Parameters<(typeof WORK)[Name]>[1];
export type Output<Name extends TaskName> = ReturnType<(typeof WORK)[Name]>;

/** The work on a sample that needs nothing but the sample. */
export const TASKS: { [Name in TaskName]: (dialect: Dialect, input: Input<Name>) => Output<Name> } = WORK;
