import type { Agent } from '../agents/agent.js';
import { builtInAgents } from '../agents/index.js';
import { team } from '../agents/team/index.js';
import type { Catalog } from '../catalog/catalog.js';
import type { Connection } from '../database/connection.js';
import { QueryError, StartError } from '../domain/errors.js';
import { listed } from '../domain/phrases.js';
import type { Structure } from '../domain/structure.js';
import type { Job } from './options.js';
import type { Run } from './run.js';

export function chooseAgents(job: Job, added: readonly Agent[]): Agent[] {
  const available = [...builtInAgents, ...(job.settings.rules.length > 0 ? [team] : []), ...added];
  const names = job.agents;
  const known = available.map((agent) => agent.name);
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new StartError(`There is no agent "${unknown}". Choose from ${listed(known, 'or')}.`);
  return available.filter((agent) => !names?.length || names.includes(agent.name));
}

export async function readStructure(connection: Connection): Promise<Structure> {
  try {
    const structure = await connection.structure();
    const { include } = connection.options.scope;
    if (include.length > 0 && structure.tables.length === 0) {
      throw new StartError(`--include ${include.join(', ')} matches no table. Run --dry-run without it to list them.`);
    }
    return structure;
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    throw new StartError(`The database's structure could not be read: ${error.message}`);
  }
}

/** Starts a run in the catalog or, with `resume`, takes up the last one if it was cut short under the same options. */
export function enterRun(
  job: Job,
  catalog: Catalog,
  identity: string,
  databaseName: string,
  started: Date,
): Pick<Run, 'id' | 'resumedRounds'> {
  const { scope, values, schemaOnly, exact, views, agents } = job;
  const options = JSON.stringify({ scope, values, schemaOnly, exact, views, agents, model: job.settings.model.name });
  const [last] = job.resume ? catalog.runs.list(identity) : [];
  if (last && !last.complete && last.options === options) {
    catalog.runs.rewind(last);
    job.onProgress({ type: 'notice', message: `Resuming run ${last.id} after round ${last.finishedRounds}.` });
    return { id: last.id, resumedRounds: last.finishedRounds };
  }
  if (job.resume) job.onProgress({ type: 'notice', message: 'No unfinished run has these options; starting anew.' });
  return {
    id: catalog.runs.start({ identity, databaseName, options, startedAt: started.toISOString() }),
    resumedRounds: 0,
  };
}
