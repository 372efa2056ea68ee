import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { Catalog } from '../catalog/catalog.js';
import { readResult } from '../config/result-file.js';
import type { Settings } from '../config/settings.js';
import { kindAt } from '../database/paths.js';
import type { Discovery } from '../domain/discovery.js';
import { StartError } from '../domain/errors.js';
import type { Severity } from '../domain/finding.js';
import { counted } from '../domain/phrases.js';
import { failOnChangeOption } from './discover-flags.js';
import { EXIT } from './exit.js';
import { catalogOption, configOption, type ScopeFlags, settingsFrom, withScopeFlags } from './flags.js';
import { print, tell, warn } from './terminal.js';

interface DiffFlags extends ScopeFlags {
  schemaOnly?: boolean;
  failOnChange?: Severity;
  catalog: string;
  config?: string;
  json?: boolean;
}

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

/** What is not plainly a database is read as a result, so that a damaged one is reported as that. */
function isTarget(name: string, { connections }: Settings): boolean {
  if (/\.json$/i.test(name) || isRunNumber(name)) return false;
  if (!existsSync(name)) return /^\w\w+:|=/.test(name) || Object.hasOwn(connections, name);
  return kindAt(name) !== undefined;
}

/** What a database declares now. No row is read, and no run is kept. */
async function declaredIn(database: string, flags: DiffFlags, settings: Settings): Promise<Discovery> {
  if (!flags.schemaOnly)
    throw new StartError(
      'A database can be compared only with --schema-only. To compare its rows too, run it with --baseline.',
    );
  const { discover } = await import('../orchestrator/discover.js');
  const { connections, limits, files } = settings;
  const scope = { schemas: flags.schema, include: flags.include, exclude: flags.exclude };
  const least = {
    schemaOnly: true,
    agents: ['statistical'],
    catalog: ':memory:',
    settings: { connections, limits, files },
  };
  const found = await discover({ database, ...scope, ...least, env: process.env });
  if (!found.run.complete) throw new StartError(`${found.database.name} was not read in full. ${found.run.stopped}`);
  for (const { table, reason } of found.skipped) if (table === '') warn(`${found.database.name}: ${reason}`);
  return found;
}

interface Side {
  result: Discovery;
  label: string;
}

function recorded(result: Discovery): Side {
  const { database, run } = result;
  const label = `${database.name}, run ${run.id} of ${run.startedAt.slice(0, 10)}${run.complete ? '' : ' (partial)'}`;
  return { result, label };
}

async function sidesOf([a, b]: (string | undefined)[], flags: DiffFlags, settings: Settings): Promise<Side[]> {
  let opened: Catalog | undefined;
  const catalog = (): Catalog => (opened ??= Catalog.open(flags.catalog, { create: false }));
  async function open(name: string): Promise<Side> {
    if (!isTarget(name, settings))
      return recorded(isRunNumber(name) ? stored(catalog(), Number(name)) : readResult(name));
    if (b === undefined)
      throw new StartError('Name a second database, run or JSON result to compare this database with.');
    const result = await declaredIn(name, flags, settings);
    return { result, label: `${result.database.name} as it is now` };
  }
  try {
    if (a === undefined) return lastTwo(catalog()).map(recorded);
    const before = await open(a);
    return [before, b === undefined ? recorded(lastAfter(catalog(), before.result)) : await open(b)];
  } finally {
    opened?.close();
  }
}

async function run(a: string | undefined, b: string | undefined, flags: DiffFlags): Promise<void> {
  const { compare, compareSchemas } = await import('../report/changes/index.js');
  const { renderChanges } = await import('../report/markdown/changes.js');
  const { decideChanges } = await import('../orchestrator/decisions.js');
  const { failingChanges } = await import('../report/gate.js');
  const settings = await settingsFrom(flags);
  const [before, after] = (await sidesOf([a, b], flags, settings)) as [Side, Side];
  const found = (flags.schemaOnly ? compareSchemas : compare)(before.result, after.result);
  const changes = decideChanges(found, settings, new Date());
  tell(`From ${before.label}, to ${after.label}:`);
  print(flags.json ? JSON.stringify(changes, null, 2) : renderChanges(changes).trimEnd());
  const failing = flags.failOnChange ? failingChanges({ ...after.result, changes }, flags.failOnChange) : [];
  if (failing.length === 0) return;
  tell(`--fail-on-change ${flags.failOnChange}: ${counted(failing.length, 'change')}`);
  process.exitCode = EXIT.gateTripped;
}

export function defineDiff(program: Command): void {
  const command = program
    .command('diff')
    .description('say what changed between two runs or JSON results, or how two schemas differ')
    .argument('[a]', 'the earlier: a run number or a JSON result (default: the run before the last)')
    .argument('[b]', 'the later (default: the last run)')
    .option('--schema-only', 'compare structure alone; each side may then also be a database');
  withScopeFlags(command)
    .addOption(failOnChangeOption())
    .addOption(catalogOption())
    .addOption(configOption())
    .option('--json', 'print JSON')
    .action(run);
}
