import { mayBeCut } from '../../../database/profiling/tally.js';
import type { CharacterSet } from '../../../database/text-pattern.js';
import { once } from '../../../domain/once.js';
import { shareOf } from '../../../domain/shares.js';
import type { Challenge } from '../../core/challenge.js';
import { REFERENCE_TOPICS, referencesTo } from '../../core/challenges/links.js';
import { notLiveData } from '../../core/challenges/side-tables.js';
import { defineRule } from '../../core/detector.js';
import { isFilled } from '../cells/conditions.js';
import { type ColumnCheck, type ExaminedColumn, rowsOf } from '../examined-column.js';
import { columns } from '../walks.js';

/** Any of the damage below. One test of each value spares a clean column the rest. */
const ANY_DAMAGE = /^ | $|[\p{Cc}\ufffd\ufeff\u200b]|\p{L}\?+[a-z]/u;

/** Control characters but NUL, which ends a text in some engines, and those that lay text out. Every encoding has them. */
const ASCII_CONTROLS: CharacterSet = '\x01-\x08\x0e-\x1f\x7f';

/** Other controls, the byte order mark and the space of no width. */
const OTHER_UNSEEN = /[\x80-\x9f\ufeff\u200b]/g;

const REPLACEMENT = '\ufffd';

const DAMAGED = new RegExp(`[${ASCII_CONTROLS}${REPLACEMENT}]`);

/** Longer values are prose, which nobody matches exactly, and in which a question mark may lack its space. */
const LONGEST_LABEL = 80;

/** A character or a padding in this share of the values is how the column is written. */
const HABIT_SHARE = 0.9;

/** Fewer words are a label. */
const FEWEST_WORDS = 3;

interface Facts {
  examined: ExaminedColumn;
  kind: 'padding' | 'control' | 'lost';
}

const suspectTexts = once(({ column, values }: ExaminedColumn): string[] => {
  const texts: string[] = [];
  if (column.family !== 'text' || column.enumValues) return texts;
  for (const value of values.counts.keys()) if (typeof value === 'string' && ANY_DAMAGE.test(value)) texts.push(value);
  return texts;
});

export function hasDamagedCharacter(text: string): boolean {
  return DAMAGED.test(text) || text.search(OTHER_UNSEEN) !== -1;
}

function holdsLabels({ figures, knowledge, column }: ExaminedColumn): boolean {
  return (figures.lengths?.mean ?? 0) <= LONGEST_LABEL && knowledge.meaning(column) !== 'document';
}

/** Remarks are read by people and matched by nobody, however short: sentences that hardly recur, in a column named so. */
function holdsRemarks({ knowledge, column, values }: ExaminedColumn): boolean {
  if (knowledge.meaning(column) !== 'free-text' || values.counts.size < values.filled * HABIT_SHARE) return false;
  const isSentence = (value: unknown): boolean => String(value).trim().split(/\s+/).length >= FEWEST_WORDS;
  return shareOf([...values.counts.keys()], isSentence) > 0.5;
}

const padding: ColumnCheck<Facts> = async (examined, context) => {
  const { dialect, column, label, values } = examined;
  const texts = suspectTexts(examined).filter((text) => /^ +[^ ]|[^ ] +$/.test(text) && !mayBeCut(text));
  if (texts.length === 0 || !holdsLabels(examined) || holdsRemarks(examined)) return undefined;
  // Beside its clean twin, in whatever case, a padded value among recurring ones is an inconsistent spelling.
  const spellings = new Set([...values.counts.keys()].map((value) => String(value).toLowerCase()));
  const hasTwin = (text: string): boolean => spellings.has(text.trim().toLowerCase());
  const haveTwins = texts.every(hasTwin) && values.counts.size * 2 <= values.filled;
  if (haveTwins && context.isOn('inconsistent-spelling')) return undefined;

  const text = dialect.text(column);
  const where = `(${dialect.like(text, ' %')} OR ${dialect.like(text, '% ')}) AND ${isFilled(dialect, column)}`;
  const evidence = await examined.count(where);
  if (Number(evidence.value) === 0) return undefined;
  return {
    ...examined.fault(evidence, { where }),
    facts: { examined, kind: 'padding' },
    variant: 'padding',
    harm: 'untidy',
    basis: 'inferred',
    title: `${label} starts or ends with a stray blank in ${rowsOf(evidence)}`,
    detail: examined.suchAs(texts),
    impact: 'An exact search or a join can miss these rows, and a blank in front sorts them first.',
    advice: 'Trim these values, and trim the text where it is entered.',
    remedy: { action: 'update-rows', column: column.name, value: dialect.trim(dialect.column(column)), where },
  };
};

