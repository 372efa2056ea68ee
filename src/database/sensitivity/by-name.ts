import type { Sensitivity } from '../../domain/sensitivity.js';
import type { Column, Table } from '../../domain/structure.js';
import { wordsOf } from '../../domain/words.js';
import { NAME_RULES, type NameRule } from './name-rules.js';

/** After the telling word, these make the column a fact about the thing and not the thing: `email_verified_at`. */
const ABOUT_IT =
  /\b(id|ids|key|sk|fk|type|kind|status|count|flag|at|on|date|time|verified|confirmed|enabled|sent|opt|promotion|subject|template|format|policy|expires|expiry|length|limit|used|required|city|state|country|region|model|brand|category|concept|grade|band|currency|frequency|unit)\b/;

const ASKS_A_QUESTION = /^(is|has|can|allow|use|send|num|number of|count|total) /;

/** Older schemas shorten the words that the rules look for. */
const SPELT_OUT = new Map(
  Object.entries({
    nm: 'name',
    nme: 'name',
    cust: 'customer',
    brth: 'birth',
    dt: 'date',
    nbr: 'number',
    mbr: 'member',
  }),
);

type Named = { name: string };

function plainName({ name }: Named): string {
  return wordsOf(name)
    .map((word) => SPELT_OUT.get(word) ?? word)
    .join(' ');
}

function isInPlace({ table: tableName, beside }: NameRule, table: Pick<Table, 'name' | 'columns'>): boolean {
  if (!tableName && !beside) return true;
  if (tableName?.test(plainName(table))) return true;
  return beside !== undefined && table.columns.some((column) => beside.test(plainName(column)));
}

function matches(rule: NameRule, name: string): boolean {
  const match = rule.name.exec(name);
  return match !== null && !ABOUT_IT.test(name.slice(match.index + match[0].length).replace(/^\S+/, ''));
}

/** `name` for providers.provider_name. */
function withoutTableName(name: string, table: Named): string {
  const [first = '', ...rest] = name.split(' ');
  const isPrefix = rest.join() === 'name' && wordsOf(table.name).some((word) => [first, `${first}s`].includes(word));
  return isPrefix ? 'name' : name;
}

export function sensitivityByName(table: Pick<Table, 'name' | 'columns'>, column: Column): Sensitivity | undefined {
  const name = plainName(column);
  if (ASKS_A_QUESTION.test(name)) return undefined;
  const forms = [...new Set([name, withoutTableName(name, table)])];
  const rule = NAME_RULES.find(
    (candidate) =>
      candidate.families.includes(column.family) &&
      forms.some((form) => matches(candidate, form)) &&
      isInPlace(candidate, table),
  );
  return rule && { class: rule.class, kind: rule.kind, basis: 'name' };
}
