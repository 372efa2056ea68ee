import type { Lifecycle, Question } from '../../domain/business.js';
import type { Discovery } from '../../domain/discovery.js';
import { counted } from '../../domain/phrases.js';
import {
  type Block,
  code,
  folded,
  joined,
  type Line,
  longGrid,
  paragraph,
  sql,
  strong,
  textOf,
  titled,
} from '../document/blocks.js';
import { sourceMark } from '../document/prose.js';
import { evidenceValue, leftOut, metricValue, place, sentence } from '../document/wording.js';
import { answerBlocks } from './answers.js';
import { describedOnce } from './described-once.js';

/** A longer statement, such as one that begins by reading files, would bury the figure beside it. */
const LONGEST_SQL_IN_A_CELL = 400;

/** Enough to show how the business works; a thousand tables may each have a status. */
const MOST_LIFECYCLES = 20;

const ARROWS =
  'An arrow counts the rows seen to make that move. There is one only where timestamps or a history show it.';

const THE_REST = 'NULL stands for the rows that have no value there, or that refer to a row that is missing.';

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
  const opening = ` has ${counted(states.length, 'state')}`;
  const tally = states.map((state): Line => [code(state.name), ` (${counted(state.rows, 'row')})`]);
  // Boxes with no arrow between them say no more than a list does.
  const picture: Block[] =
    transitions.length > 0
      ? [paragraph(name, `${opening}.`), { kind: 'lifecycle', lifecycle }]
      : [paragraph(name, `${opening}: `, ...joined(tally, ', '), '.')];
  return [
    ...picture,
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
    ...(shown.some(({ transitions }) => transitions.length > 0) ? [paragraph(ARROWS)] : []),
    ...shown.flatMap((lifecycle) => lifecycleBlocks(discovery, lifecycle)),
    ...(more > 0 ? [paragraph(leftOut(more, 'lifecycle'))] : []),
  ];
}

function metrics({ metrics: all }: Discovery): Block[] {
  const fitsInCells = all.every(({ evidence }) => evidence.sql.length <= LONGEST_SQL_IN_A_CELL);
  const figures = longGrid(`All ${counted(all.length, 'metric')}`, all, [
    { title: 'Metric', cell: ({ name }) => name },
    { title: 'Value', numeric: true, cell: metricValue },
    { title: 'SQL', cell: ({ evidence }) => (fitsInCells ? code(evidence.sql) : undefined) },
  ]);
  const statements = fitsInCells ? [] : all.flatMap(({ name, evidence }) => [paragraph(name), sql(evidence.sql)]);
  return [...figures, ...folded('SQL of each metric', statements)];
}

function questionBlocks(discovery: Discovery, asked: Question, at: number): Block[] {
  const remarks = `${asked.sampled ? ' (answered on a sample)' : ''}${textOf(sourceMark(asked.source))}`;
  const hasRest = asked.source === 'probe' && asked.rows.length > 1 && asked.rows.some(([group]) => group === null);
  const note = hasRest ? [paragraph(THE_REST)] : [];
  return folded(`${at + 1}. ${asked.question}${remarks}`, [...answerBlocks(discovery, asked), ...note, sql(asked.sql)]);
}

export function businessBlocks(discovery: Discovery): Block[] {
  return [
    ...domainBlocks(discovery),
    ...titled('Core metrics', metrics(discovery)),
    ...titled('Lifecycles', lifecycles(describedOnce(discovery))),
    ...titled(
      'Questions that this database can answer',
      discovery.questions.flatMap((question, at) => questionBlocks(discovery, question, at)),
    ),
  ];
}
