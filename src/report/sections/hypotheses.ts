import type { Discovery } from '../../domain/discovery.js';
import { groupBy } from '../../domain/group-by.js';
import type { Hypothesis } from '../../domain/hypothesis.js';
import { counted, formatNumber, listed } from '../../domain/phrases.js';
import { aside, type Block, code, folded, grid, type Line, longGrid, paragraph, titled } from '../document/blocks.js';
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

type Numbered = Hypothesis & { number: string };

function claim({ statement, source }: Hypothesis): Line {
  const text = statement.replace(/\.$/, '');
  return source === 'model' ? [text, ' ', aside('(proposed by a model)')] : text;
}

function violations({ evidence, status }: Hypothesis): string | undefined {
  return evidence && status !== 'confirmed' ? evidenceValue(evidence) : undefined;
}

function verdictBlocks(status: Hypothesis['status'], meaning: string, all: Hypothesis[]): Block[] {
  const shown = all.slice(0, MOST_PER_VERDICT).map((hypothesis, at) => ({ ...hypothesis, number: String(at + 1) }));
  const rows = longGrid<Numbered>(counted(shown.length, 'hypothesis', 'hypotheses'), shown, [
    { title: 'No.', numeric: true, cell: ({ number }) => number },
    { title: 'Hypothesis', cell: claim },
    { title: 'Violations', numeric: true, cell: violations },
    { title: 'Rows tested', numeric: true, cell: ({ rowsTested }) => (rowsTested ? formatNumber(rowsTested) : '') },
    { title: 'Note', cell: ({ note }) => note },
  ]);
  const tested = shown.filter(({ evidence }) => evidence);
  const tests = grid(tested, [
    { title: 'No.', numeric: true, cell: ({ number }) => number },
    { title: 'Counts the violations', cell: ({ evidence }) => evidence && code(evidence.sql) },
  ]);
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
  const share = (count: number): string => (count > 1 && count === hypotheses.length ? 'all' : formatNumber(count));
  const tally = listed(verdicts.map(({ status, all }) => `${share(all.length)} ${status}`));
  return [
    paragraph(
      `The agents put forward ${counted(hypotheses.length, 'hypothesis', 'hypotheses')} about the data: ${tally}.`,
    ),
    ...verdicts.flatMap(({ status, meaning, all }) => verdictBlocks(status, meaning, all)),
  ];
}
