import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Command } from 'commander';
import { chooseTarget } from '../config/choose-target.js';
import { readResult } from '../config/result-file.js';
import type { Settings } from '../config/settings.js';
import type { Target } from '../config/target.js';
import type { Discovery } from '../domain/discovery.js';
import { StartError } from '../domain/errors.js';
import { didYouMean } from '../domain/suggestion.js';
import type { DiscoverOptions } from '../orchestrator/options.js';
import { type DiscoverFlags, withDiscoverFlags } from './discover-flags.js';
import { EXIT } from './exit.js';
import { settingsFrom, targetFrom, withModel } from './flags.js';
import { tellOutcome } from './outcome.js';
import { assertWritable, isSameFile } from './output-file.js';
import { outputsOf, pathFor, writeOutputs } from './outputs.js';
import { progressView } from './progress.js';
import { tell } from './terminal.js';

/** The first Ctrl-C stops the work and still writes the report. A second one ends the process. */
function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) {
    process.on(name, () => (controller.signal.aborted ? process.exit(EXIT.stoppedEarly) : controller.abort()));
  }
  return controller.signal;
}

/** The files that an output must not replace. */
function inputFiles(target: Target, flags: DiscoverFlags): string[] {
  const database =
    target.kind === 'direct' ? target.address.replace(/^(jdbc:)?(sqlite3?|file):(\/\/)?/i, '') : undefined;
  if (database !== undefined && isSameFile(database, flags.catalog)) {
    throw new StartError(
      'The catalog is written to, so it cannot be the database itself. Name another file with --catalog.',
    );
  }
  return [database, flags.catalog, flags.config ?? 'discover.yaml', flags.mcpFile].filter((path) => path !== undefined);
}

function baselineOf(flags: DiscoverFlags, connection: string | undefined): Discovery | undefined {
  if (flags.baseline === undefined) return undefined;
  const path = pathFor(flags.baseline, connection);
  // With --all, a connection that was added since last week has no baseline yet.
  return connection !== undefined && !existsSync(path) ? undefined : readResult(path);
}

async function discoverOne(
  options: DiscoverOptions & { database: Target },
  flags: DiscoverFlags,
  connection?: string,
): Promise<number> {
  if (flags.dryRun) return (await import('./dry-run.js')).dryRun(options);
  const outputs = outputsOf(flags, connection);
  assertWritable(
    outputs.map(({ path }) => path),
    inputFiles(options.database, flags),
  );
  const baseline = baselineOf(flags, connection);

  const { discover } = await import('../orchestrator/discover.js');
  const progress = await progressView(flags);
  const discovery = await discover({ ...options, baseline, onProgress: progress.show }).finally(progress.close);
  await writeOutputs(outputs, discovery, flags.failOn);
  return tellOutcome(discovery, outputs, flags);
}

/** One connection that fails does not keep the others from their reports. The exit code is the gravest of all. */
async function discoverAll(
  options: Omit<DiscoverOptions, 'database'>,
  settings: Settings,
  flags: DiscoverFlags,
): Promise<number> {
  const names = Object.keys(settings.connections);
  if (names.length === 0)
    throw new StartError('--all needs connections. List them under "connections" in discover.yaml.');
  const codes: number[] = [];
  for (const name of names) {
    if (options.signal?.aborted) return EXIT.stoppedEarly;
    try {
      const database = chooseTarget({ database: name, settings, env: process.env });
      codes.push(await discoverOne({ ...options, database }, flags, name));
    } catch (error) {
      if (!(error instanceof StartError)) throw error;
      tell(`discover: ${name}: ${error.message}`);
      codes.push(EXIT.couldNotStart);
    }
  }
  return [EXIT.couldNotStart, EXIT.stoppedEarly, EXIT.gateTripped].find((code) => codes.includes(code)) ?? EXIT.done;
}

async function demoTarget(flags: DiscoverFlags): Promise<Target> {
  const { createDemoShop } = await import('../demo/shop.js');
  return { kind: 'direct', address: await createDemoShop(dirname(flags.catalog)) };
}

async function run(flags: DiscoverFlags): Promise<number> {
  const settings = withModel(await settingsFrom(flags), flags);
  const {
    schema: schemas,
    include,
    exclude,
    agents,
    values,
    schemaOnly,
    exact,
    views,
    timeout,
    catalog,
    resume,
  } = flags;
  const reading = { schemas, include, exclude, agents, values, schemaOnly, exact, views };
  const options = { ...reading, timeout, catalog, resume, settings, env: process.env, signal: interruptSignal() };
  if (flags.all) return discoverAll(options, settings, flags);
  return discoverOne(
    { ...options, database: flags.demo ? await demoTarget(flags) : targetFrom(flags, settings) },
    flags,
  );
}

export function defineDiscover(program: Command): void {
  withDiscoverFlags(program)
    .allowExcessArguments()
    .action(async (flags: DiscoverFlags) => {
      assertNoArguments(program);
      process.exitCode = await run(flags);
    });
}

/** A stray word is a mistyped command or a target without its flag. A target may hold a password, so is not repeated. */
function assertNoArguments(program: Command): void {
  const [stray] = program.args;
  if (stray === undefined) return;
  if (!/^[a-z-]+$/.test(stray))
    throw new StartError('Put --database before the address or the file. See discover --help.');
  const hint =
    didYouMean(
      stray,
      program.commands.map((command) => command.name()),
    ) || ' See discover --help.';
  throw new StartError(`There is no command "${stray}".${hint}`);
}
