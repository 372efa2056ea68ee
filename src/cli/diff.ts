import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { Catalog } from '../catalog/catalog.js';
import { readResult } from '../config/result-file.js';
import type { Discovery } from '../domain/discovery.js';
import { StartError } from '../domain/errors.js';
import { catalogOption } from './flags.js';
import { print, tell } from './terminal.js';

function isRunNumber(name: string): boolean {
  return /^\d+$/.test(name) && !existsSync(name);
}

function stored(catalog: Catalog, id: number): Discovery {
  const result = catalog.runs.result(id);
  if (!result) throw new StartError(`The catalog has no result for run ${id}. See discover history.`);
  return result;
}

function lastTwo(catalog: Catalog): [Discovery, Discovery] {
  const runs = catalog.runs.list().filter((run) => run.hasResult);
  const [last, previous] = runs.filter((run) => run.identity === runs[0]?.identity);
  if (last && previous) return [stored(catalog, previous.id), stored(catalog, last.id)];
  throw new StartError('The catalog does not hold two runs of this database. Run it again, or name two JSON results.');
}

/** The last run of the same database. A JSON result tells that by its name alone. */
function lastAfter(catalog: Catalog, { database, run }: Discovery): Discovery {
  const runs = catalog.runs.list().filter((one) => one.hasResult && one.databaseName === database.name);
  const same = runs.find(({ id, startedAt }) => id === run.id && startedAt === run.startedAt);
  const last = runs.find(({ identity }) => !same || identity === same.identity);
  if (last && last !== same) return stored(catalog, last.id);
  throw new StartError(`The catalog holds no later run of ${database.name}. Name the two runs to compare.`);
}

function resultsToCompare(a: string | undefined, b: string | undefined, path: string): [Discovery, Discovery] {
  let opened: Catalog | undefined;
  const catalog = (): Catalog => (opened ??= Catalog.open(path, { create: false }));
  const open = (name: string): Discovery => (isRunNumber(name) ? stored(catalog(), Number(name)) : readResult(name));
  try {
    if (a === undefined) return lastTwo(catalog());
    const before = open(a);
    return [before, b === undefined ? lastAfter(catalog(), before) : open(b)];
  } finally {
    opened?.close();
  }
}

function named({ database, run }: Discovery): string {
  return `${database.name}, run ${run.id} of ${run.startedAt.slice(0, 10)}${run.complete ? '' : ' (partial)'}`;
}

async function run(
  a: string | undefined,
  b: string | undefined,
  flags: { catalog: string; json?: boolean },
): Promise<void> {
  const { compare } = await import('../report/changes/index.js');
  const { renderChanges } = await import('../report/markdown/changes.js');
  const [before, after] = resultsToCompare(a, b, flags.catalog);
  const changes = compare(before, after);
  tell(`From ${named(before)}, to ${named(after)}:`);
  print(flags.json ? JSON.stringify(changes, null, 2) : renderChanges(changes).trimEnd());
}

export function defineDiff(program: Command): void {
  program
    .command('diff')
    .description('say what changed between two runs, or two JSON results')
    .argument('[a]', 'the earlier: a run number or a JSON result (default: the run before the last)')
    .argument('[b]', 'the later (default: the last run)')
    .addOption(catalogOption())
    .option('--json', 'print JSON')
    .action(run);
}
