import { type TableLike, tableId } from '../../domain/place.js';
import type { Link } from '../knowledge/links.js';

/** One hop of a path. `upward` goes from the child to its parent, and so never multiplies rows. */
export interface Step {
  link: Link;
  upward: boolean;
}

/** A hub table joins everything to everything, so the search is bounded. */
const MAX_PATHS = 200;

export function endOf({ link, upward }: Step): Link['to'] {
  return upward ? link.to : link.from;
}

export function multiplies(step: Step): boolean {
  return !step.upward && step.link.cardinality !== 'one-to-one';
}

export function confidenceOf(path: Step[]): number {
  return path.reduce((product, { link }) => product * link.confidence, 1);
}

/** Up to a shared parent and down again pairs rows that may have nothing to do with each other. */
function fanOuts(path: Step[]): number {
  return path.filter((step, at) => multiplies(step) && path[at - 1]?.upward).length;
}

function stepsByTable(links: Link[]): Map<string, Step[]> {
  const steps = new Map<string, Step[]>();
  for (const link of links) {
    for (const [side, upward] of [
      [link.from, true],
      [link.to, false],
    ] as const) {
      steps.set(tableId(side), [...(steps.get(tableId(side)) ?? []), { link, upward }]);
    }
  }
  return steps;
}

function distancesTo(goal: string, steps: Map<string, Step[]>): Map<string, number> {
  const distances = new Map([[goal, 0]]);
  for (const [id, distance] of distances) {
    const neighbours = (steps.get(id) ?? []).map((step) => tableId(endOf(step)));
    for (const next of neighbours) if (!distances.has(next)) distances.set(next, distance + 1);
  }
  return distances;
}

/** The shortest paths between two tables and those one hop longer, best first. With no `to`, every single hop. */
export function joinPaths(links: Link[], from: TableLike, to: TableLike | undefined, maxHops: number): Step[][] {
  const steps = stepsByTable(links);
  const start = tableId(from);
  const single = (steps.get(start) ?? []).map((step) => [step]);
  if (!to) return single;
  const goal = tableId(to);
  if (goal === start) return single.filter(([step]) => step?.upward && tableId(endOf(step)) === goal);

  const distances = distancesTo(goal, steps);
  const shortest = distances.get(start) ?? Number.POSITIVE_INFINITY;
  const paths: Step[][] = [];
  const walk = (path: Step[], visited: string[], hops: number): void => {
    const here = visited.at(-1) as string;
    if (here === goal && path.length === hops) paths.push(path);
    if (here === goal || paths.length >= MAX_PATHS) return;
    for (const step of steps.get(here) ?? []) {
      const next = tableId(endOf(step));
      const canArrive = path.length + 1 + (distances.get(next) as number) <= hops;
      if (canArrive && !visited.includes(next)) walk([...path, step], [...visited, next], hops);
    }
  };
  for (const hops of [shortest, shortest + 1].filter((length) => length <= maxHops)) walk([], [start], hops);
  const cost = (path: Step[]): number => path.length + fanOuts(path) * 2;
  return paths.sort((a, b) => cost(a) - cost(b) || confidenceOf(b) - confidenceOf(a));
}
