import type { Lifecycle, Question } from '../../domain/business.js';
import type { Discovery } from '../../domain/discovery.js';
import { counted, listed } from '../../domain/phrases.js';
import {
  type Block,
  code,
  folded,
  grid,
  joined,
  longGrid,
  paragraph,
  sql,
  strong,
  titled,
} from '../document/blocks.js';
import { sourceMark } from '../document/prose.js';
import { cellText, evidenceValue, leftOut, marked, place, sentence } from '../document/wording.js';

/** Enough to show how the business works; a thousand tables may each have a status. */
const MOST_LIFECYCLES = 20;

function domainBlocks({ domain, run }: Discovery): Block[] {
  if (domain.name === 'unknown') {
    const looked = run.agents.includes('semantic') && run.complete;
    return [
      paragraph(looked ? 'The names do not point clearly to one business domain.' : 'The domain was not assessed.'),
    ];
  }
  const reasons = sentence(domain.reasons.map((reason) => reason.replace(/\.$/, '')).join('; '));
  const missing = `Such databases usually also cover ${listed(domain.missingCapabilities)}, of which this one shows no sign.`;
  return [
    paragraph(strong(`Domain: ${domain.name}`), ...sourceMark(domain.source), reasons && `. Why: ${reasons}`),
    ...(domain.missingCapabilities.length > 0 ? [paragraph(missing)] : []),
  ];
}

function lifecycleBlocks(discovery: Discovery, lifecycle: Lifecycle): Block[] {
  const name = place(discovery, lifecycle, [lifecycle.column]);
  const { states, transitions } = lifecycle;
  const lead =
    transitions.length > 0 ? 'Arrows count the rows seen to make each move.' : 'Nothing records their order.';
  return [
    paragraph(name, ` has ${counted(states.length, 'state')}. ${lead}`),
    { kind: 'lifecycle', lifecycle },
    ...folded('SQL', [
      sql(lifecycle.sql),
      ...transitions.flatMap(({ from, to, evidence }) => [
        paragraph('From ', code(from), ' to ', code(to), ` (returns ${evidenceValue(evidence)}):`),
        sql(evidence.sql),
      ]),
    ]),
  ];
}

function lifecycles(discovery: Discovery): Block[] {
  const shown = discovery.lifecycles.slice(0, MOST_LIFECYCLES);
  const more = discovery.lifecycles.length - shown.length;
  return [
    ...shown.flatMap((lifecycle) => lifecycleBlocks(discovery, lifecycle)),
    ...(more > 0 ? [paragraph(leftOut(more, 'lifecycle'))] : []),
  ];
}

function metrics({ metrics: all }: Discovery): Block[] {
  return longGrid(`All ${counted(all.length, 'metric')}`, all, [
    { title: 'Metric', cell: ({ name }) => name },
    { title: 'Value', numeric: true, cell: ({ evidence }) => marked(evidenceValue(evidence), evidence.sampled) },
    { title: 'SQL', cell: ({ evidence }) => code(evidence.sql) },
  ]);
}

function questionBlocks({ question, source, sql: statement, columns, rows }: Question, at: number): Block[] {
  const answer = grid(
    rows,
    columns.map((title, column) => ({
      title,
      numeric: rows.every((row) => typeof row[column] === 'number'),
      cell: (row: Question['rows'][number]) => cellText(row[column] ?? null),
    })),
  );
  return [
    paragraph(...joined([strong(`Q${at + 1}.`), question], ' '), ...sourceMark(source)),
    ...folded(answer.length > 0 ? 'SQL and first rows' : 'SQL', [sql(statement), ...answer]),
  ];
}

export function businessBlocks(discovery: Discovery): Block[] {
  return [
    ...domainBlocks(discovery),
    ...titled('Core metrics', metrics(discovery)),
    ...titled('Lifecycles', lifecycles(discovery)),
    ...titled('Questions that this database can answer', discovery.questions.flatMap(questionBlocks)),
  ];
}
