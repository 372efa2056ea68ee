import { commonestFirst, mayBeCut } from '../../../../database/profiling/tally.js';
import type { Evidence } from '../../../../domain/evidence.js';
import { groupBy } from '../../../../domain/group-by.js';
import { listed } from '../../../../domain/phrases.js';
import { shareOf } from '../../../../domain/shares.js';
import type { Challenge } from '../../../core/challenge.js';
import { notLiveData } from '../../../core/challenges/side-tables.js';
import { defineRule } from '../../../core/detector.js';
import { blamedBefore } from '../../cells/blame.js';
import { dependenciesIn } from '../../cells/dependencies.js';
import { rowsIn } from '../../cells/forms.js';
import { patternIn } from '../../cells/patterns.js';
import { BLANK, cellsOf } from '../../cells/table-cells.js';
import { type ColumnCheck, type ExaminedColumn, quoted, rowsOf } from '../../examined-column.js';
import { columns } from '../../walks.js';
import { markedValues, type Proneness, pronenessOf } from './slip-prone.js';
import { type Counted, otherNotations, type Stray, slipsAmong, slipsInProneTable } from './strays.js';
import { strayWithoutNaming } from './unnamed.js';

const MOST_EXAMPLES = 3;

/** Only a list this short is worth a statement of its own, where the sample may lack some of its values. */
const MOST_FETCHED = 300;

/** Keeps the list of values within what every engine takes. */
const MOST_NAMED = 1000;

/** A table may have this many times the strays that its sample suggests. */
const SAMPLE_SLACK = 2;

interface Facts {
  /** The column that shows all the strays to be things of their own. */
  witness?: string;
}

function pronenessAround(examined: ExaminedColumn): Proneness | undefined {
  const cells = cellsOf(examined)?.cells;
  return cells && pronenessOf(cells);
}

async function valuesOf(examined: ExaminedColumn): Promise<Counted[]> {
  const isShort = (examined.figures.distinct ?? Number.POSITIVE_INFINITY) <= MOST_FETCHED;
  const { counts, filled } = (isShort ? await examined.vocabulary() : undefined) ?? examined.values;
  if (filled === counts.size && !pronenessAround(examined)) return [];
  const whole = [...counts].filter(([value]) => value !== '' && !mayBeCut(value));
  return commonestFirst(whole).map(([value, rows]) => ({ text: String(value), rows }));
}

/** Among `12 beds` and `40 beds`, no value is common and yet `7 bxds` is a slip. */
function slipsInUnits(values: Counted[]): Stray[] {
  const unitOf = (text: string): string | undefined => text.match(/^[\d.,]+ (\D+)$/)?.[1];
  if (shareOf(values, ({ text }) => unitOf(text) !== undefined) < 1 / 2) return [];
  const units = new Map<string, number>();
  for (const { text, rows } of values) units.set(unitOf(text) ?? '', (units.get(unitOf(text) ?? '') ?? 0) + rows);
  const slips = slipsAmong(
    commonestFirst(units).map(([text, rows]) => ({ text, rows })),
    false,
  );
  return values.flatMap((value) => {
    const found = slips.find(({ text }) => text === unitOf(value.text));
    return found
      ? [{ ...value, usual: { ...found.usual, text: value.text.replace(found.text, found.usual.text) } }]
      : [];
  });
}

/** Iceland has another code than Ireland. A slip leaves the rest of its row as it was. */
function columnThatTellsApart(examined: ExaminedColumn, { text, usual }: Stray): string | undefined {
  const { cells, own } = cellsOf(examined) ?? {};
  if (!cells || !own) return undefined;
  const settled = dependenciesIn(cells).filter(({ key, settles }) => key === own && settles);
  const rows = settled.length > 0 ? own.rowsWhere((value) => value === text) : [];
  const differing = settled.filter(({ groups, dependent }) => {
    const expected = groups.get(own.texts.indexOf(usual.text))?.usual;
    return expected !== undefined && shareOf(rows, (row) => ![expected, BLANK].includes(dependent.code(row))) > 1 / 2;
  });
  return differing.length > settled.length / 2 ? differing[0]?.dependent.name : undefined;
}

