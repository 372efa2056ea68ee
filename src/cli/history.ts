import type { Command } from 'commander';
import { Catalog } from '../catalog/catalog.js';
import type { RunRecord } from '../catalog/runs.js';
import { catalogOption, positiveInteger } from './flags.js';
import { columns, print, tell } from './terminal.js';

function stateOf(run: RunRecord): string {
  if (run.complete) return 'complete';
  return run.hasResult ? 'partial' : 'unfinished';
}

function summarise(catalog: Catalog, run: RunRecord): Record<string, string | number | null> {
  const result = catalog.runs.result(run.id);
  return {
    run: run.id,
    started: run.startedAt,
    database: run.databaseName,
    state: stateOf(run),
    score: run.qualityScore,
    findings: result?.findings.length ?? null,
    changes: result?.changes?.length ?? null,
  };
}

function run(flags: { catalog: string; limit: number; json?: boolean }): void {
  const catalog = Catalog.open(flags.catalog, { create: false });
  try {
    const runs = catalog.runs
      .list()
      // A killed run can be resumed once it has finished a round. Anything less, or a client's notes, is no run.
      .filter((record) => record.hasResult || record.finishedRounds > 0)
      .slice(0, flags.limit)
      .map((record) => summarise(catalog, record));
    const [first] = runs;
    if (flags.json) print(JSON.stringify(runs, null, 2));
    else if (!first) tell('The catalog holds no runs yet.');
    else
      print(columns([Object.keys(first), ...runs.map((one) => Object.values(one).map((cell) => String(cell ?? '-')))]));
  } finally {
    catalog.close();
  }
}

export function defineHistory(program: Command): void {
  program
    .command('history')
    .description('list the runs in the catalog, newest first')
    .addOption(catalogOption())
    .option('--limit <n>', 'how many runs', positiveInteger, 50)
    .option('--json', 'print JSON')
    .action(run);
}
