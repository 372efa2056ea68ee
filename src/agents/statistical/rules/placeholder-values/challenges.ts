import { listed } from '../../../../domain/phrases.js';
import { wordList } from '../../../../names/index.js';
import type { Challenge } from '../../../core/challenge.js';
import { childrenOfRows, REFERENCE_TOPICS, referencesTo } from '../../../core/challenges/links.js';
import type { PlaceholderFacts } from './suspect.js';

type PlaceholderChallenge = Challenge<PlaceholderFacts>;

/** A list to choose from is short, or has little in it but its labels. */
const LOOKUP = { rows: 100, columns: 4 };

/** A few labels of a lookup may repeat under different parents. */
const LABELS_DIFFER = 0.9;

/** From this share and number of the rows, a value is the application's own convention, and no slip. */
const HABIT_SHARE = 0.05;
const FEWEST_OF_A_HABIT = 2;

export const fitsItsColumn: PlaceholderChallenge = {
  ask({ facts }) {
    if (facts?.kind !== 'word') return undefined;
    if (facts.fitsColumn) return { innocent: "it has the pattern of the column's other values, and is as rare" };
    return { ruledOut: "it does not fit the pattern of the column's other values" };
  },
};

export const isEntryOfLookup: PlaceholderChallenge = {
  reads: REFERENCE_TOPICS,
  async ask({ facts, rows }, context) {
    if (facts?.kind !== 'word' || !rows?.where) return undefined;
    const { table, column, knowledge, figures, filled } = facts.examined;
    for (const link of knowledge.links.filter(({ from }) => from.columns.join() === column.name)) {
      const parent = context.table(link.to);
      const key = parent?.columns.find(({ name }) => name === link.to.columns.join());
      if (!parent || !key || !context.canRead(parent)) continue;
      const isOrphan = context.dialect.isOrphan({ table, columns: [column] }, { table: parent, columns: [key] });
      const strays = await facts.examined.count(`(${rows.where}) AND ${isOrphan}`);
      if (Number(strays.value) === 0) return { innocent: `it is an entry of ${context.label(parent)}` };
    }
    const isList = filled <= LOOKUP.rows || table.columns.length <= LOOKUP.columns;
    const isLabel = (figures.distinct ?? 0) >= filled * LABELS_DIFFER && rows.count <= (facts.words?.length ?? 0);
    const references = isList && isLabel ? await referencesTo(context, table) : [];
    for (const reference of references) {
      if (!(await childrenOfRows(context, reference, rows.where))) continue;
      return { innocent: `it is an entry of a list, and rows of ${context.label(reference.from)} point at it` };
    }
    return { ruledOut: 'it is no entry of a lookup' };
  },
};

/** Whoever wrote the word into a check or a default meant it. */
export const isInTheSchema: PlaceholderChallenge = {
  ask({ facts, remedy }) {
    if (!facts?.words?.length) return undefined;
    const { table, column } = facts.examined;
    const names = (sql: string, word: string): boolean => sql.toLowerCase().includes(`'${word}'`);
    const allowing = table.checks.filter(
      ({ expression }) => expression.includes(column.name) && !/<>|!=|\bNOT\b/i.test(expression),
    );
    if (facts.words.every((word) => allowing.some(({ expression }) => names(expression, word)))) {
      return { innocent: 'a check constraint lists it among the allowed values' };
    }
    if (!remedy || !facts.words.some((word) => names(column.default ?? '', word))) return undefined;
    const advice = 'Change the default and the code that relies on it first, and only then store NULL.';
    return {
      harmfulFix: `It is the default of ${column.name}, which the application may expect.`,
      instead: { advice },
    };
  },
};

/** "None" is an answer, the last day of all time is "never", and -1 may be "no limit". NULL would say less. */
export const saysMoreThanNull: PlaceholderChallenge = {
  ask({ facts, remedy, columns }) {
    const someSayNone = facts?.words?.some((word) => wordList('word-for-nothing').has(word));
    if (!facts || !(facts.mayMean || someSayNone)) return undefined;
    const { mayMean = 'there is none', examined, count } = facts;
    if (facts.mayMean && count >= examined.filled * HABIT_SHARE && count >= FEWEST_OF_A_HABIT) {
      return {
        doubt: `So many rows have it that it may mean "${mayMean}". Does it stand for a missing ${listed(columns)}?`,
      };
    }
    if (!remedy) return undefined;
    const advice = `Find out whether it means "${mayMean}". Only where it means "not known", store NULL.`;
    return { harmfulFix: `It may mean "${mayMean}", and NULL would erase that.`, instead: { advice } };
  },
};