/** Leaves out the values that another rule reports in each of their rows. */
function notYetBlamed(examined: ExaminedColumn, strays: Stray[]): Stray[] {
  const { cells, own } = cellsOf(examined) ?? {};
  if (!cells || !own || strays.length === 0) return strays;
  const blamed = blamedBefore('stray-values', examined.context, own, cells);
  const free = new Set([...own.codes.keys()].filter((row) => !blamed.has(row)).map((row) => own.text(row)));
  const pattern = examined.context.isOn('broken-pattern') ? patternIn(own) : undefined;
  // The other rule's statement reads the whole table, so it also counts a value that the sample lacks.
  const isLeft = (text: string): boolean => free.has(text) || (own.uses(text) === 0 && blamed.size === 0);
  return strays.filter(({ text }) => isLeft(text) && !pattern?.breaks(text));
}

async function count(examined: ExaminedColumn, strays: Stray[]): Promise<[Evidence, string] | undefined> {
  const { dialect, column } = examined;
  if (strays.every(({ text }) => examined.mayQuote(text))) {
    const where = `${dialect.text(column)} IN (${strays.map(({ text }) => dialect.literal(text)).join(', ')})`;
    return [await examined.count(where), where];
  }
  const where = await strayWithoutNaming(examined, strays);
  if (!where) return undefined;
  const evidence = await examined.count(where);
  // The condition is looser than the search, and must not be let to blame honest values.
  const expected = (rowsIn(strays) * examined.filled) / rowsIn(await valuesOf(examined));
  const most = examined.whole ? rowsIn(strays) : expected * SAMPLE_SLACK;
  return Number(evidence.value) <= most ? [evidence, where] : undefined;
}

async function straysOf(examined: ExaminedColumn): Promise<Stray[]> {
  const { column, knowledge } = examined;
  const values = await valuesOf(examined);
  const open = knowledge.meaning(column) === 'person-name' || knowledge.isIdentifier(column);
  const proneness = pronenessAround(examined);
  const all = [
    ...(otherNotations(values) ?? slipsAmong(values, open)),
    ...(proneness ? [...slipsInProneTable(values), ...markedValues(values, proneness)] : []),
    ...slipsInUnits(values),
  ];
  const strays = [...groupBy(all, ({ text }) => text).values()].map(([first]) => first);
  // Without a whole value to set it against, a stray can only be counted by naming it.
  return strays.every(({ text }) => examined.mayQuote(text)) ? strays : strays.filter(({ slip }) => slip);
}

/** `Chicgo` beside `Chicago`, or `1` beside `Y`. */
const findStrays: ColumnCheck<Facts> = async (examined) => {
  const { dialect, column, knowledge } = examined;
  const isFree = column.family === 'text' || (column.family === 'boolean' && dialect.capabilities.flexibleTypes);
  if (!isFree || column.enumValues || knowledge.isReference(column) || knowledge.key.includes(column.name))
    return undefined;
  const near = notYetBlamed(examined, await straysOf(examined)).slice(0, MOST_NAMED);
  if (near.length === 0) return undefined;
  const witnesses = near.map((stray) => stray.slip && columnThatTellsApart(examined, stray));
  const unexplained = near.filter((_, at) => !witnesses[at]);
  const strays = unexplained.length > 0 ? unexplained : near;

  const [evidence, where] = (await count(examined, strays)) ?? [];
  if (!evidence || !where || Number(evidence.value) === 0) return undefined;
  const quotable = strays.filter(({ text, usual }) => examined.mayQuote(text) && examined.mayQuote(usual.text));
  const pairs = quotable
    .slice(0, MOST_EXAMPLES)
    .map(({ text, usual }) => `${quoted(text)} beside ${quoted(usual.text)}`);
  return {
    ...examined.fault(evidence, { where }),
    facts: { witness: unexplained.length > 0 ? undefined : witnesses[0] },
    since: 2,
    harm: 'distorted-reports',
    basis: 'inferred',
    title: `${examined.label} seems to hold another form of a common value in ${rowsOf(evidence)}`,
    detail: pairs.length > 0 ? `It has ${listed(pairs)}.` : undefined,
    impact: 'A filter on the common value misses these rows, and a grouping counts them apart.',
    advice: 'If they mean the same, rewrite the rare one, and limit the column to a fixed list of values.',
  };
};

const thingOfItsOwn: Challenge<Facts> = {
  ask: ({ facts }) =>
    facts?.witness
      ? { innocent: `the rare value goes with another ${facts.witness} than the common one does` }
      : undefined,
};

export const strayValues = defineRule('stray-values', {
  over: columns,
  suspect: findStrays,
  challenges: [notLiveData, thingOfItsOwn],
});
