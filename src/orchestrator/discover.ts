import type { Agent } from '../agents/agent.js';
import { builtInAgents } from '../agents/index.js';
import { Catalog } from '../catalog/catalog.js';
import type { Connection } from '../database/connection.js';
import { databaseOver } from '../database/database.js';
import type { Discovery } from '../domain/discovery.js';
import { QueryError, StartError } from '../domain/errors.js';
import { listed } from '../domain/phrases.js';
import type { Structure } from '../domain/structure.js';
import { connect } from '../mcp/connect.js';
import { assemble } from './assemble.js';
import { Deadline } from './deadline.js';
import { type DiscoverOptions, type Job, toJob } from './options.js';
import { playRounds } from './rounds.js';
import type { Run } from './run.js';

function chooseAgents(available: Agent[], names: string[] | undefined): Agent[] {
  const known = available.map((agent) => agent.name);
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new StartError(`There is no agent "${unknown}". Choose from ${listed(known, 'or')}.`);
  return available.filter((agent) => !names?.length || names.includes(agent.name));
}

async function readStructure(connection: Connection): Promise<Structure> {
  try {
    return await connection.structure();
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    throw new StartError(`The database's structure could not be read: ${error.message}`);
  }
}

/** Starts a run in the catalog or, with `resume`, takes up the last one if it was cut short under the same options. */
function enterRun(job: Job, catalog: Catalog, identity: string, databaseName: string, started: Date): [number, number] {
  const { scope, values, schemaOnly, exact, views, agents } = job;
  const options = JSON.stringify({ scope, values, schemaOnly, exact, views, agents, model: job.settings.model.name });
  const [last] = job.resume ? catalog.runs.list(identity) : [];
  if (last && !last.complete && last.options === options) {
    catalog.runs.rewind(last);
    job.onProgress({ type: 'notice', message: `Resuming run ${last.id} after round ${last.finishedRounds}.` });
    return [last.id, last.finishedRounds];
  }
  if (job.resume) job.onProgress({ type: 'notice', message: 'No unfinished run has these options; starting anew.' });
  return [catalog.runs.start({ identity, databaseName, options, startedAt: started.toISOString() }), 0];
}

/**
 * Runs a discovery and returns its result. It throws a StartError when the work cannot start. A run that stops early
 * returns what it has, with `run.complete` false.
 */
export async function discover(options: DiscoverOptions): Promise<Discovery> {
  const started = new Date();
  const job = toJob(options);
  const exploration = job.settings.model.name ? await (await import('./model.js')).startExploration(job) : undefined;
  const agents = chooseAgents([...builtInAgents, ...(exploration?.agents ?? [])], job.agents);
  const names = agents.map((agent) => agent.name);
  const deadline = new Deadline(job.timeout, job.signal);
  let connection: Connection | undefined;
  let catalog: Catalog | undefined;
  try {
    connection = await connect(job.target, job.env, {
      limits: job.settings.limits,
      scope: job.scope,
      signal: deadline.signal,
      onStatement: (sql, ms) => job.onProgress({ type: 'statement', sql, ms }),
      onLost: (error) => deadline.stop(`The connection to the database was lost: ${error.message}`),
    });
    const structure = await readStructure(connection);
    catalog = Catalog.open(job.catalog);
    const [id, resumedRounds] = enterRun(job, catalog, connection.identity, structure.name, started);
    const database = databaseOver(connection, {
      exact: job.exact,
      budgetSeconds: job.timeout,
      privacy: job.settings.privacy,
    });
    const run: Run = { id, job, database, structure, catalog, deadline, resumedRounds };
    job.onProgress({ type: 'started', database: structure.name, tables: structure.tables.length, agents: names });

    await playRounds(run, agents, exploration);
    const measured = assemble(run, names, started);
    const discovery = (await exploration?.conclude(run, measured)) ?? measured;
    catalog.runs.finish(discovery);
    return discovery;
  } finally {
    deadline.dispose();
    catalog?.close();
    await connection?.close();
  }
}