const controlCharacters: ColumnCheck<Facts> = async (examined) => {
  const { dialect, column, label } = examined;
  // Only those that occur are named, since the database's encoding may lack the others.
  const others = [...new Set(suspectTexts(examined).join('').match(OTHER_UNSEEN))].sort().join('');
  const unseen = new RegExp(`[${ASCII_CONTROLS}${others}]`);
  const texts = suspectTexts(examined).filter((text) => unseen.test(text));
  if (texts.length === 0) return undefined;
  const where = dialect.contains(dialect.text(column), [ASCII_CONTROLS + others]);
  const evidence = await examined.count(where);
  if (Number(evidence.value) === 0) return undefined;
  const visible = (text: string): string =>
    text.replace(
      new RegExp(unseen, 'g'),
      (one) => `<U+${one.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}>`,
    );
  return {
    ...examined.fault(evidence, { where }),
    facts: { examined, kind: 'control' },
    variant: 'control',
    harm: holdsLabels(examined) ? 'distorted-reports' : 'untidy',
    basis: 'inferred',
    title: `${label} holds control characters, or others that cannot be seen, in ${rowsOf(evidence)}`,
    detail: examined.suchAs(texts.map(visible)),
    impact: 'A search for the text as it looks misses these rows, and an export to XML or CSV can fail on them.',
    advice: 'Find the import that let them in. They often stand for a dash or a quote in another encoding.',
  };
};

const lostLetters: ColumnCheck<Facts> = async (examined) => {
  const { dialect, column, label } = examined;
  const replaced = suspectTexts(examined).filter((text) => text.includes(REPLACEMENT));
  // In an address on the web, a question mark starts the query.
  const asksInWord = (text: string): boolean => /[A-Za-z]\?[a-z]/.test(text) && !/[=/]/.test(text);
  const asking = holdsLabels(examined) ? suspectTexts(examined).filter(asksInWord) : [];
  const texts = [...replaced, ...asking];
  if (texts.length === 0) return undefined;

  const text = dialect.text(column);
  const inWord = `(${dialect.contains(text, ['A-Za-z', '?', 'a-z'])} AND NOT (${dialect.contains(text, ['=/'])}))`;
  const signs = [replaced.length > 0 && dialect.contains(text, [REPLACEMENT]), asking.length > 0 && inWord];
  const where = signs.filter(Boolean).join(' OR ');
  const evidence = await examined.count(where);
  if (Number(evidence.value) === 0) return undefined;
  return {
    ...examined.fault(evidence, { where }),
    facts: { examined, kind: 'lost' },
    variant: 'lost-letters',
    harm: 'distorted-reports',
    basis: replaced.length > 0 ? 'inferred' : 'guessed',
    title: `${label} has lost letters to a wrong encoding in ${rowsOf(evidence)}`,
    detail: examined.suchAs(texts),
    impact: 'People see the damaged text, and a search for the right spelling misses it.',
    advice: 'Load these values again from their source, in its own encoding. The letters are not in the database.',
  };
};

const columnIsWrittenSo: Challenge<Facts> = {
  ask({ facts, rows }) {
    if (!facts || !rows || facts.kind === 'lost') return undefined;
    const { examined, kind } = facts;
    const width = examined.figures.lengths?.max;
    const fillsWidth = shareOf([...examined.values.counts.keys()], (value) => String(value).length === width);
    if (kind === 'padding' && rows.count > 1 && fillsWidth >= HABIT_SHARE) {
      return { innocent: 'the blanks fill the values up to one width' };
    }
    const isHabit = kind === 'control' && rows.count > 1 && rows.count >= rows.of * HABIT_SHARE;
    return isHabit ? { innocent: 'nearly every value has them, so they are part of its format' } : undefined;
  },
};

/** A trimmed key no longer matches the rows that hold it padded, and may collide with its twin. */
const othersMatchIt: Challenge<Facts> = {
  reads: REFERENCE_TOPICS,
  async ask({ facts }, context) {
    if (facts?.kind !== 'padding') return undefined;
    const { table, column, knowledge } = facts.examined;
    const isUnique = table.indexes.some(({ unique, columns }) => unique && columns.includes(column.name));
    const isReferenced = (await referencesTo(context, table)).some(({ to }) => to.columns.includes(column.name));
    const isKey = isUnique || isReferenced || knowledge.key.includes(column.name) || knowledge.isIdentifier(column);
    return isKey
      ? { harmfulFix: 'It is a key: a trimmed value may collide with another, or lose its match.' }
      : undefined;
  },
};

export const damagedText = defineRule('damaged-text', {
  over: columns,
  suspect: [padding, controlCharacters, lostLetters],
  challenges: [notLiveData, columnIsWrittenSo, othersMatchIt],
});
