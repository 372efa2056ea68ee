import type { Agent } from '../agents/core/agent.js';
import { NO_TABLE } from '../agents/core/context.js';
import { builtInAgents } from '../agents/index.js';
import { structural } from '../agents/structural/index.js';
import { assertOwnRules, team } from '../agents/team/index.js';
import { Catalog } from '../catalog/catalog.js';
import { recallSensitive } from '../catalog/recall-sensitive.js';
import type { Connection } from '../database/connection.js';
import { databaseOver } from '../database/database.js';
import { blankAll } from '../database/sensitivity/net.js';
import type { Discovery, Skip } from '../domain/discovery.js';
import { StartError } from '../domain/errors.js';
import { listed } from '../domain/phrases.js';
import { refOf } from '../domain/place.js';
import type { Structure } from '../domain/structure.js';
import type { Exploration } from '../exploration/start.js';
import type { Deadline } from '../run/deadline.js';
import { recallMarks } from '../run/marks.js';
import type { Job } from '../run/options.js';
import type { Run } from '../run/run.js';
import { assemble } from './assemble.js';
import { lastResult, movedFileHint, withChanges } from './history.js';
import { applyLateMarks } from './late-marks.js';
import { playRounds } from './rounds.js';
import { withQueries } from './statements.js';

/** What stands ready when a run begins. */
interface RunSetup {
  job: Job;
  connection: Connection;
  structure: Structure;
  deadline: Deadline;
  exploration?: Exploration;
  started: Date;
}

function chooseAgents(job: Job, added: readonly Agent[]): Agent[] {
  const available = [...builtInAgents, ...(job.settings.rules.length > 0 ? [team] : []), ...added];
  const names = job.agents;
  const known = available.map((agent) => agent.name);
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new StartError(`There is no agent "${unknown}". Choose from ${listed(known, 'or')}.`);
  return available.filter((agent) => !names?.length || names.includes(agent.name));
}

/** Starts a run in the catalog or, with `resume`, takes up the last one if it was cut short under the same options. */
function enterRun(
  catalog: Catalog,
  { job, connection, structure, started }: RunSetup,
): Pick<Run, 'id' | 'resumedRounds'> {
  const { identity } = connection;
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
    id: catalog.runs.start({ identity, databaseName: structure.name, options, startedAt: started.toISOString() }),
    resumedRounds: 0,
  };
}

/** Entries pass the last net as they are recorded. These parts of a result come from elsewhere. */
function throughNet(discovery: Discovery): Discovery {
  if (discovery.run.values === 'full') return discovery;
  const { changes, unchecked, arrivals, summary } = discovery;
  const parts = { changes, unchecked, arrivals, summary };
  const blanked = blankAll(parts);
  return blanked === parts ? discovery : { ...discovery, ...blanked };
}

/** Plays the rounds on an open connection, and stores the result in the catalog. */
export async function executeRun(setup: RunSetup): Promise<Discovery> {
  const { job, connection, structure, deadline, exploration, started } = setup;
  const { privacy, history, rules } = job.settings;
  const agents = chooseAgents(job, exploration?.agents ?? []);
  const names = agents.map((agent) => agent.name);
  assertOwnRules(rules, connection.engine.lexicon);

  const unstored: Skip[] = [];
  const catalog = Catalog.open(job.catalog, {
    onUnwritable(cause) {
      const reason = `${cause} This run is not stored, so the next will not be compared with it.`;
      unstored.push({ ...refOf(NO_TABLE), reason });
      job.onProgress({ type: 'notice', message: reason });
    },
  });
  try {
    const { id, resumedRounds } = enterRun(catalog, setup);
    const database = databaseOver(connection, { exact: job.exact, budgetSeconds: job.timeout, privacy });
    const stored = job.baseline ?? lastResult(catalog, connection.identity, id);
    const earlier = stored && withQueries(stored, connection.files?.plain);
    const run: Run = {
      id,
      job,
      database,
      structure,
      catalog,
      deadline,
      resumedRounds,
      earlier,
      hasModel: Boolean(exploration),
    };
    recallSensitive(database, catalog, job.baseline);
    recallMarks(run);
    job.onProgress({ type: 'started', database: structure.name, tables: structure.tables.length, agents: names });
    const hint = earlier ? undefined : movedFileHint(catalog, connection.identity, structure);
    if (hint) job.onProgress({ type: 'notice', message: hint });

    if (names.includes(structural.name)) await connection.pinWorkload();
    await playRounds(run, agents, exploration);
    await applyLateMarks(run);
    // Samples and profiles are most of the memory in use, and the result needs room of its own. The comparison with an
    // earlier result and a model's last turn still ask for profiles.
    (earlier || exploration ? database.sampler : database.profiler).forget();
    const measured = throughNet(await withChanges(assemble(run, names, started), run));
    const concluded = throughNet((await exploration?.conclude(run, measured)) ?? measured);
    const discovery = withQueries(concluded, connection.files?.standalone);
    await catalog.runs.finish(discovery);
    if (history.keep_runs) catalog.runs.prune(connection.identity, history.keep_runs);
    catalog.runs.pack(connection.identity);
    return { ...discovery, skipped: [...discovery.skipped, ...unstored] };
  } finally {
    catalog.close();
  }
}
