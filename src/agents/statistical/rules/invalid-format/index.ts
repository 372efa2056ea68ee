import { formatOf } from '../../../../database/profiling/formats.js';
import { isPlaceholder } from '../../../../database/profiling/reading/candidates.js';
import type { Challenge } from '../../../core/challenge.js';
import { ofOneKind } from '../../../core/challenges/one-kind.js';
import { notLiveData } from '../../../core/challenges/side-tables.js';
import { defineRule } from '../../../core/detector.js';
import { judged } from '../../../core/hypothesis-test.js';
import { hypotheses } from '../../../core/topics.js';
import { type ColumnCheck, type ExaminedColumn, rowsOf } from '../../examined-column.js';
import { columns } from '../../walks.js';
import { holdsPlaceholder } from '../placeholder-values/text.js';
import { enumErrorValue } from './enum-error.js';
import { garbledText } from './garbled-text.js';
import { formatHypothesis, shapeOf } from './shapes.js';

/** The hypothesis gets its verdict here and not in round 3, where its count would cost a scan of its own. */
const misshapenText: ColumnCheck<ExaminedColumn> = async (examined, context) => {
  const { dialect, table, column } = examined;
  if (column.family !== 'text') return undefined;
  const { formats } = examined;
  const shape = shapeOf(column, formats);
  const hypothesis = formatHypothesis(context, table, column, formats);
  if (!shape || !hypothesis) return undefined;

  const text = dialect.text(column);
  const violatedWhen = `NOT (${shape.holds(dialect, text, column)}) AND ${dialect.length(dialect.trim(text))} > 0`;
  const evidence = await examined.count(violatedWhen);
  const violations = Number(evidence.value);
  const tested = judged({ ...hypothesis, violatedWhen }, evidence, examined.filled);
  // The format was chosen because most values have it, so those that lack it break the hypothesis and do not refute it.
  context.catalog.record(hypotheses, violations > 0 ? { ...tested, status: 'broken' } : tested);
  if (violations === 0) return undefined;

  const examples = [...examined.values.counts.keys()].filter((value) => {
    const format = formatOf(String(value));
    return value !== '' && !isPlaceholder(value) && !shape.formats.some((name) => name === format);
  });
  return {
    ...examined.fault(evidence, { where: violatedWhen }),
    facts: examined,
    basis: 'inferred',
    harm: 'wrong-values',
    title: `${examined.label} is not ${shape.noun} in ${rowsOf(evidence)}`,
    detail: examined.suchAs(examples),
    impact: 'Code that relies on the format fails on these rows, or silently leaves them out.',
    advice: 'Correct these values, then check the format where they are entered.',
  };
};

const onlyPlaceholders: Challenge<ExaminedColumn> = {
  async ask({ facts: examined, rows }) {
    if (!examined || !rows?.where) return undefined;
    const others = await examined.count(`${rows.where} AND NOT (${holdsPlaceholder(examined)})`);
    if (Number(others.value) > 0) return { ruledOut: 'they are not just placeholders for a missing value' };
    return { innocent: 'the values that lack the format are all placeholders for a missing value' };
  },
};

export const invalidFormat = defineRule('invalid-format', {
  over: columns,
  writes: [hypotheses],
  suspect: [misshapenText, garbledText, enumErrorValue],
  challenges: [notLiveData, onlyPlaceholders, ofOneKind],
});
