import { assertOwnRules } from '../agents/team/index.js';
import { Catalog } from '../catalog/catalog.js';
import type { Connection } from '../database/connection.js';
import { databaseOver } from '../database/database.js';
import type { Discovery } from '../domain/discovery.js';
import { connect } from '../mcp/connect.js';
import { assemble } from './assemble.js';
import { Deadline } from './deadline.js';
import { lastResult, withChanges } from './history.js';
import { type DiscoverOptions, toJob } from './options.js';
import { playRounds } from './rounds.js';
import type { Run } from './run.js';
import { chooseAgents, enterRun, readStructure } from './start.js';

/**
 * Runs a discovery and returns its result. It throws a StartError when the work cannot start. A run that stops early
 * returns what it has, with `run.complete` false.
 */
export async function discover(options: DiscoverOptions): Promise<Discovery> {
  const started = new Date();
  const job = toJob(options);
  const exploration = job.settings.model.name ? await (await import('./model.js')).startExploration(job) : undefined;
  const agents = chooseAgents(job, exploration?.agents ?? []);
  const names = agents.map((agent) => agent.name);
  const deadline = new Deadline(job.timeout, job.signal);
  let connection: Connection | undefined;
  let catalog: Catalog | undefined;
  try {
    connection = await connect(job.target, job.env, {
      limits: job.settings.limits,
      scope: job.scope,
      signal: deadline.signal,
      scrubErrors: job.values !== 'full',
      onStatement: (sql, ms) => job.onProgress({ type: 'statement', sql, ms }),
      onLost: (error) => deadline.stop(`The connection to the database was lost: ${error.message}`),
    });
    assertOwnRules(job.settings.rules, connection.engine.lexicon);
    const structure = await readStructure(connection);
    catalog = Catalog.open(job.catalog);
    const { id, resumedRounds } = enterRun(job, catalog, connection.identity, structure.name, started);
    const database = databaseOver(connection, {
      exact: job.exact,
      budgetSeconds: job.timeout,
      privacy: job.settings.privacy,
    });
    const earlier = job.baseline ?? lastResult(catalog, connection.identity, id);
    const run: Run = { id, job, database, structure, catalog, deadline, resumedRounds, earlier };
    job.onProgress({ type: 'started', database: structure.name, tables: structure.tables.length, agents: names });

    await playRounds(run, agents, exploration);
    // The samples are most of the memory in use, and the result needs room of its own.
    database.sampler.forget();
    const measured = withChanges(assemble(run, names, started), earlier);
    const discovery = (await exploration?.conclude(run, measured)) ?? measured;
    catalog.runs.finish(discovery);
    if (job.settings.history.keep_runs) catalog.runs.prune(connection.identity, job.settings.history.keep_runs);
    return discovery;
  } finally {
    deadline.dispose();
    catalog?.close();
    await connection?.close();
  }
}
