import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { Catalog } from '../catalog/catalog.js';
import { readResult } from '../config/result-file.js';
import type { Discovery } from '../domain/discovery.js';
import { StartError } from '../domain/errors.js';
import { catalogOption } from './flags.js';
import { print } from './terminal.js';

function isRunNumber(name: string): boolean {
  return /^\d+$/.test(name) && !existsSync(name);
}

/** What to compare when the user left one or both out: a database's newest result, and the one before it. */
function fillIn(catalog: Catalog, first: string | undefined): [string, string] {
  const runs = catalog.runs.list().filter((run) => run.hasResult);
  const { identity } = runs.find(({ id }) => String(id) === first) ?? runs[0] ?? {};
  const [newest, previous] = runs.filter((run) => run.identity === identity).map(({ id }) => String(id));
  const before = first ?? previous;
  if (before === undefined || newest === undefined) {
    throw new StartError(
      'The catalog does not hold two runs of this database. Run it again, or name two JSON results.',
    );
  }
  return [before, newest];
}

function open(name: string, catalog: Catalog | undefined): Discovery {
  if (!isRunNumber(name)) return readResult(name);
  const result = catalog?.runs.result(Number(name));
  if (!result) throw new StartError(`The catalog has no result for run ${name}. See discover history.`);
  return result;
}

async function run(
  a: string | undefined,
  b: string | undefined,
  flags: { catalog: string; json?: boolean },
): Promise<void> {
  const { compare } = await import('../report/changes/index.js');
  const { renderChanges } = await import('../report/markdown/changes.js');
  const needsCatalog = [a, b].some((name) => name === undefined || isRunNumber(name));
  const catalog = needsCatalog ? Catalog.open(flags.catalog, { create: false }) : undefined;
  try {
    const [before, after] = catalog && b === undefined ? fillIn(catalog, a) : ([a, b] as [string, string]);
    const changes = compare(open(before, catalog), open(after, catalog));
    print(flags.json ? JSON.stringify(changes, null, 2) : renderChanges(changes).trimEnd());
  } finally {
    catalog?.close();
  }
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
