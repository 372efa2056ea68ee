import type { Command } from 'commander';
import { Catalog } from '../catalog/catalog.js';
import type { RunRecord } from '../catalog/runs.js';
import { catalogOption, positiveInteger } from './flags.js';
import { columns, print, tell } from './terminal.js';

function stateOf(run: RunRecord): string {
  if (run.complete) return 'complete';
  return run.hasResult ? 'partial' : 'unfinished';
}

/** Staging and production often share a name. Then each is shown by its address, which holds no credentials. */
function databaseOf(run: RunRecord, all: RunRecord[]): string {
  const hasNamesake = all.some((other) => other.databaseName === run.databaseName && other.identity !== run.identity);
  return hasNamesake ? run.identity : run.databaseName;
}

function summarise(catalog: Catalog, run: RunRecord, all: RunRecord[]): Record<string, string | number | null> {
  const result = catalog.runs.result(run.id);
  return {
    run: run.id,
    started: run.startedAt,
    database: databaseOf(run, all),
    state: stateOf(run),
    score: run.qualityScore,
    findings: result?.findings.length ?? null,
    changes: result?.changes?.length ?? null,
  };
}

function run(flags: { catalog: string; limit: number; json?: boolean }): void {
  const catalog = Catalog.open(flags.catalog, { create: false });
  try {
    const all = catalog.runs.list();
    const runs = all
      // A killed run can be resumed once it has finished a round. Anything less, or a client's notes, is no run.
      .filter((record) => record.hasResult || record.finishedRounds > 0)
      .slice(0, flags.limit)
      .map((record) => summarise(catalog, record, all));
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
    .option('-n, --limit <n>', 'how many runs', positiveInteger, 50)
    .option('--json', 'print JSON')
    .action(run);
}
