// A table in which several sources report on the same things, and often contradict each other.

import { groupBy } from '../../../domain/group-by.js';
import { once } from '../../../domain/once.js';
import { shareOf } from '../../../domain/shares.js';
import { chanceOfAgreeing, type Dependency, dependenciesIn } from './dependencies.js';
import type { CodedColumn, TableCells } from './table-cells.js';

/** Ten groups of five rows agree far beyond chance, and most of them have a value of their own. */
const REPORTED = { groups: 10, groupRows: 5, agreement: 0.4, chance: 0.05, ownValues: 0.6 };

/** So it is in three columns, and in half of the table's. */
const FEWEST_COLUMNS = 3;

/** In two of them, the rows agree less than this, which mistakes in copying would not explain. */
const CONTESTED = 0.7;

/** A finer key is the true one when it settles this share of the columns. */
const SETTLED_SHARE = 0.6;

function isReported({ groups, repeats, agreement, dependent }: Dependency): boolean {
  const isGrouped = groups.size >= REPORTED.groups && repeats >= groups.size * (REPORTED.groupRows - 1);
  if (!isGrouped || agreement < REPORTED.agreement || chanceOfAgreeing(dependent) > REPORTED.chance) return false;
  return new Set([...groups.values()].map(({ usual }) => usual)).size >= groups.size * REPORTED.ownValues;
}

/** A country seems to be reported on by its customers' rows, until the customer settles the same columns. */
function hasFinerKey(key: CodedColumn, reported: Dependency[], cells: TableCells): boolean {
  const settled = dependenciesIn(cells).filter((one) => one.settles && one.key.texts.length > key.texts.length);
  return [...groupBy(settled, (one) => one.key).values()].some(
    (own) => shareOf(reported, ({ dependent }) => own.some((one) => one.dependent === dependent)) >= SETTLED_SHARE,
  );
}

/** The columns that are reported, under the one key that names the things. Empty for any other table. */
export const reportsIn = once((cells: TableCells): Dependency[] => {
  const others = cells.table.columns.length - cells.knowledge.key.length - 1;
  const repeatsIn = (reported: Dependency[]): number => reported.reduce((sum, { repeats }) => sum + repeats, 0);
  const [best = []] = [...groupBy(dependenciesIn(cells).filter(isReported), ({ key }) => key)]
    .filter(([, reported]) => reported.length >= Math.max(FEWEST_COLUMNS, others / 2))
    .filter(([, reported]) => reported.filter(({ agreement }) => agreement < CONTESTED).length > 1)
    .filter(([key, reported]) => !hasFinerKey(key, reported, cells))
    .map(([, reported]) => reported)
    .sort((a, b) => repeatsIn(b) - repeatsIn(a));
  return best;
});
