import type { TableLike } from '../../domain/place.js';
import type { Round } from '../../domain/round.js';
import type { RuleId } from '../../domain/rules.js';
import type { Challenge } from './challenge.js';
import { fixOnPaper } from './challenges/fix-on-paper.js';
import { NO_TABLE, type ProbeContext } from './context.js';
import { judge } from './judge.js';
import type { Suspect } from './suspect.js';
import type { TopicUse } from './topic.js';

/** Rules run last, when the keys are settled and every hypothesis has its verdict. */
export const RULES_ROUND: Round = 4;

/** Shows one subject to every rule that looks at such subjects. A rule that fails is listed as skipped at this place. */
export type Examine<Subject> = (subject: Subject, table: TableLike, column?: string) => Promise<void>;

/** The things that a rule looks at, such as tables or columns. Rules that share a walk share its samples and scans. */
export interface Walk<Subject> extends Pick<TopicUse, 'reads'> {
  /** To follow "The check of": `values`. */
  readonly name: string;
  visit(context: ProbeContext, examine: Examine<Subject>): Promise<void>;
}

type Found<Facts> = Suspect<Facts> | readonly Suspect<Facts>[] | undefined;

export function suspectsIn<Facts>(found: Found<Facts>): readonly Suspect<Facts>[] {
  if (found === undefined) return [];
  return 'length' in found ? found : [found];
}

/** Looks for one kind of fault in one subject, and measures what it finds. */
export type Check<Subject, Facts = unknown> = (
  subject: Subject,
  context: ProbeContext,
) => Found<Facts> | Promise<Found<Facts>>;

interface Definition<Subject, Facts> extends TopicUse {
  over: Walk<Subject>;
  /** Several checks run side by side, and one that fails leaves the others their findings. */
  suspect: Check<Subject, Facts> | readonly Check<Subject, Facts>[];
  /** Asked in this order, until one finds the suspect innocent. A fix that changes rows is then tried on paper. */
  challenges: readonly Challenge<Facts>[];
}

/** The code of a rule. What is known about the rule is in `domain/rules.ts`. */
export interface Detector extends TopicUse {
  readonly rule: RuleId;
  readonly over: Walk<unknown>;
  /** Starts each check, and gives the work that is still going on. None of it fails. */
  examine(context: ProbeContext, subject: unknown, table: TableLike, column?: string): Promise<unknown>[];
}

export function defineRule<Subject, Facts = unknown>(rule: RuleId, definition: Definition<Subject, Facts>): Detector {
  const { over, writes } = definition;
  const challenges = [...definition.challenges, fixOnPaper];
  const checks = [definition.suspect].flat();

  return {
    rule,
    over,
    reads: [definition, over, ...challenges].flatMap(({ reads }) => reads ?? []),
    writes,
    // Nearly every check of nearly every subject finds nothing, so that case is spared all the promises that it can be.
    examine(context, subject, table, column) {
      const fail = (error: unknown): undefined => context.failed(table, error, column);
      const judgeAll = (found: Found<Facts>): Promise<unknown> | undefined =>
        found && Promise.all(suspectsIn(found).map((suspect) => judge(context, rule, suspect, challenges))).catch(fail);
      const going: Promise<unknown>[] = [];
      for (const check of checks) {
        try {
          const found = check(subject as Subject, context);
          const work = found instanceof Promise ? found.then(judgeAll, fail) : judgeAll(found);
          if (work) going.push(work);
        } catch (error) {
          fail(error);
        }
      }
      return going;
    },
  };
}

async function walkWith(context: ProbeContext, walk: Walk<unknown>, detectors: Detector[]): Promise<void> {
  const withContexts = detectors.map((detector) => ({ detector, own: context.forTask(detector.rule, detector) }));
  const walker = context.forTask(walk.name, {
    reads: detectors.flatMap(({ reads }) => reads ?? []),
    writes: detectors.flatMap(({ writes }) => writes ?? []),
  });
  await walker.attempt(NO_TABLE, () =>
    walk.visit(walker, async (subject, table, column) => {
      const going: Promise<unknown>[] = [];
      for (const { detector, own } of withContexts) going.push(...detector.examine(own, subject, table, column));
      await Promise.all(going);
    }),
  );
}

/** Runs the rules that are on. Each walk is made once, and not at all if none of its rules is on. */
export async function runDetectors(context: ProbeContext, detectors: readonly Detector[]): Promise<void> {
  const active = detectors.filter(({ rule }) => context.isOn(rule));
  const walks = [...new Set(active.map(({ over }) => over))];
  const sharing = (walk: Walk<unknown>): Detector[] => active.filter(({ over }) => over === walk);
  await Promise.all(walks.map((walk) => walkWith(context, walk, sharing(walk))));
}
