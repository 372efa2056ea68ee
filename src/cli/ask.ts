import type { Command } from 'commander';
import { counted } from '../domain/phrases.js';
import type { ValuesMode } from '../domain/value.js';
import type { Answer } from '../orchestrator/ask/answering.js';
import { EXIT } from './exit.js';
import {
  catalogOption,
  type ModelFlags,
  positiveNumber,
  settingsFrom,
  type TargetFlags,
  targetFrom,
  valuesOption,
  withModel,
  withModelFlags,
  withTargetFlags,
} from './flags.js';
import { columns, oneLine, print, tell } from './terminal.js';

interface Flags extends TargetFlags, ModelFlags {
  catalog: string;
  values: ValuesMode;
  timeout?: number;
  fresh?: boolean;
  json?: boolean;
}

/** Keeps the lines, and nothing that could drive the terminal. */
function lines(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ').trim();
}

function written({ text, query, reused }: Answer): string {
  const answer = text === '' ? [] : [`${lines(text)}\n(A model's interpretation${query ? ' of the rows below' : ''}.)`];
  if (!query) return answer.join('');
  const rows = query.rows.map((row) => row.map((cell) => oneLine(String(cell ?? 'NULL'))));
  const count = query.truncated
    ? `the first ${counted(rows.length, 'row')}; there are more`
    : counted(rows.length, 'row');
  const origin = reused ? '-- Written when this was asked before, and run again now.\n' : '';
  return [...answer, origin + lines(query.sql), `${columns([query.columns, ...rows])}\n(${count})`].join('\n\n');
}

export function defineAsk(program: Command): void {
  const command = program
    .command('ask')
    .description('answer a question from the catalog and the database, with a model')
    .argument('<question...>', 'in plain words');
  withModelFlags(withTargetFlags(command))
    .addOption(valuesOption())
    .addOption(catalogOption())
    .option('-t, --timeout <seconds>', 'for the whole answer', positiveNumber)
    .option('--fresh', 'write the SQL anew, even if the question was asked before')
    .option('--json', 'the answer, the SQL and the rows as JSON')
    .action(async (words: string[], flags: Flags) => {
      const { ask } = await import('../orchestrator/ask/ask.js');
      const settings = withModel(await settingsFrom(flags), flags);
      const answer = await ask(words.join(' '), {
        ...flags,
        database: targetFrom(flags, settings),
        settings,
        env: process.env,
        onProgress: (event) => event.type === 'notice' && tell(event.message),
      });
      answer.notes.forEach(tell);
      const output = flags.json ? JSON.stringify(answer, null, 2) : written(answer);
      if (output !== '') print(output);
      if (!answer.query) tell('No query answered the question.');
      process.exitCode = answer.query ? EXIT.done : EXIT.stoppedEarly;
    });
}
