import type { Command } from 'commander';
import { Catalog } from '../catalog/catalog.js';
import type { LogLine } from '../catalog/model-log.js';
import { StartError } from '../domain/errors.js';
import { counted, formatNumber } from '../domain/phrases.js';
import { catalogOption, positiveInteger } from './flags.js';
import { oneLine, print, tell } from './terminal.js';

interface Flags {
  catalog: string;
  full?: boolean;
  json?: boolean;
}

function headline({ agent, round, event, detail, text, bytes, inputTokens, outputTokens }: LogLine): string {
  const who = round === null || round === 0 ? agent : `${agent}, round ${round}`;
  if (event === 'dropped') return `${who}: dropped ${JSON.stringify(text)}: ${detail}`;
  if (event === 'tool') return `${who}: called ${detail}, and was sent ${counted(bytes, 'byte')}`;
  const tokens = `${counted(inputTokens, 'token')} in, ${formatNumber(outputTokens)} out`;
  return `${who}: request of ${counted(bytes, 'byte')}, ${tokens}: ${detail}`;
}

function linesOf(path: string, id: number | undefined): LogLine[] {
  const catalog = Catalog.open(path, { create: false });
  try {
    const runs = catalog.runs.list().filter((run) => id === undefined || run.id === id);
    if (id !== undefined && runs.length === 0) throw new StartError(`There is no run ${id}. See discover history.`);
    for (const run of runs) {
      const lines = catalog.modelLog(run.id).lines();
      if (lines.length > 0) return lines;
    }
    return [];
  } finally {
    catalog.close();
  }
}

export function defineTranscript(program: Command): void {
  program
    .command('transcript')
    .description('show what a run sent to a model: each request, tool call and dropped sentence')
    .argument('[run]', 'its number (default: the last that used a model)', positiveInteger)
    .option('--full', "with the prompts and the tools' answers")
    .option('--json', 'everything, as JSON')
    .addOption(catalogOption())
    .action((run: number | undefined, flags: Flags) => {
      const lines = linesOf(flags.catalog, run);
      if (lines.length === 0) tell('Nothing was sent to a model.');
      if (flags.json) {
        print(JSON.stringify(lines, null, 2));
        return;
      }
      for (const line of lines) {
        print(oneLine(headline(line)));
        if (!flags.full || line.event === 'dropped' || line.text === '') continue;
        for (const part of line.text.split('\n')) print(`    ${oneLine(part)}`);
      }
    });
}
