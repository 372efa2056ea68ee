import { listed } from '../../../../domain/phrases.js';
import { shareOf } from '../../../../domain/shares.js';
import type { Challenge } from '../../../core/challenge.js';
import { inSideTable } from '../../../core/challenges/side-tables.js';
import { defineRule } from '../../../core/detector.js';
import { copiedTables } from '../../../core/topics.js';
import { BLANK, cellsOf, type TableCells } from '../../cells/table-cells.js';
import { copiesIn } from '../../copies/probes.js';
import { type ColumnCheck, quoted, rowsOf } from '../../examined-column.js';
import { columns } from '../../walks.js';
import { repeatsEarlierRow } from './condition.js';
import { lettersOf, nameAt, nameIn, type Pair, SHORTEST_NAME, type Twins, twinsIn } from './twins.js';

const MOST_EXAMPLES = 3;

type Facts = Twins & { cells: TableCells };

const findTwins: ColumnCheck<Facts> = async (examined, context) => {
  const { cells, own } = cellsOf(examined) ?? {};
  const name = cells && nameIn(cells);
  if (!name || name[0] !== own) return undefined;
  const twins = twinsIn(cells, name);
  const where = twins.pairs.length > 0 && repeatsEarlierRow(examined, twins);
  if (!where) return undefined;

  const { table } = examined;
  const evidence = await examined.count(where);
  if (Number(evidence.value) === 0) return undefined;
  const names = twins.name.map((part) => part.name);
  const shown = await context.data.shown(table);
  const examples = twins.pairs
    .map((pair) => pair.map((row) => nameAt(twins.name, row)))
    .filter((texts) => names.every(shown) && texts.every((text) => examined.mayQuote(text)))
    .map(([a, b]) => (a === b ? `${quoted(a)} twice` : `${quoted(b)} beside ${quoted(a)}`));
  const likeness = twins.witness
    ? `is the same, or nearly, as in another row with the same ${twins.witness.name}`
    : 'differs from that of another row only in case or punctuation';
  return {
    ...examined.fault(evidence, { where }),
    columns: names,
    facts: { ...twins, cells },
    faultColumn: own.name,
    harm: 'distorted-reports',
    basis: 'guessed',
    title: `${context.label(table, names)} ${likeness}, in ${rowsOf(evidence)}`,
    detail: examples.length > 0 ? `It has ${listed(examples.slice(0, MOST_EXAMPLES))}.` : undefined,
    impact: 'One thing counts as two, and what belongs to it is split between them.',
    advice: 'Compare each pair. Where it is one thing, point what refers to the later row at the earlier one.',
  };
};

const plainCopies: Challenge<Facts> = {
  reads: [copiedTables],
  async ask({ facts }, context) {
    if (!facts || !context.isOn('duplicate-rows') || !(await copiesIn(context, facts.cells.table))) return undefined;
    const areEqual = facts.pairs.every(([a, b]) => nameAt(facts.name, a) === nameAt(facts.name, b));
    return areEqual ? { innocent: 'the rows are plain copies, and are reported as such' } : undefined;
  },
};

/** A slug, a sort key or a short form is the name again, so it bears nothing out. An e-mail address has one owner. */
const witnessIsTheName: Challenge<Facts> = {
  ask({ facts }) {
    if (!facts?.witness || facts.witness.meaning === 'email') return undefined;
    const { name, witness, pairs } = facts;
    const echoes = ([row]: Pair): boolean => {
      const [own, other] = [lettersOf(nameAt(name, row)), lettersOf(witness.text(row))];
      return other.includes(own) || (other.length >= SHORTEST_NAME && own.includes(other));
    };
    if (shareOf(pairs, echoes) <= 1 / 2) return undefined;
    return { innocent: `${witness.name} only repeats the name, which two things can share` };
  },
};

/** Two branches share a name and a head office. With no witness, any other difference tells two things apart. */
const differInTheRest: Challenge<Facts> = {
  ask({ facts }) {
    if (!facts) return undefined;
    const { cells, name, witness, pairs } = facts;
    const others = cells.columns.filter(
      (one) => !name.includes(one) && one !== witness && one.texts.length < one.filled,
    );
    const differ = ([a, b]: Pair): boolean => {
      const filled = others.filter((other) => other.code(a) !== BLANK && other.code(b) !== BLANK);
      return shareOf(filled, (other) => other.code(a) !== other.code(b)) > (witness ? 1 / 2 : 0);
    };
    if (shareOf(pairs, differ) >= 1 / 2) return { innocent: 'the rows differ in their other columns' };
    return { ruledOut: 'they do not differ much in their other columns' };
  },
};

export const nearDuplicates = defineRule('near-duplicates', {
  over: columns,
  suspect: findTwins,
  challenges: [
    inSideTable('copy', 'cache', 'queue', 'migrations', 'log'),
    plainCopies,
    witnessIsTheName,
    differInTheRest,
  ],
});
