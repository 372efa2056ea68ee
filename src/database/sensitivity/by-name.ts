import type { Sensitivity } from '../../domain/sensitivity.js';
import type { Column, Table } from '../../domain/structure.js';
import { wordsOf } from '../../domain/words.js';
import { NAME_RULES, type NameRule } from './name-rules.js';

/** After the telling word, these make the column a fact about the thing and not the thing: `email_verified_at`. */
const ABOUT_IT =
  /\b(id|ids|key|sk|fk|type|kind|status|count|flag|at|on|date|time|verified|confirmed|enabled|sent|opt|promotion|subject|template|format|policy|expires|expiry|length|limit|used|required|city|state|country|region|model|brand|category|concept|grade|band|currency|frequency|unit)\b/;

const ASKS_A_QUESTION = /^(is|has|can|allow|use|send|num|number of|count|total) /;

function matches(rule: NameRule, name: string, tableName: string, column: Column): boolean {
  if (!rule.families.includes(column.family) || rule.table?.test(tableName) === false) return false;
  const match = rule.name.exec(name);
  return match !== null && !ABOUT_IT.test(name.slice(match.index + match[0].length).replace(/^\S+/, ''));
}

export function sensitivityByName(table: Pick<Table, 'name'>, column: Column): Sensitivity | undefined {
  const name = wordsOf(column.name).join(' ');
  if (ASKS_A_QUESTION.test(name)) return undefined;
  const tableName = wordsOf(table.name).join(' ');
  const rule = NAME_RULES.find((candidate) => matches(candidate, name, tableName, column));
  return rule && { class: rule.class, kind: rule.kind, basis: 'name' };
}
