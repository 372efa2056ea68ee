import { Catalog } from '../../catalog/catalog.js';
import { recallSensitive } from '../../catalog/recall-sensitive.js';
import type { Connection } from '../../database/connection.js';
import { databaseOver } from '../../database/database.js';
import { assertOutsideData } from '../../database/paths.js';
import { StartError } from '../../domain/errors.js';
import { ModelRun } from '../../exploration/model-run.js';
import { embedderFrom } from '../../llm/embeddings.js';
import { ModelFailure } from '../../llm/failure.js';
import { asSetUpFault, openModel } from '../../llm/open-model.js';
import { connect } from '../../mcp/connect.js';
import type { Session } from '../../mcp/session.js';
import { Deadline } from '../../run/deadline.js';
import { type DiscoverOptions, type Job, toJob } from '../../run/options.js';
import { discover } from '../discover.js';
import { readStructure } from '../read-structure.js';
import { type Answer, Answering } from './answering.js';

export interface AskOptions
  extends Pick<
    DiscoverOptions,
    'database' | 'values' | 'timeout' | 'catalog' | 'settings' | 'env' | 'signal' | 'onProgress'
  > {
  /** Write the SQL anew, even if the question was asked before. */
  fresh?: boolean;
}

/** The run whose entries give the context. Where there is none, one is made first, with no model. */
async function runToDrawOn(options: AskOptions, job: Job, catalog: Catalog, identity: string): Promise<number> {
  if (!catalog.runs.latest(identity)) {
    job.onProgress({ type: 'notice', message: 'The catalog does not know this database yet; discovering it first.' });
    await discover({ ...options, settings: { ...job.settings, model: {} }, onProgress: undefined });
  }
  const run = catalog.runs.latest(identity);
  if (!run) throw new StartError('A question needs a catalog that is kept. Name a file with --catalog.');
  return run.id;
}

async function answerIn(shared: ModelRun, question: string, fresh: boolean): Promise<Answer> {
  const { id, catalog, database, structure, deadline } = shared.run;
  const session: Session = {
    sources: [{ name: structure.name, database, runId: id, discovery: catalog.runs.result(id) }],
    catalog,
    // The answer goes to the person who asked, and not into a report.
    policy: { ...shared.policy, harmlessOnly: false },
    author: { agent: 'ask', round: 0, measured: false },
    // That run may have been allowed to record more than this model may see.
    outside: true,
  };
  try {
    return await new Answering(shared, session, question).answer(fresh);
  } catch (error) {
    const fault = error instanceof ModelFailure && asSetUpFault(error, shared.model);
    if (fault) throw fault;
    const why = error instanceof ModelFailure ? `The model's provider failed (${error.message}).` : deadline.reason;
    if (why === undefined) throw error;
    return { text: '', reused: false, notes: [why] };
  }
}

/** Answers a question from the catalog and the database, with a model. */
export async function ask(question: string, options: AskOptions): Promise<Answer> {
  if (question.trim() === '') throw new StartError('The question is empty. Put it in quotes after discover ask.');
  const job = toJob(options);
  const { limits, files, privacy, embeddings } = job.settings;
  assertOutsideData([job.catalog], job.target, job.env);
  const model = await openModel(job.settings.model, job.env);
  const deadline = new Deadline(job.timeout, job.signal);
  let connection: Connection | undefined;
  let catalog: Catalog | undefined;
  try {
    connection = await connect(job.target, job.env, { limits, files, scope: job.scope, signal: deadline.signal });
    const structure = await readStructure(connection);
    catalog = Catalog.open(job.catalog);
    catalog.embedder = embedderFrom(embeddings, job.env, (message) => job.onProgress({ type: 'notice', message }));
    const id = await runToDrawOn(options, job, catalog, connection.identity);
    const database = databaseOver(connection, { exact: false, budgetSeconds: job.timeout, privacy });
    recallSensitive(database, catalog);
    const run = { id, job, database, structure, catalog, deadline, resumedRounds: 0 };
    return await answerIn(new ModelRun(run, model), question.trim(), options.fresh ?? false);
  } finally {
    deadline.dispose();
    catalog?.close();
    await connection?.close();
  }
}
