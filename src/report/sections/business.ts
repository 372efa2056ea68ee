import type { Lifecycle, Question } from '../../domain/business.js';
import type { Discovery } from '../../domain/discovery.js';
import type { Evidence } from '../../domain/evidence.js';
import { counted } from '../../domain/phrases.js';
import {
  type Block,
  code,
  folded,
  grid,
  longGrid,
  paragraph,
  sql,
  strong,
  textOf,
  titled,
} from '../document/blocks.js';
import { sourceMark } from '../document/prose.js';
import { cellText, evidenceValue, leftOut, place, sentence } from '../document/wording.js';

/** Enough to show how the business works; a thousand tables may each have a status. */
const MOST_LIFECYCLES = 20;

function domainBlocks({ domain, run }: Discovery): Block[] {
  const reasons = sentence(domain.reasons.map((reason) => reason.replace(/\.$/, '')).join('; '));
  if (domain.name === 'unknown') {
    if (!run.agents.includes('semantic') || !run.complete) return [paragraph('The domain was not assessed.')];
    return [paragraph(`The names do not point clearly to one business domain${reasons ? `: ${reasons}` : '.'}`)];
  }
  // Semicolons, because a capability may have an "and" of its own.
  const missing = domain.missingCapabilities.join('; ');
  return [
    paragraph(strong(`Domain: ${domain.name}`), ...sourceMark(domain.source), reasons && `. Why: ${reasons}`),
    ...(missing ? [paragraph(`Usual in this domain, but not seen here: ${missing}.`)] : []),
  ];
}

function lifecycleBlocks(discovery: Discovery, lifecycle: Lifecycle): Block[] {
  const name = place(discovery, lifecycle, [lifecycle.column]);
  const { states, transitions } = lifecycle;
  return [
    paragraph(name, ` has ${counted(states.length, 'state')}.`),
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
  if (shown.length === 0) return [];
  return [
    paragraph(
      'An arrow counts the rows seen to make that move. There is one only where timestamps or a history show it.',
    ),
    ...shown.flatMap((lifecycle) => lifecycleBlocks(discovery, lifecycle)),
    ...(more > 0 ? [paragraph(leftOut(more, 'lifecycle'))] : []),
  ];
}

/** An amount keeps both its decimals: `2,328.60`. */
function metricValue(evidence: Evidence): string {
  const text = evidenceValue(evidence);
  return typeof evidence.value === 'number' ? text.replace(/\.\d(?!\d)/, '$&0') : text;
}

function metrics({ metrics: all }: Discovery): Block[] {
  return longGrid(`All ${counted(all.length, 'metric')}`, all, [
    { title: 'Metric', cell: ({ name }) => name },
    { title: 'Value', numeric: true, cell: ({ evidence }) => metricValue(evidence) },
    { title: 'SQL', cell: ({ evidence }) => code(evidence.sql) },
  ]);
}

function questionBlocks({ question, source, sampled, sql: statement, columns, rows }: Question, at: number): Block[] {
  const answer = grid(
    rows,
    columns.map((title, column) => ({
      title,
      numeric: rows.every((row) => typeof row[column] === 'number'),
      cell: (row: Question['rows'][number]) => cellText(row[column] ?? null),
    })),
  );
  const remarks = `${sampled ? ' (answered on a sample)' : ''}${textOf(sourceMark(source))}`;
  const firstRows = answer.length > 0 ? [paragraph('First rows:'), ...answer] : [];
  return folded(`${at + 1}. ${question}${remarks}`, [sql(statement), ...firstRows]);
}

export function businessBlocks(discovery: Discovery): Block[] {
  return [
    ...domainBlocks(discovery),
    ...titled('Core metrics', metrics(discovery)),
    ...titled('Lifecycles', lifecycles(discovery)),
    ...titled('Questions that this database can answer', discovery.questions.flatMap(questionBlocks)),
  ];
}
