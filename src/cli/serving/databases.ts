import type { Catalog } from '../../catalog/catalog.js';
import { chooseTarget } from '../../config/choose-target.js';
import type { Settings } from '../../config/settings.js';
import type { Target } from '../../config/target.js';
import { QueryError, StartError } from '../../domain/errors.js';
import { rounds, roundTitles } from '../../domain/round.js';
import { connect } from '../../mcp/connect.js';
import { ServedDatabase } from '../../mcp/serve/served-database.js';
import type { Call } from '../../mcp/tool.js';
import type { Discover } from '../../mcp/tools/run-discovery.js';
import { type DiscoverOptions, type Progress, toJob } from '../../run/options.js';
import { targetFrom } from '../flags.js';
import type { ServeFlags } from './flags.js';

export interface Served {
  database: ServedDatabase;
  /** What a discovery of it is run with. */
  options: DiscoverOptions;
}

/** With no --database and no DATABASE_URL, every connection in the settings. */
export function targetsOf(flags: ServeFlags, settings: Settings): Target[] {
  const names = Object.keys(settings.connections);
  if (flags.database !== undefined || process.env.DATABASE_URL || names.length < 2)
    return [targetFrom(flags, settings)];
  return names.map((database) => chooseTarget({ database, settings, env: process.env }));
}

/** `seconds` is the longest that any client may wait for a statement. */
export async function openServed(options: DiscoverOptions, catalog: Catalog, seconds: number): Promise<Served> {
  const { target, env, scope, settings, timeout } = toJob(options);
  const limits = { ...settings.limits, statement_seconds: Math.min(settings.limits.statement_seconds, seconds) };
  const connection = await connect(target, env, { limits, files: settings.files, scope });
  try {
    const structure = await connection.structure();
    const name = (target.kind === 'direct' && target.name) || structure.name;
    const measuring = { exact: false, budgetSeconds: timeout, privacy: settings.privacy };
    return { database: new ServedDatabase(name, connection, catalog, measuring), options };
  } catch (error) {
    await connection.close();
    throw error instanceof QueryError
      ? new StartError(`The database's structure could not be read: ${error.message}`)
      : error;
  }
}

export function progressOfRounds(progress: Call['progress']): (event: Progress) => void {
  const steps = { done: 0, total: 0 };
  return (event) => {
    if (event.type === 'started') steps.total = event.agents.length * rounds.length;
    if (event.type === 'agent-finished')
      progress(++steps.done, steps.total, `${roundTitles[event.round]}: ${event.agent}`);
  };
}

/** A client's discovery uses no model, whatever the settings say: a client must not be able to spend money. */
export function discoverer(served: Served[]): Discover {
  return async (name, timeout, { signal, progress }) => {
    const { database, options } = served.find((one) => one.database.name === name) as Served;
    const { discover } = await import('../../orchestrator/discover.js');
    const discovery = await discover({
      ...options,
      settings: { ...options.settings, model: {} },
      timeout,
      signal,
      onProgress: progressOfRounds(progress),
    });
    database.refresh();
    return discovery;
  };
}
