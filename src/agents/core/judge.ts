import { effectOnRows, type Finding, matchesId } from '../../domain/finding.js';
import { placeId, refOf } from '../../domain/place.js';
import { type RuleId, rules } from '../../domain/rules.js';
import type { Answer, Challenge } from './challenge.js';
import { NO_TABLE, type ProbeContext } from './context.js';
import { whyRefused } from './fix-refusal.js';
import { grade } from './grade.js';
import { fittedToFile } from './in-files.js';
import type { Suspect } from './suspect.js';
import { dismissals, findings } from './topics.js';

const UNCHECKED: Answer = { doubt: 'A counter-check could not be made. Is this a fault?' };

/** Stable from run to run: it is made of the rule and the place alone. */
function findingId(rule: RuleId, { table, columns, wholeTable, variant }: Suspect): string {
  const place = table !== NO_TABLE && placeId(table, wholeTable ? [] : columns);
  return [rule, place, variant].filter(Boolean).join(':');
}

/** The answers, up to the first that clears the suspect. A challenge that fails is listed as skipped, and leaves doubt. */
async function answersTo<Facts>(
  context: ProbeContext,
  suspect: Suspect<Facts>,
  challenges: readonly Challenge<Facts>[],
): Promise<Answer[]> {
  const answers: Answer[] = [];
  for (const challenge of challenges) {
    // A later challenge must try the fix that an earlier one put in place of the first.
    const current = answers.reduce(amended, suspect);
    const asked = await context.attempt(suspect.table, async () => ({ answer: await challenge.ask(current, context) }));
    const answer = asked ? asked.answer : UNCHECKED;
    if (answer) answers.push(answer);
    if (answer && 'innocent' in answer) break;
  }
  return answers;
}

function amended<Facts>(suspect: Suspect<Facts>, answer: Answer): Suspect<Facts> {
  if ('doubt' in answer) {
    const first = suspect.question === undefined && { question: answer.doubt, doubtedLink: answer.link };
    return { ...suspect, basis: 'guessed', ...first };
  }
  if (!('harmfulFix' in answer)) return suspect;
  const { advice = suspect.advice, remedy } = answer.instead ?? {};
  return { ...suspect, advice, remedy, remedyBlocked: answer.harmfulFix };
}

function withoutRowChanges(suspect: Suspect): Suspect {
  const changesRows = suspect.remedy && effectOnRows(suspect.remedy);
  return changesRows ? { ...suspect, remedy: undefined, remedyBlocked: undefined } : suspect;
}

/** Doubt is a question, with no fix that changes rows, until the settings confirm the fault. */
function settled({ options }: ProbeContext, rule: RuleId, suspect: Suspect): Suspect {
  const id = findingId(rule, suspect);
  const isConfirmed = options.settings.confirm.some(({ finding }) => matchesId(finding, id));
  const basis = isConfirmed ? 'declared' : suspect.basis;
  if (basis !== 'guessed') return { ...suspect, basis, question: undefined, doubtedLink: undefined };
  return { ...withoutRowChanges(suspect), question: suspect.question ?? rules[rule].question };
}

function rowsSqlOf(context: ProbeContext, { table: place, rows }: Suspect): string | undefined {
  const { dialect } = context;
  const table = context.table(place);
  if (!table || rows?.where === undefined) return rows?.sql;
  return dialect.select({ select: ['*'], from: dialect.from(table), where: rows.where });
}

/** The remedy as SQL, with the reason if this server would refuse it. */
async function fixOf(context: ProbeContext, suspect: Suspect): Promise<Pick<Finding, 'fix' | 'remedyBlocked'>> {
  const { remedy, remedyBlocked } = suspect;
  const table = context.table(suspect.table);
  if (!table || !remedy) return {};
  const written = context.engine.ddl.remedy({ ...table, among: context.structure.tables }, remedy);
  if (!('sql' in written)) return {};
  return { fix: written.sql, remedyBlocked: remedyBlocked ?? (await whyRefused(context, table, remedy, written)) };
}

async function findingOf(context: ProbeContext, rule: RuleId, suspect: Suspect): Promise<Finding> {
  const { table, variant, wholeTable, harm, basis, rows, extent = rows, facts, ...stated } = suspect;
  return {
    id: findingId(rule, suspect),
    rule,
    agent: context.agent,
    ...refOf(table),
    ...grade({ harm, basis, extent }),
    ...stated,
    rowsAtFault: rows?.count,
    rowsSql: rowsSqlOf(context, suspect),
    ...(await fixOf(context, suspect)),
  };
}

/** The one way to a finding: the suspect is challenged, and then either dismissed, or graded and recorded. */
export async function judge<Facts>(
  context: ProbeContext,
  rule: RuleId,
  suspect: Suspect<Facts>,
  challenges: readonly Challenge<Facts>[] = [],
): Promise<void> {
  if (!context.isOn(rule) || (rules[rule].needsWholeTable && context.table(suspect.table)?.hiddenColumns)) return;
  const answers = await answersTo(context, suspect, challenges);
  const last = answers.at(-1);
  if (last && 'innocent' in last) {
    const place = { ...refOf(suspect.table), columns: suspect.columns };
    context.catalog.record(dismissals, { id: findingId(rule, suspect), rule, ...place, reason: last.innocent });
    return;
  }
  const ruledOut = answers.flatMap((answer) => ('ruledOut' in answer ? [answer.ruledOut] : []));
  const challenged = answers.reduce(amended, suspect);
  // The owner can vouch for the fault, but not for a fix whose counter-check was never made.
  const vetted = answers.includes(UNCHECKED) ? withoutRowChanges(challenged) : challenged;
  const finding = await findingOf(context, rule, fittedToFile(context, rule, settled(context, rule, vetted)));
  context.catalog.record(findings, { ...finding, ...(ruledOut.length > 0 && { ruledOut }) });
}
