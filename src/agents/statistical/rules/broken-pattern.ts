import { isPlaceholder } from '../../../database/profiling/reading/candidates.js';
import { Reader } from '../../../database/profiling/reading/read-column.js';
import type { Meaning } from '../../../domain/business.js';
import { listed, percent } from '../../../domain/phrases.js';
import { shareOf } from '../../../domain/shares.js';
import { is } from '../../../names/index.js';
import type { Challenge } from '../../core/challenge.js';
import { notLiveData } from '../../core/challenges/side-tables.js';
import { defineRule } from '../../core/detector.js';
import { blamedBefore } from '../cells/blame.js';
import { followsAny, isFilled } from '../cells/conditions.js';
import { sketchOf } from '../cells/forms.js';
import { type ColumnPattern, patternIn, USUAL_SHARE } from '../cells/patterns.js';
import { BLANK, type CodedColumn, cellsOf, type TableCells } from '../cells/table-cells.js';
import { type ColumnCheck, type ExaminedColumn, rowsOf } from '../examined-column.js';
import { columns } from '../walks.js';
import { hasDamagedCharacter } from './damaged-text.js';
import { isGarbled } from './invalid-format/garbled-text.js';
import { shapeOf } from './invalid-format/shapes.js';
import { isFilledUp } from './placeholder-values/digits.js';
import { holdsPlaceholder } from './placeholder-values/text.js';
import { isMeantAsText } from './wrong-type/suspects.js';

/** People word these as they like, so a form that most of them have is chance. */
const FREE: Meaning[] = ['name', 'person-name', 'address', 'free-text', 'document', 'url', 'email', 'ip-address'];

/** A pattern that fewer rows break than this, among this many, is taken for a rule without asking. */
const FIRM = { share: 0.03, rows: 100 };

/** A column tells kinds of row apart when each of its values has this many rows, on average. */
const ROWS_PER_KIND = 4;

/** Another column explains the odd values when this share of them are in kinds of row that have hardly any others. */
const EXPLAINED_SHARE = 0.7;

interface Facts {
  cells: TableCells;
  own: CodedColumn;
  /** The rows of the sample that break the pattern. */
  odd: number[];
}

function breaksPattern(examined: ExaminedColumn, own: CodedColumn, { usual, markers }: ColumnPattern): string {
  const { dialect, column } = examined;
  const mayHavePlaceholders = !examined.whole || own.texts.some(isPlaceholder);
  return [
    isFilled(dialect, column),
    `NOT ${followsAny(dialect, column, [...usual, ...markers])}`,
    ...(mayHavePlaceholders ? [`NOT (${holdsPlaceholder(examined)})`] : []),
  ].join(' AND ');
}

/** Postal codes differ by country, and article numbers by maker. */
function kindThatExplains({ cells, own, odd }: Facts): CodedColumn | undefined {
  return cells.columns.find((kind) => {
    if (kind === own || kind.texts.length * ROWS_PER_KIND > kind.filled) return false;
    const [filled, broken] = [kind.texts.map(() => 0), kind.texts.map(() => 0)];
    const add = (counts: number[], row: number): void => {
      if (kind.code(row) !== BLANK) counts[kind.code(row)] = (counts[kind.code(row)] ?? 0) + 1;
    };
    for (const row of own.codes.keys()) if (own.code(row) !== BLANK) add(filled, row);
    for (const row of odd) add(broken, row);
    const fewest = kind.meaning === 'country' ? 1 : 2;
    const isOfOddKind = (row: number): boolean =>
      (broken[kind.code(row)] ?? 0) >= Math.max(fewest, (filled[kind.code(row)] ?? 0) * EXPLAINED_SHARE);
    return shareOf(odd, isOfOddKind) >= EXPLAINED_SHARE;
  });
}

/** Whether a rule that can say more, of a number, a date, a stand-in or an encoding, reports this value. */
function reportedElsewhere(examined: ExaminedColumn): (text: string) => boolean {
  const { context, dialect, column, figures, knowledge } = examined;
  const { reading } = figures;
  const isRead =
    reading &&
    context.isOn('wrong-type') &&
    !(reading.as === 'date' ? knowledge.isIdentifier(column) : isMeantAsText(examined));
  const reader = isRead && new Reader(dialect, column, reading.encodings.slice(0, 1));
  return (text) =>
    (reader && reader.value(text) === undefined) ||
    (context.isOn('placeholder-values') && isFilledUp(text)) ||
    (context.isOn('damaged-text') && hasDamagedCharacter(text)) ||
    (context.isOn('invalid-format') && isGarbled(text));
}

const findBreaks: ColumnCheck<Facts> = async (examined, context) => {
  const { column, knowledge, label } = examined;
  if (column.enumValues || knowledge.isReference(column) || FREE.includes(knowledge.meaning(column))) return undefined;
  const { cells, own } = cellsOf(examined) ?? {};
  const pattern = own && patternIn(own);
  if (!cells || !pattern) return undefined;
  const odd = own.rowsWhere(pattern.breaks);
  if (odd.length === 0 || is(column.name, 'mixed-content') || shapeOf(column, examined.formats)) return undefined;
  // The list that defines a code may make it as long as it likes.
  if (knowledge.key.includes(column.name) && odd.every((row) => /^\w+$/.test(own.text(row)))) return undefined;
  const blamed = blamedBefore('broken-pattern', context, own, cells);
  const isReported = reportedElsewhere(examined);
  if (odd.every((row) => blamed.has(row) || isReported(own.text(row)))) return undefined;

  const where = breaksPattern(examined, own, pattern);
  const evidence = await examined.count(where);
  const share = Number(evidence.value) / examined.filled;
  if (share === 0) return undefined;
  const isFirm = pattern.usual.length === 1 && share <= FIRM.share && examined.filled >= FIRM.rows;
  const sketches = listed(
    pattern.usual.map((usual) => `"${sketchOf(usual)}"`),
    'or',
  );
  const usual = `${percent(1 - odd.length / own.filled)} of the values read like ${sketches}, with 9 for a digit, a for a letter and x for either.`;
  return {
    ...examined.fault(evidence, { where }),
    facts: { cells, own, odd },
    harm: 'distorted-reports',
    basis: isFirm ? 'inferred' : 'guessed',
    title: `${label} ${share > 1 - USUAL_SHARE ? 'is written in another way than most of its values' : 'breaks the pattern of its other values'} in ${rowsOf(evidence)}`,
    detail: [examined.suchAs([...new Set(odd.map((row) => own.text(row)))]), usual].filter(Boolean).join(' '),
    impact: 'Code that parses, sorts or matches the usual form gets these rows wrong.',
    advice: 'Correct these values, then check the form where they are entered.',
  };
};

const anotherKindOfRow: Challenge<Facts> = {
  ask({ facts }) {
    const kind = facts && kindThatExplains(facts);
    if (kind) return { innocent: `the form goes with ${kind.name}: these rows are of another kind` };
    return { ruledOut: 'no other column marks these rows as another kind' };
  },
};

export const brokenPattern = defineRule('broken-pattern', {
  over: columns,
  suspect: findBreaks,
  challenges: [notLiveData, anotherKindOfRow],
});
