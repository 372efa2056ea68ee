import type { BusinessDomain } from '../../domain/business.js';
import { listed } from '../../domain/phrases.js';
import { compareText } from '../../domain/place.js';
import type { Table } from '../../domain/structure.js';
import { wordsOf } from '../../domain/words.js';
import type { Probe } from '../agent.js';
import type { ProbeContext } from '../context.js';
import { domains } from '../topics.js';
import { subjectTerms } from './names/nouns.js';
import { termsOf } from './names/terms.js';
import { INDUSTRIES, type Industry } from './names/vocabulary.js';
import { isWhole } from './scope.js';

/** What a term is worth, once, by where it is found. A table is what a business keeps; a column only mentions it. */
const POINTS = { signs: { table: 3, column: 1.5 }, hints: { table: 1, column: 0.25 } };

/** Two telling tables and a little more. One telling word proves nothing: many trades have a `plan` or a `claim`. */
const FEWEST_POINTS = 7;
const FEWEST_SIGNS = 2;

/** An industry explains a database only if a fair part of its tables speak its language. */
const FEWEST_TABLES_SHARE = 0.2;

/** A runner-up this close makes a weak lead a toss-up, and is worth a mention beside a strong one. */
const CLOSE_SHARE = 0.85;
const STRONG_POINTS = 14;

const LONGEST_TERM = 3;
const MOST_NAMED = 6;

/** Every run of words in the names, with the names that hold it. */
type Phrases = Map<string, string[]>;

function phrasesOf(names: Iterable<string>, termsIn: (name: string) => string[]): Phrases {
  const phrases: Phrases = new Map();
  for (const name of new Set(names)) {
    const terms = termsIn(name);
    for (let start = 0; start < terms.length; start++) {
      for (let end = start + 1; end <= Math.min(terms.length, start + LONGEST_TERM); end++) {
        const phrase = terms.slice(start, end).join(' ');
        const holders = phrases.get(phrase) ?? [];
        holders.push(name);
        phrases.set(phrase, holders);
      }
    }
  }
  return phrases;
}

interface Match {
  industry: Industry;
  points: number;
  signs: number;
  /** The names that speak for it, the most telling first. */
  tables: string[];
  columns: string[];
  /** How many tables hold one of its terms, in their name or a column's. */
  reach: number;
}

function matchOf(industry: Industry, all: Table[], tables: Phrases, columns: Phrases): Match {
  const pointsOf = (kind: 'signs' | 'hints'): number =>
    industry[kind].reduce(
      (sum, term) => sum + (tables.has(term) ? POINTS[kind].table : columns.has(term) ? POINTS[kind].column : 0),
      0,
    );
  const plainest = (holders: string[] = []): string[] => holders.toSorted((a, b) => a.length - b.length).slice(0, 1);
  const terms = [...industry.signs, ...industry.hints];
  const signColumns = industry.signs.filter((term) => !tables.has(term)).map((term) => columns.get(term));
  const named = new Set(terms.flatMap((term) => tables.get(term) ?? []));
  const telling = new Set(industry.signs.flatMap((term) => columns.get(term) ?? []));
  return {
    industry,
    points: pointsOf('signs') + pointsOf('hints'),
    signs: industry.signs.filter((term) => tables.has(term) || columns.has(term)).length,
    tables: [...new Set(terms.flatMap((term) => plainest(tables.get(term))))],
    columns: [...new Set(signColumns.flatMap(plainest))],
    reach: all.filter((table) => named.has(table.name) || table.columns.some(({ name }) => telling.has(name))).length,
  };
}

function rankedMatches(all: Table[]): Match[] {
  const tables = phrasesOf(
    all.map(({ name }) => name),
    subjectTerms,
  );
  const columns = phrasesOf(
    all.flatMap((table) => table.columns.map(({ name }) => name)),
    termsOf,
  );
  return INDUSTRIES.map((industry) => matchOf(industry, all, tables, columns))
    .filter(({ points, signs }) => points >= FEWEST_POINTS && signs >= FEWEST_SIGNS)
    .filter(({ reach }) => reach >= all.length * FEWEST_TABLES_SHARE)
    .sort((a, b) => b.points - a.points || compareText(a.industry.name, b.industry.name));
}

function reasonsOf({ tables, columns }: Match): string[] {
  const part = (noun: string, names: string[]): string[] =>
    names.length === 0 ? [] : [`the ${noun}${names.length > 1 ? 's' : ''} ${listed(names.slice(0, MOST_NAMED))}`];
  return [`it has ${[...part('table', tables), ...part('column', columns)].join(', and ')}`];
}

/** Any trace in any name counts, since a false "you have no payments" is worse than silence. */
function missingCapabilities(context: ProbeContext, industry: Industry): string[] {
  if (!isWhole(context.options.scope)) return [];
  const names = context.structure.tables.flatMap((table) => [table.name, ...table.columns.map(({ name }) => name)]);
  const written = [...new Set(names)].map((name) => wordsOf(name).join('')).join(' ');
  const spelt = [...new Set(names)].map((name) => termsOf(name).join('')).join(' ');
  // In another language, or in abbreviations, it may be there under a word that we do not know.
  const recognised = industry.signs.map((term) => term.replaceAll(' ', '')).filter((term) => spelt.includes(term));
  const inPlainWords = recognised.filter((term) => written.includes(term.replace(/y$/, '')));
  if (recognised.length === 0 || inPlainWords.length < recognised.length) return [];
  const traces = `${written} ${spelt}`;
  return industry.capabilities
    .filter(([, terms]) => !terms.some((term) => traces.includes(term)))
    .map(([name]) => name);
}

function inferDomain(context: ProbeContext): Omit<BusinessDomain, 'source'> {
  const [best, second] = rankedMatches(context.tables);
  if (!best) return { name: 'unknown', reasons: [], missingCapabilities: [] };
  const rival = second && second.points >= best.points * CLOSE_SHARE ? second.industry.name : undefined;
  if (rival && best.points < STRONG_POINTS) {
    const reasons = [`the names fit ${best.industry.name} and ${rival} about equally`];
    return { name: 'unknown', reasons, missingCapabilities: [] };
  }
  return {
    name: best.industry.name,
    reasons: [...reasonsOf(best), ...(rival ? [`it also has much of ${rival}`] : [])],
    missingCapabilities: rival ? [] : missingCapabilities(context, best.industry),
  };
}

export const recordDomain: Probe = {
  name: 'the business domain',
  round: 1,
  async run(context) {
    const name = context.options.settings.domain;
    if (name === undefined) return context.catalog.record(domains, { ...inferDomain(context), source: 'probe' });
    const industry = INDUSTRIES.find((known) => known.name.toLowerCase() === name.toLowerCase());
    const missing = industry ? missingCapabilities(context, industry) : [];
    context.catalog.record(domains, { name, source: 'settings', reasons: [], missingCapabilities: missing });
  },
};
