import { type Command, Option } from 'commander';
import { StartError } from '../domain/errors.js';
import { counted } from '../domain/phrases.js';
import type { Found } from '../mcp/tools/find-value.js';
import {
  type ScopeFlags,
  settingsFrom,
  type TargetFlags,
  targetFrom,
  withScopeFlags,
  withTargetFlags,
} from './flags.js';
import { columns, print, tell } from './terminal.js';

const HEADER = ['schema', 'table', 'column', 'rows'] as const;

/** A spreadsheet runs a cell that starts with one of these, and names come from a database that we do not know. */
function csvCell(text: string): string {
  const inert = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function cellsOf(matches: Found['matches']): string[][] {
  return [[...HEADER], ...matches.map((match) => HEADER.map((field) => String(match[field])))];
}

const FORMATS = {
  table: (matches: Found['matches']) => (matches.length > 0 ? columns(cellsOf(matches)) : ''),
  jsonl: (matches: Found['matches']) => matches.map((match) => JSON.stringify(match)).join('\n'),
  csv: (matches: Found['matches']) =>
    cellsOf(matches)
      .map((row) => row.map(csvCell).join(','))
      .join('\n'),
};

interface Flags extends TargetFlags, ScopeFlags {
  partial?: boolean;
  format: keyof typeof FORMATS;
}

async function find(value: string, flags: Flags): Promise<void> {
  if (value.trim() === '') throw new StartError('The value is empty. Give the text or the number to look for.');
  const settings = await settingsFrom(flags);
  const { findInDatabase } = await import('./find-in-database.js');
  const scope = { schemas: flags.schema, include: flags.include, exclude: flags.exclude };
  const options = { database: targetFrom(flags, settings), ...scope, settings, env: process.env };
  const { matches, searched, skipped } = await findInDatabase(value, flags.partial ? 'partial' : 'exact', options);

  const text = FORMATS[flags.format](matches);
  if (text !== '') print(text);
  for (const { schema, table, reason } of skipped) tell(`Not searched: ${schema}.${table}: ${reason}`);
  const outcome = matches.length > 0 ? `Found in ${counted(matches.length, 'column')}` : 'Not found';
  const hint = matches.length > 0 || flags.partial ? '' : ' To look inside longer text, add --partial.';
  tell(`${outcome}; searched ${counted(searched.columns, 'column')} of ${counted(searched.tables, 'table')}.${hint}`);
}

export function defineFind(program: Command): void {
  withScopeFlags(withTargetFlags(program.command('find')))
    .description('say which tables and columns hold a value')
    .argument('<value>', 'text, a number, a UUID or a date; case does not count')
    .option('--partial', 'also inside longer values')
    .addOption(new Option('--format <format>', 'of the output').choices(Object.keys(FORMATS)).default('table'))
    .action(find);
}
