import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { chooseTarget } from '../config/choose-target.js';
import { settingsFile } from '../config/load-settings.js';
import { readResult } from '../config/result-file.js';
import type { Settings } from '../config/settings.js';
import type { Target } from '../config/target.js';
import { assertOutsideData, pathOf } from '../database/paths.js';
import type { Discovery } from '../domain/discovery.js';
import { messageOf, StartError } from '../domain/errors.js';
import type { DiscoverOptions, Progress } from '../run/options.js';
import { baselineRemarks } from './baseline-remarks.js';
import { type DiscoverFlags, withDiscoverFlags } from './discover-flags.js';
import { EXIT } from './exit.js';
import { settingsFrom, targetFrom, withModel } from './flags.js';
import { Interruption } from './interrupt.js';
import { tellOutcome } from './outcome.js';
import { assertSafeOutputs } from './output-checks.js';
import { isSameFile } from './output-file.js';
import { type Output, outputsOf, pathFor, writeJobSummary, writeOutputs } from './outputs.js';
import { progressView } from './progress.js';
import { brokenOwnRules, fileRemarks, unmatchedSettings } from './settings-remarks.js';
import { tell, warn } from './terminal.js';

/** What the discoveries of one command share. */
interface Invocation {
  flags: DiscoverFlags;
  settings: Settings;
  interruption: Interruption;
}

function optionsFor(database: Target, { flags, settings, interruption }: Invocation): DiscoverOptions {
  const { schema, include, exclude, agents, values, schemaOnly, exact, views, timeout, catalog, resume } = flags;
  const reading = { schemas: schema, include, exclude, agents, values, schemaOnly, exact, views };
  return { ...reading, database, timeout, catalog, resume, settings, env: process.env, signal: interruption.signal };
}

function assertSafeToWrite(outputs: Output[], target: Target, flags: DiscoverFlags, connection?: string): void {
  const baseline = flags.baseline === undefined ? undefined : pathFor(flags.baseline, connection);
  assertSafeOutputs(outputs, { target, files: [flags.catalog, settingsFile(flags.config), flags.mcpFile], baseline });
  assertOutsideData([flags.catalog], target, process.env);
  const database = pathOf(target, process.env);
  if (database !== undefined && isSameFile(database, flags.catalog))
    throw new StartError('The catalog is written to, so it cannot be the database. Name another file with --catalog.');
}

function baselineOf(flags: DiscoverFlags, connection: string | undefined): Discovery | undefined {
  if (flags.baseline === undefined) return undefined;
  const path = pathFor(flags.baseline, connection);
  // With --all, a connection that was added since last week has no baseline yet.
  if (connection === undefined || existsSync(path)) return readResult(path);
  warn(`${connection}: There is no ${path}, so the baseline is the last run in the catalog, if there is one.`);
  return undefined;
}

/** `connection` is given with --all. */
async function discoverOne(target: Target, invocation: Invocation, connection?: string): Promise<number> {
  const { flags, settings, interruption } = invocation;
  const options = optionsFor(target, invocation);
  if (flags.dryRun) return (await import('./dry-run.js')).dryRun(options, connection);
  const outputs = outputsOf(flags, connection);
  assertSafeToWrite(outputs, target, flags, connection);
  const baseline = baselineOf(flags, connection);

  const { discover } = await import('../orchestrator/discover.js');
  const progress = await progressView(flags);
  function onProgress(event: Progress): void {
    if (event.type === 'started') interruption.underWay = true;
    progress.show(event);
  }
  const discovery = await discover({ ...options, baseline, onProgress }).finally(progress.close);
  // The gaps of a run that stopped early would look like changes in git.
  const wanted = outputs.filter(({ flag }) => flag !== 'dictionary' || discovery.run.complete);
  if (wanted.length < outputs.length) warn('The dictionary is left as it was, since the run stopped early.');
  const written = await writeOutputs(wanted, discovery, flags);
  await writeJobSummary(discovery, flags);

  [...(baseline ? baselineRemarks(baseline, discovery) : []), ...brokenOwnRules(discovery)].forEach(warn);
  if (!flags.quiet) [...fileRemarks(discovery), ...unmatchedSettings(discovery, settings)].forEach(tell);
  const code = tellOutcome(discovery, written, flags);
  return written.length < wanted.length ? EXIT.couldNotStart : code;
}

/** One connection that fails does not keep the others from their reports. The exit code is the gravest of all. */
async function discoverAll(invocation: Invocation): Promise<number> {
  const { settings, interruption } = invocation;
  const names = Object.keys(settings.connections);
  if (names.length === 0)
    throw new StartError('--all needs connections. List them under "connections" in discover.yaml.');
  const codes: number[] = [];
  for (const name of names) {
    if (interruption.signal.aborted) return EXIT.stoppedEarly;
    try {
      codes.push(await discoverOne(chooseTarget({ database: name, settings, env: process.env }), invocation, name));
    } catch (error) {
      if (!(error instanceof StartError)) throw error;
      warn(`${name}: ${error.message}`);
      codes.push(EXIT.couldNotStart);
    }
  }
  return [EXIT.couldNotStart, EXIT.stoppedEarly, EXIT.gateTripped].find((code) => codes.includes(code)) ?? EXIT.done;
}

/** The shop is kept beside the catalog, for the other commands to be tried on. With no catalog, it is not kept. */
async function discoverDemo(invocation: Invocation): Promise<number> {
  const { catalog, dryRun, quiet } = invocation.flags;
  const isKept = catalog !== ':memory:' && !dryRun;
  const folder = isKept ? dirname(catalog) : mkdtempSync(join(tmpdir(), 'dbdiscover-'));
  if (!isKept) process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  const { createDemoShop } = await import('../demo/shop.js');
  const address = await createDemoShop(folder).catch((error) => {
    throw new StartError(`Cannot write the sample shop (${messageOf(error)}). Name another place with --catalog.`);
  });
  const code = await discoverOne({ kind: 'direct', address }, invocation);
  if (isKept && !quiet) tell(`To try the other commands on this shop, pass --database ${address}`);
  return code;
}

async function run(flags: DiscoverFlags): Promise<number> {
  const settings = withModel(await settingsFrom(flags), flags);
  const invocation = { flags, settings, interruption: new Interruption() };
  if (flags.all) return discoverAll(invocation);
  return flags.demo ? discoverDemo(invocation) : discoverOne(targetFrom(flags, settings), invocation);
}

export function defineDiscover(program: Command): void {
  withDiscoverFlags(program).action(async (flags: DiscoverFlags) => {
    process.exitCode = await run(flags);
  });
}
