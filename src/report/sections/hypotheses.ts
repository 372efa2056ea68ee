import type { Discovery } from '../../domain/discovery.js';
import type { Hypothesis } from '../../domain/hypothesis.js';
import { counted, formatNumber, listed } from '../../domain/phrases.js';
import { aside, type Block, code, folded, grid, longGrid, paragraph, titled } from '../document/blocks.js';
import { groupBy } from '../document/group-by.js';
import { capitalised, evidenceValue, leftOut } from '../document/wording.js';

/** More rows of one verdict than this are a job for a script. */
const MOST_PER_VERDICT = 200;

/** In the order of their use to the reader. */
const VERDICTS: [Hypothesis['status'], string][] = [
  ['broken', 'Real rules, which a few rows violate.'],
  ['confirmed', 'These hold for every row.'],
  ['rejected', 'The data does not bear these out, so do not rely on them.'],
  ['untested', 'These could not be settled.'],
];

function verdictBlocks(status: Hypothesis['status'], meaning: string, all: Hypothesis[]): Block[] {
  const shown = all.slice(0, MOST_PER_VERDICT);
  const rows = longGrid(counted(shown.length, 'hypothesis', 'hypotheses'), shown, [
    {
      title: 'Hypothesis',
      cell: ({ statement, source }) =>
        source === 'model' ? [statement, ' ', aside('(proposed by a model)')] : statement,
    },
    {
      title: 'Violations',
      numeric: true,
      cell: ({ evidence }) => (evidence && status !== 'confirmed' ? evidenceValue(evidence) : undefined),
    },
    {
      title: 'Rows tested',
      numeric: true,
      cell: ({ rowsTested }) => (rowsTested === undefined ? undefined : formatNumber(rowsTested)),
    },
    { title: 'Note', cell: ({ note }) => note },
  ]);
  const tests = grid(
    shown.filter(({ evidence }) => evidence),
    [
      { title: 'Hypothesis', cell: ({ statement }) => statement },
      { title: 'Counts the violations', cell: ({ evidence }) => evidence && code(evidence.sql) },
    ],
  );
  const more = all.length > shown.length ? [paragraph(leftOut(all.length - shown.length, 'verdict'))] : [];
  return titled(capitalised(status), [paragraph(meaning), ...rows, ...more, ...folded('SQL of each test', tests)]);
}

export function hypothesisBlocks({ hypotheses }: Discovery): Block[] {
  if (hypotheses.length === 0) return [];
  const groups = groupBy(hypotheses, ({ status }) => status);
  const verdicts = VERDICTS.flatMap(([status, meaning]) => {
    const all = groups.get(status);
    return all ? [{ status, meaning, all }] : [];
  });
  const tally = listed(verdicts.map(({ status, all }) => `${formatNumber(all.length)} ${status}`));
  return [
    paragraph(
      `The agents put forward ${counted(hypotheses.length, 'hypothesis', 'hypotheses')} about the data: ${tally}.`,
    ),
    ...verdicts.flatMap(({ status, meaning, all }) => verdictBlocks(status, meaning, all)),
  ];
}
